package org.opendaylight.bgp.confederation.it.neighbor;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.net.InetSocketAddress;
import java.util.Set;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.opendaylight.bgp.confederation.it.Await;
import org.opendaylight.bgp.confederation.it.Family;
import org.opendaylight.bgp.confederation.it.controller.Release;

/** The other tests trust this neighbour's codec and its checks, so these must be right and able to fail. */
@Tag(Release.INDEPENDENT)
class ScriptedNeighborTest {
    private static final String PREFIX = "10.1.0.0/16";

    private final ScriptedNeighbor sender = new ScriptedNeighbor(4_200_000_001L);
    private final ScriptedNeighbor receiver = new ScriptedNeighbor(100).listen();

    @AfterEach
    void closeBoth() {
        sender.close();
        receiver.close();
    }

    private void connect() {
        sender.connect(new InetSocketAddress(receiver.address(), receiver.port()));
    }

    @Test
    void encodesAnUpdateByteForByte() {
        assertEquals("ff".repeat(16) + "0044" + "02" + "0000" + "002a" + "40010100"
            + "40021c" + "03010000fdea" + "040100000001" + "020100000007" + "01020000000800000009"
            + "400304c6336401" + "100a01", Bytes.hex(Update.announce(PREFIX).path("(65002) [1] 7 {8,9}").encode()));
    }

    @ParameterizedTest
    @ValueSource(strings = {"10.128.0.0/9", "0.0.0.0/0", "2001:db8::/32", "2001:0:0:1::1/128", "::/0"})
    void holdsARouteUntilItIsWithdrawn(final String prefix) {
        connect();
        sender.announce(prefix, "(1 2) 3 4 {5,6} [7,8]");
        receiver.awaitPath(prefix, "(1 2) 3 4 {5,6} [7,8]");
        assertEquals("[" + prefix + "]", receiver.inbox().table().keySet().toString());
        sender.withdraw(prefix);
        receiver.awaitGone(prefix);
    }

    @Test
    void keepsPathsApartWithAddPath() {
        sender.offering(offer -> offer.addPath(Family.IPV4));
        receiver.offering(offer -> offer.addPath(Family.IPV4));
        connect();
        sender.send(Update.announce(Nlri.prefix(PREFIX).withPathId(1)));
        sender.send(Update.announce(Nlri.prefix(PREFIX).withPathId(2)));
        sender.sendEndOfRib();
        receiver.awaitEndOfRib(Family.IPV6);
        assertEquals(Set.of(1L, 2L), receiver.inbox().paths(PREFIX).keySet());
    }

    @Test
    void theLeakCheckRemembersOpenAndWithdrawnRoutes() {
        connect();
        sender.announce(PREFIX, "64500 65001");
        receiver.awaitRoute(PREFIX);
        receiver.inbox().assertNoLeak(65002);
        assertThrows(AssertionError.class, () -> receiver.inbox().assertNoLeak(65001));
        assertThrows(AssertionError.class, () -> receiver.inbox().assertNoLeak(sender.as()));

        sender.announce(PREFIX, "64500 [3]");
        sender.withdraw(PREFIX);
        receiver.awaitGone(PREFIX);
        assertThrows(AssertionError.class, () -> receiver.inbox().assertNoLeak());
    }

    @Test
    void reportsAMalformedUpdate() {
        connect();
        sender.send(Update.announce(PREFIX).without(Attribute.ORIGIN));
        Await.until("the session to end", () -> !sender.isEstablished());
        final var failure = assertThrows(AssertionError.class,
            () -> Await.until("the report", () -> receiver.inbox() == null));
        assertTrue(failure.getMessage().contains("malformed"), failure.getMessage());
    }
}
