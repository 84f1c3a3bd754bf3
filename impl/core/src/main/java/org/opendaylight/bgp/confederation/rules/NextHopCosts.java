package org.opendaylight.bgp.confederation.rules;

import java.util.Comparator;
import java.util.List;
import java.util.Map;

/** The cost of reaching each next hop: that of the longest prefix that holds it, else 0. Immutable. */
public final class NextHopCosts {
    public static final NextHopCosts NONE = new NextHopCosts(Map.of());

    private final Map<IpPrefix, Long> costs;
    private final List<Integer> lengths;

    public NextHopCosts(Map<IpPrefix, Long> costs) {
        this.costs = Map.copyOf(costs);
        lengths = costs.keySet().stream().map(IpPrefix::length).distinct().sorted(Comparator.reverseOrder()).toList();
    }

    public long costOf(Candidate candidate) {
        final var nextHop = candidate.attributes().nextHop();
        if (nextHop == null || lengths.isEmpty()) {
            return 0;
        }
        final byte[] address = nextHop.getAddress();
        for (int length : lengths) {
            final Long cost = length <= address.length * Byte.SIZE ? costs.get(new IpPrefix(address, length)) : null;
            if (cost != null) {
                return cost;
            }
        }
        return 0;
    }

    @Override
    public boolean equals(Object obj) {
        return obj instanceof NextHopCosts other && costs.equals(other.costs);
    }

    @Override
    public int hashCode() {
        return costs.hashCode();
    }
}
