package org.opendaylight.bgp.confederation.it.operate;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.opendaylight.bgp.confederation.it.operate.Network.PREFIX;
import static org.opendaylight.bgp.confederation.it.operate.Network.about;
import static org.opendaylight.bgp.confederation.it.operate.Network.assertHolds;

import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.opendaylight.bgp.confederation.it.Await;
import org.opendaylight.bgp.confederation.it.Family;
import org.opendaylight.bgp.confederation.it.Lab;
import org.opendaylight.bgp.confederation.it.SharedController;
import org.opendaylight.bgp.confederation.it.controller.Instance;
import org.opendaylight.bgp.confederation.it.controller.Json;
import org.opendaylight.bgp.confederation.it.controller.Response;
import org.opendaylight.bgp.confederation.it.neighbor.Nlri;
import org.opendaylight.bgp.confederation.it.neighbor.Update;

/** {@code explain-route} and {@code list-routes}. */
@ExtendWith(SharedController.class)
class QueriesIT {
    private Network net;

    @BeforeEach
    void create(final Lab lab) {
        net = new Network(lab);
    }

    @Test
    void anExplanationMatchesTheWire() {
        net.start();
        net.outside.announce(PREFIX, "100 8 9");
        net.third.announce(PREFIX, "(65003 65001) 7");
        net.internal.send(Update.announce(PREFIX).path("7").localPref(50));
        net.member.send(Update.announce(PREFIX).path("(65002) 7").med(5).communities("1:2"));
        final var explained = Await.value("four candidates, all sent", () -> net.explain(PREFIX), response ->
            response.strings("output/candidates/status").size() == 4 && !response.body().contains("\"pending\":true"));

        assertEquals(List.of("(65002) 7", "100 8 9", "7", "(65003 65001) 7"),
            explained.strings("output/candidates/attributes/path"));
        assertEquals(List.of("best", "not-best", "not-best", "refused"), explained.strings("output/candidates/status"));
        assertEquals(List.of("path-length", "local-pref"), explained.strings("output/candidates/lost-at"));
        assertEquals(List.of("member-loop"), explained.strings("output/candidates/refusal"));
        assertEquals("own-route", Json.string(about(explained, "neighbors", net.member), "withheld"));
        Map.of(net.internal, "(65002) 7", net.third, "(65001 65002) 7", net.outside, "64500 7").forEach((to, path) -> {
            final var wire = to.awaitPath(PREFIX, path);
            final var said = Json.find(about(explained, "neighbors", to), "sent/attributes").get(0);
            assertEquals(path, Json.string(said, "path"));
            assertEquals(wire.nextHop(), Json.string(said, "next-hop"));
            assertEquals(Objects.toString(wire.med(), null), Json.string(said, "med"));
            assertEquals(Objects.toString(wire.localPref(), null), Json.string(said, "local-pref"));
            assertEquals(wire.communities(), Json.strings(said, "communities"));
        });
    }

    @Test
    void anExplanationSaysWhyNothingIsSent() {
        final String prefix = "2001:db8:1::/48";
        net.third.families(Family.IPV4);
        net.start();
        net.internal.disconnect();
        net.member.send(Update.announce(prefix).path("(65002) 7").communities(Update.NO_EXPORT));
        Await.equal("the reasons", List.of("session-down", "own-route", "family-not-negotiated", "no-export"),
            () -> net.explain(prefix).strings("output/neighbors/withheld"));
        assertEquals("no-route", Json.string(about(net.explain(PREFIX), "neighbors", net.outside), "withheld"));
    }

    @Test
    void aVpnRouteIsFoundByItsDistinguisher() {
        net.member.families(Family.VPNV4);
        net.instance.neighbor(net.member).families(List.of(Family.VPNV4));
        net.instance.global().families(List.of(Family.IPV4, Family.IPV6, Family.VPNV4));
        net.start();
        for (int number = 1; number <= 2; number++) {
            net.member.send(Update.announce(Nlri.raw(Family.VPNV4, "70000641" + "0000fde80000000" + number + "0a0100"))
                .path("(65002) " + number));
        }
        Await.equal("the listing", List.of("65000:1:10.1.0.0/24", "65000:2:10.1.0.0/24"),
            () -> net.rpc("list-routes", "").strings("output/routes/prefix"));
        assertEquals("(65002) 2", net.explain("65000:2:10.1.0.0/24").string("output/candidates/attributes/path"));
        assertBad(net.rpc("explain-route", "prefix: '10.1.0.0/24', family: 'l3vpn-ipv4-unicast'"), "65000:1:10.1.0.0");
    }

    @Test
    void routesArePagedAndFiltered() {
        net.start();
        final var many = IntStream.range(0, 250).mapToObj(i -> "10.0." + i + ".0/24").toList();
        net.outside.send(Update.announce(many.toArray(String[]::new)).path("100"));
        net.member.announce("10.1.0.0/16", "(65002 65003) 7");
        net.third.announce("2001:db8::/32", "(65003)");
        Await.equal("the routes", 252, () -> net.internal.inbox().size());

        final var listed = new ArrayList<String>();
        final var sizes = new ArrayList<Integer>();
        for (String after = ""; after != null;) {
            final var page = net.rpc("list-routes", after).checked();
            listed.addAll(page.strings("output/routes/prefix"));
            sizes.add(page.strings("output/routes/prefix").size());
            after = page.string("output/next") == null ? null : "after: '" + page.string("output/next") + "'";
        }
        assertEquals(List.of(100, 100, 52), sizes);
        assertEquals(Stream.concat(many.stream(), Stream.of("10.1.0.0/16", "2001:db8::/32")).toList(), listed);
        assertEquals(List.of("10.1.0.0/16"), list("neighbor: '" + net.member.address() + "'"));
        assertEquals(List.of("10.1.0.0/16", "2001:db8::/32"), list("'member-as': 65003"));
        assertEquals(List.of("2001:db8::/32"), list("family: 'IPV6-UNICAST'"));
    }

    @Test
    void badQuestionsGetClearErrors(final Lab lab) {
        assertBad(net.rpc("list-routes", ""), "There is no BGP instance " + net.instance.name());
        net.start();
        assertBad(net.rpc("explain-route", ""), "prefix is missing");
        assertBad(net.rpc("explain-route", "prefix: '10.0.0.0/33'"), "is not a prefix");
        assertBad(net.rpc("explain-route", "prefix: '10.0.0.0/8', family: 'ipv5'"), "is no address family");
        assertBad(net.rpc("explain-route", "prefix: '10.0.0.0/8', family: 'IPV6-UNICAST'"), "no prefix of IPV6");
        assertBad(net.rpc("list-routes", "family: 'LINKSTATE'"), "does not carry LINKSTATE");
        assertBad(net.rpc("list-routes", "neighbor: '192.0.2.1'"), "is no neighbour");
        assertBad(net.rpc("list-routes", "'member-as': 100"), "AS 100 is no member");
        assertBad(net.rpc("list-routes", "after: 'x'"), "not the next of a page");

        final var plain = Instance.plain(65100);
        lab.configure(plain);
        assertBad(lab.restconf().rpc("bgp-confederation:list-routes", "{\"instance\": \"" + plain.name() + "\"}"),
            "is in no confederation");
    }

    @Test
    void theOwnerAnswersWhatAnotherNodeForwards(final Lab lab) {
        net.start();
        final var input = new JsonObject();
        input.addProperty("instance", "/bgp-rib:bgp-rib/rib[id='" + net.instance.name() + "']");
        input.addProperty("question", Network.json("{instance: '" + net.instance.name() + "'}"));
        assertHolds(Await.value("the routed RPC",
            () -> lab.restconf().rpc("bgp-confederation-operations:ask-owner", input.toString()), Response::isSuccess)
            .string("output/answer"), "\"identifier\":64500", net.member.address());
    }

    private List<String> list(final String filter) {
        return net.rpc("list-routes", filter).checked().strings("output/routes/prefix");
    }

    private static void assertBad(final Response response, final String cause) {
        assertEquals(400, response.status(), response.body());
        assertHolds(response.string("errors/error/error-message"), cause);
    }
}
