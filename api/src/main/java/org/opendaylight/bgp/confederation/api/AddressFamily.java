package org.opendaylight.bgp.confederation.api;

import java.util.Arrays;
import java.util.Optional;

/** The address families that a confederation instance carries. */
public enum AddressFamily {
    IPV4_UNICAST(1, 1),
    IPV6_UNICAST(2, 1),
    IPV4_LABELLED_UNICAST(1, 4),
    IPV6_LABELLED_UNICAST(2, 4),
    L3VPN_IPV4_UNICAST(1, 128),
    L3VPN_IPV6_UNICAST(2, 128),
    L3VPN_IPV4_MULTICAST(1, 129),
    L3VPN_IPV6_MULTICAST(2, 129),
    IPV4_MCAST_VPN(1, 5),
    IPV6_MCAST_VPN(2, 5),
    IPV4_FLOW(1, 133),
    IPV6_FLOW(2, 133),
    IPV4_L3VPN_FLOW(1, 134),
    IPV6_L3VPN_FLOW(2, 134),
    L2VPN_EVPN(25, 70),
    LINKSTATE(16388, 71),
    ROUTE_TARGET_CONSTRAIN(1, 132);

    private final int afi;
    private final int safi;

    AddressFamily(int afi, int safi) {
        this.afi = afi;
        this.safi = safi;
    }

    public static Optional<AddressFamily> of(int afi, int safi) {
        return Arrays.stream(values()).filter(family -> family.afi == afi && family.safi == safi).findFirst();
    }

    /** Finds a family by {@link #openConfigName()}, in any letter case. */
    public static Optional<AddressFamily> named(String name) {
        return Arrays.stream(values()).filter(family -> family.openConfigName().equalsIgnoreCase(name)).findFirst();
    }

    public int afi() {
        return afi;
    }

    public int safi() {
        return safi;
    }

    /** The name of the family's {@code afi-safi-name} identity, such as {@code IPV4-UNICAST}. */
    public String openConfigName() {
        return name().replace('_', '-');
    }
}
