package org.opendaylight.bgp.confederation.it.routing;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.opendaylight.bgp.confederation.it.Await;
import org.opendaylight.bgp.confederation.it.Family;
import org.opendaylight.bgp.confederation.it.Lab;
import org.opendaylight.bgp.confederation.it.SharedController;
import org.opendaylight.bgp.confederation.it.controller.Instance;

/** Routes that an orchestrator writes leave as originated here. */
@ExtendWith(SharedController.class)
class ApplicationPeerIT {
    private final Instance instance = Instance.confederation(64500, 65001, 65002);

    @ParameterizedTest
    @CsvSource({"0.0.0.0/0, 192.0.2.254", "::/0, 2001:db8::fe"})
    void aDefaultRouteWrittenBeforeTheInstanceReachesAllThreeKinds(final String prefix, final String nextHop,
            final Lab lab) {
        final var application = lab.applicationPeer(instance);
        final var internal = lab.internal(65001);
        final var member = lab.member(65002);
        final var outside = lab.outside(100);
        application.add(prefix, nextHop);
        lab.start(instance, internal, member, outside);
        ReflectionIT.assertReflected(null, List.of(), internal.awaitPath(prefix, ""));
        assertEquals(nextHop, member.awaitPath(prefix, "(65001)").nextHop());
        assertEquals(nextHop, outside.awaitPath(prefix, "64500").nextHop());

        outside.announce(prefix, "100");
        application.close();
        member.awaitPath(prefix, "(65001) 100");
        outside.awaitGone(prefix);
    }

    @Test
    void routesOfOneFamilyStayWhileAnotherComesAndGoes(final Lab lab) {
        final String ipv4 = "0.0.0.0/0";
        final var application = lab.applicationPeer(instance);
        final var member = lab.member(65002).families(Family.IPV4);
        final var other = lab.outside(100).families(Family.IPV4);
        application.add(ipv4, "192.0.2.254");
        application.add("::/0", "2001:db8::fe");
        lab.start(instance, member, other);
        member.awaitRoute(ipv4);
        final String ipv6Routes = instance.locRibPath(Family.IPV6) + "?content=nonconfig";

        lab.restconf().delete(instance.bgpPath() + "/global/afi-safis/afi-safi=openconfig-bgp-types:IPV6-UNICAST")
            .checked();
        Await.equal("the status of the IPv6 table", 409, () -> lab.restconf().get(ipv6Routes).status());
        lab.configure(instance);
        Await.until("the IPv6 route", () -> lab.restconf().get(ipv6Routes).body().contains("::/0"));
        lab.settle(other, member);
        assertEquals(1, member.inbox().history(ipv4).size());

        application.close();
        member.awaitGone(ipv4);
    }

    @Test
    void aMemberNumberWrittenIntoThePathGoesNowhere(final Lab lab) {
        final String prefix = "10.7.0.0/24";
        final var application = lab.applicationPeer(instance);
        final var outside = lab.outside(100);
        lab.start(instance, outside);
        application.add(prefix, "192.0.2.254", "{\"as-path\": {\"segments\": [{\"as-sequence\": [7]}]}}");
        outside.awaitPath(prefix, "64500 7");
        application.add(prefix, "192.0.2.254", "{\"as-path\": {\"segments\": [{\"as-sequence\": [65002, 7]}]}}");
        outside.awaitGone(prefix);
        outside.inbox().assertNoLeak(65001, 65002);
    }
}
