package org.opendaylight.bgp.confederation.wire;

import java.util.Map;
import java.util.Set;
import org.opendaylight.bgp.confederation.api.AddressFamily;

/**
 * How the two OPENs of a session agreed to write UPDATEs.
 *
 * @param fourOctet whether AS numbers take four octets (RFC 6793)
 * @param ipv6NextHops the IPv4 families in which the neighbour takes IPv6 next hops (RFC 8950)
 * @param labels how many labels it takes, in the families where that is more than one (RFC 8277)
 */
public record Dialect(boolean fourOctet, Set<AddressFamily> ipv6NextHops, Map<AddressFamily, Integer> labels) {
    /** Four-octet numbers and nothing else. */
    public static final Dialect USUAL = new Dialect(true, Set.of(), Map.of());

    public Dialect {
        ipv6NextHops = Set.copyOf(ipv6NextHops);
        labels = Map.copyOf(labels);
    }
}
