package org.opendaylight.bgp.confederation.rules;

import java.util.HashSet;
import java.util.Set;
import org.opendaylight.bgp.confederation.api.Confederation;
import org.opendaylight.bgp.confederation.api.NeighborKind;

/**
 * The router that the rules speak for.
 *
 * @param clusterId the cluster it reflects in where a neighbour has none of its own
 * @param clusterIds every cluster it reflects in; {@code clusterId} is added if it is missing
 */
public record Speaker(Confederation confederation, int routerId, int clusterId, Set<Integer> clusterIds) {
    public Speaker {
        final var all = new HashSet<>(clusterIds);
        all.add(clusterId);
        clusterIds = Set.copyOf(all);
    }

    /** Our AS as that neighbour knows it, in OPEN and in paths (RFC 5065 section 4). */
    public long asShownTo(Neighbor neighbor) {
        if (neighbor.kind() != NeighborKind.OUTSIDE) {
            return confederation.memberAs();
        }
        return neighbor.sending().localAs().orElse(confederation.identifier());
    }
}
