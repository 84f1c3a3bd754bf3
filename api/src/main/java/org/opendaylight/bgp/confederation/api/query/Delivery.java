package org.opendaylight.bgp.confederation.api.query;

import java.util.List;
import org.eclipse.jdt.annotation.Nullable;
import org.opendaylight.bgp.confederation.api.NeighborKind;
import org.opendaylight.bgp.confederation.api.WithholdReason;

/**
 * What one neighbour is told of a prefix.
 *
 * @param sent more than one only with ADD-PATH
 * @param withheld why it is sent nothing, or null
 * @param explanation the same for people, with the rule of export policy that decided
 * @param pending whether an UPDATE that says so still waits to be sent
 */
public record Delivery(String neighbor, NeighborKind kind, long peerAs, List<SentRoute> sent,
        @Nullable WithholdReason withheld, @Nullable String explanation, boolean pending) {
    public Delivery {
        sent = List.copyOf(sent);
    }

    /**
     * A route as it leaves.
     *
     * @param from the neighbour that supplied it
     */
    public record SentRoute(String from, long pathId, PathAttributes attributes) {
    }
}
