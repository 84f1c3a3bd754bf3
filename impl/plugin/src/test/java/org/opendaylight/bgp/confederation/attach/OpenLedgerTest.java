package org.opendaylight.bgp.confederation.attach;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.net.InetAddress;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.opendaylight.bgp.confederation.api.NeighborKind;
import org.opendaylight.bgp.confederation.rules.Addresses;
import org.opendaylight.bgp.confederation.settings.SessionSettings;

class OpenLedgerTest {
    private static final InetAddress NEIGHBOR = Addresses.parse("192.0.2.1");
    private static final SessionSettings AS_MEMBER = settings(NeighborKind.MEMBER, 65001);
    private static final SessionSettings AS_OUTSIDE = settings(NeighborKind.OUTSIDE, 64500);

    private final OpenLedger ledger = new OpenLedger();

    @Test
    void eachOpenIsAnsweredOnce() {
        ledger.sent(NEIGHBOR, AS_MEMBER);
        ledger.sent(NEIGHBOR, AS_MEMBER);
        assertTrue(ledger.answered(NEIGHBOR, AS_MEMBER));
        assertTrue(ledger.answered(NEIGHBOR, AS_MEMBER));
        assertFalse(ledger.answered(NEIGHBOR, AS_MEMBER));
    }

    @Test
    void anOpenSentBeforeAChangeOpensNoSessionAndTheNextOneDoes() {
        ledger.sent(NEIGHBOR, AS_OUTSIDE);
        assertFalse(ledger.answered(NEIGHBOR, AS_MEMBER));
        ledger.sent(NEIGHBOR, AS_MEMBER);
        assertTrue(ledger.answered(NEIGHBOR, AS_MEMBER));
    }

    @Test
    void anAnswerThatMayBelongToEitherOpenOpensNoSession() {
        ledger.sent(NEIGHBOR, null);
        ledger.sent(NEIGHBOR, AS_MEMBER);
        assertFalse(ledger.answered(NEIGHBOR, AS_MEMBER));
        assertFalse(ledger.answered(NEIGHBOR, AS_MEMBER));
    }

    private static SessionSettings settings(NeighborKind kind, long shownAs) {
        return new SessionSettings(kind, shownAs, 65002, 1, 90, 90, Map.of(),
            new SessionSettings.Transport(true, 179, null, 30, null));
    }
}
