package org.opendaylight.bgp.confederation.wire;

import org.opendaylight.bgp.confederation.api.AddressFamily;

/** The layouts that NLRI come in. */
enum NlriShape {
    PREFIX,
    LABELLED,
    LABELLED_VPN,
    VPN_PREFIX,
    ROUTE_TARGET,
    FLOW,
    EVPN,
    MVPN,
    LINK_STATE;

    static NlriShape of(AddressFamily family) {
        return switch (family) {
            case IPV4_UNICAST, IPV6_UNICAST -> PREFIX;
            case IPV4_LABELLED_UNICAST, IPV6_LABELLED_UNICAST -> LABELLED;
            case L3VPN_IPV4_UNICAST, L3VPN_IPV6_UNICAST -> LABELLED_VPN;
            case L3VPN_IPV4_MULTICAST, L3VPN_IPV6_MULTICAST -> VPN_PREFIX;
            case ROUTE_TARGET_CONSTRAIN -> ROUTE_TARGET;
            case IPV4_FLOW, IPV6_FLOW, IPV4_L3VPN_FLOW, IPV6_L3VPN_FLOW -> FLOW;
            case L2VPN_EVPN -> EVPN;
            case IPV4_MCAST_VPN, IPV6_MCAST_VPN -> MVPN;
            case LINKSTATE -> LINK_STATE;
        };
    }

    boolean hasPrefix() {
        return this == PREFIX || this == LABELLED || hasDistinguishedPrefix();
    }

    boolean hasDistinguishedPrefix() {
        return this == LABELLED_VPN || this == VPN_PREFIX;
    }
}
