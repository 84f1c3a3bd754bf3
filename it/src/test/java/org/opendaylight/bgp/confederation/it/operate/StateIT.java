package org.opendaylight.bgp.confederation.it.operate;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.opendaylight.bgp.confederation.it.operate.Network.CONFEDERATION;
import static org.opendaylight.bgp.confederation.it.operate.Network.PREFIX;
import static org.opendaylight.bgp.confederation.it.operate.Network.entry;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.opendaylight.bgp.confederation.it.Await;
import org.opendaylight.bgp.confederation.it.Family;
import org.opendaylight.bgp.confederation.it.Lab;
import org.opendaylight.bgp.confederation.it.SharedController;
import org.opendaylight.bgp.confederation.it.controller.Instance;
import org.opendaylight.bgp.confederation.it.controller.Json;
import org.opendaylight.bgp.confederation.it.neighbor.Update;

/** The operational datastore. */
@ExtendWith(SharedController.class)
class StateIT {
    private Network net;

    @BeforeEach
    void create(final Lab lab) {
        net = new Network(lab);
    }

    @Test
    void stateShowsTheConfederationAndEachNeighbor(final Lab lab) {
        net.instance.global().merge("""
            {confederation: {'bgp-confederation:members': {member: [{as: 65002, description: 'north'}]}}}""");
        net.instance.peerGroup("north").families(List.of(Family.IPV4));
        net.instance.neighbor(net.member).peerGroup("north");
        lab.applicationPeer(net.instance);
        net.start();
        net.member.announce("10.1.0.0/24", "(65002) 64500");
        net.member.announce("10.2.0.0/24", "7");
        net.member.announce(PREFIX, "(65002) 7");
        net.outside.awaitRoute(PREFIX);
        net.awaitState(entry(net.outside) + "/afi-safis/afi-safi=" + Family.IPV4.openConfigName(),
            "state/prefixes/sent", "1");

        assertState("global", Map.of("state/as", "65001", "state/router-id", Instance.ROUTER_ID,
            "state/total-prefixes", "1", "confederation/state/enabled", "true",
            "confederation/state/identifier", "64500", "confederation/state/member/description", "north"), lab);
        assertEquals(Set.of("65001", "65002", "65003"),
            Set.copyOf(lab.restconf().state(net.path(CONFEDERATION)).strings("*/state/member-as")));
        assertState(entry(net.member), Map.of("state/session-state", "ESTABLISHED", "state/confederation/kind",
            "member", "state/confederation/shown-as", "65001", "state/messages/received/UPDATE", "3",
            "afi-safis/afi-safi/state/prefixes/received", "3", "afi-safis/afi-safi/state/prefixes/installed", "1",
            "transport/state/local-port", String.valueOf(lab.controller().bgp().getPort()),
            "timers/state/negotiated-hold-time", "90.0"), lab);
        assertState(entry(net.member) + "/state/bgp-confederation:confederation/refusals=identifier-loop",
            Map.of("count", "1"), lab);
        net.awaitState(entry(net.member), "state/confederation/last-refused/prefix", "10.2.0.0/24", "10.1.0.0/24");
        assertState(entry(net.outside), Map.of("state/confederation/kind", "outside", "state/confederation/shown-as",
            "64500"), lab);
        assertState("peer-groups/peer-group=north", Map.of("state/total-prefixes", "1"), lab);
        // Configuration and state together, which is what a plain GET asks for.
        assertEquals("north", lab.restconf().get(net.instance.bgpPath()).checked()
            .string("bgp/global/confederation/state/member/description"));

        lab.restconf().delete(Instance.pathOf(net.instance.name())).checked();
        Await.until("the state to go", () -> lab.restconf().get(Instance.pathOf(net.instance.name())).body()
            .contains("data-missing"));
    }

    @Test
    void stateFollowsAGracefulRestart(final Lab lab) {
        net.member.offering(capabilities -> capabilities.gracefulRestart(120, false, Family.IPV4));
        net.instance.neighbor(net.member).family(Family.IPV4, "graceful-restart/config/enabled", true);
        net.start();
        net.member.announce(PREFIX, "(65002) 7");
        net.outside.awaitRoute(PREFIX);
        net.member.disconnect();

        net.awaitState(entry(net.member), "state/session-state", "IDLE");
        net.awaitState(entry(net.member), "graceful-restart/state/peer-restarting", "true");
        assertState(entry(net.member), Map.of("graceful-restart/state/mode", "BILATERAL",
            "graceful-restart/state/peer-restart-time", "120"), lab);
        assertNotNull(lab.restconf().state(net.path(entry(net.member))).string("*/state/confederation/last-error"));
        assertEquals("true", net.explain(PREFIX).string("output/candidates/stale"));

        lab.connect(net.member);
        net.member.sendEndOfRib();
        net.awaitState(entry(net.member), "graceful-restart/state/peer-restarting", "false");
    }

    @Test
    void aRouteThatIsTooLargeIsCounted() {
        net.start();
        // It just fits as it arrives; LOCAL_PREF and our segment make it too large for the members.
        net.outside.send(Update.announce(PREFIX).path("100").attribute(0xC0, 200, new byte[4040]));
        net.awaitState(entry(net.member), "state/confederation/withheld-too-large", "1");
        assertEquals("too-large", Json.string(Network.about(net.explain(PREFIX), "neighbors", net.member), "withheld"));
        assertEquals(1, net.logLines(net.instance.name(), net.member.address(), "does not fit").size());
    }

    private void assertState(final String node, final Map<String, String> expected, final Lab lab) {
        final var state = lab.restconf().state(net.path(node)).checked();
        expected.forEach((path, value) -> assertEquals(value, state.string("*/" + path), path + " in " + state.body()));
    }
}
