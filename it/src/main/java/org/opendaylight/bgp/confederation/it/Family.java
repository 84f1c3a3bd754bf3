package org.opendaylight.bgp.confederation.it;

/** An address family: its numbers on the wire, and its names in the controller's models. */
public enum Family {
    IPV4(1, 1, "openconfig-bgp-types:IPV4-UNICAST", "bgp-types:unicast"),
    IPV6(2, 1, "openconfig-bgp-types:IPV6-UNICAST", "bgp-types:unicast"),
    IPV4_LABELED(1, 4, "openconfig-bgp-types:IPV4-LABELLED-UNICAST", "bgp-labeled-unicast:labeled-unicast"),
    IPV6_LABELED(2, 4, "openconfig-bgp-types:IPV6-LABELLED-UNICAST", "bgp-labeled-unicast:labeled-unicast"),
    VPNV4(1, 128, "openconfig-bgp-types:L3VPN-IPV4-UNICAST", "bgp-types:mpls-labeled-vpn"),
    VPNV6(2, 128, "openconfig-bgp-types:L3VPN-IPV6-UNICAST", "bgp-types:mpls-labeled-vpn"),
    EVPN(25, 70, "openconfig-bgp-types:L2VPN-EVPN", "odl-bgp-evpn:evpn"),
    IPV4_FLOWSPEC(1, 133, "bgp-openconfig-extensions:IPV4-FLOW", "bgp-flowspec:flowspec"),
    IPV6_FLOWSPEC(2, 133, "bgp-openconfig-extensions:IPV6-FLOW", "bgp-flowspec:flowspec"),
    LINK_STATE(16388, 71, "bgp-openconfig-extensions:LINKSTATE", "bgp-linkstate:linkstate"),
    ROUTE_TARGET(1, 132, "bgp-openconfig-extensions:ROUTE-TARGET-CONSTRAIN",
        "bgp-route-target-constrain:route-target-constrain"),
    VPNV4_MULTICAST(1, 129, "openconfig-bgp-types:L3VPN-IPV4-MULTICAST", "bgp-l3vpn-mcast:mcast-mpls-labeled-vpn"),
    VPNV6_MULTICAST(2, 129, "openconfig-bgp-types:L3VPN-IPV6-MULTICAST", "bgp-l3vpn-mcast:mcast-mpls-labeled-vpn"),
    VPNV4_FLOWSPEC(1, 134, "bgp-openconfig-extensions:IPV4-L3VPN-FLOW", "bgp-flowspec:flowspec-l3vpn"),
    VPNV6_FLOWSPEC(2, 134, "bgp-openconfig-extensions:IPV6-L3VPN-FLOW", "bgp-flowspec:flowspec-l3vpn"),
    IPV4_MVPN(1, 5, "bgp-openconfig-extensions:IPV4-MCAST-VPN", "bgp-mvpn:mcast-vpn"),
    IPV6_MVPN(2, 5, "bgp-openconfig-extensions:IPV6-MCAST-VPN", "bgp-mvpn:mcast-vpn");

    private final int afi;
    private final int safi;
    private final String openConfigName;
    private final String safiName;

    Family(final int afi, final int safi, final String openConfigName, final String safiName) {
        this.afi = afi;
        this.safi = safi;
        this.openConfigName = openConfigName;
        this.safiName = safiName;
    }

    public static Family of(final int afi, final int safi) {
        for (var family : values()) {
            if (family.afi == afi && family.safi == safi) {
                return family;
            }
        }
        throw new IllegalArgumentException("Unknown address family " + afi + "/" + safi);
    }

    public int afi() {
        return afi;
    }

    public int safi() {
        return safi;
    }

    public String openConfigName() {
        return openConfigName;
    }

    /** Returns the key of this family's entry in a {@code tables} list of the bgp-rib model. */
    public String tableKey() {
        final String afiName = switch (afi) {
            case 1 -> "bgp-types:ipv4";
            case 2 -> "bgp-types:ipv6";
            case 25 -> "odl-bgp-evpn:l2vpn";
            default -> "bgp-linkstate:linkstate";
        };
        return afiName + "-address-family," + safiName + "-subsequent-address-family";
    }
}
