package org.opendaylight.bgp.confederation.api;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConfederationTest {
    @ParameterizedTest
    @CsvSource({"65001, INTERNAL, true", "65002, MEMBER, true", "300, MEMBER, false", "65003, OUTSIDE, false"})
    void rfc5065Section4KindsWithAMemberThatSharesTheIdentifier(long as, NeighborKind kind, boolean hidden) {
        final var confederation = new Confederation(300, 65001, Set.of(65002L, 300L));
        assertEquals(kind, confederation.kindOf(as));
        assertEquals(hidden, confederation.hides(as));
    }

    @Test
    void rfc5065Section4OneListServesEveryRouter() {
        assertEquals(new Confederation(300, 1, Set.of(2L)), new Confederation(300, 1, Set.of(1L, 2L)));
    }

    @ParameterizedTest
    @CsvSource({"0, false, true", "23456, false, true", "64511, false, false", "64512, true, false",
        "65534, true, false", "65535, false, true", "4199999999, false, false", "4200000000, true, false",
        "4294967294, true, false", "4294967295, false, true"})
    void rfc6996AndRfc7300PrivateAndReservedNumbers(long number, boolean isPrivate, boolean reserved) {
        assertEquals(isPrivate, AsNumbers.isPrivate(number));
        assertEquals(reserved, AsNumbers.isReserved(number));
    }

    @Test
    void rfc4760FamiliesAreFoundByNumberAndName() {
        for (var family : AddressFamily.values()) {
            assertEquals(Optional.of(family), AddressFamily.of(family.afi(), family.safi()));
        }
        assertEquals(Optional.of(AddressFamily.L2VPN_EVPN), AddressFamily.named("l2vpn-evpn"));
        assertEquals(Optional.empty(), AddressFamily.of(25, 65));
    }
}
