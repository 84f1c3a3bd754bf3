package org.opendaylight.bgp.confederation.api.query;

import java.util.List;
import org.opendaylight.bgp.confederation.api.AddressFamily;

/**
 * What became of one prefix.
 *
 * @param candidates the winner, the losers from the last removed to the first, then the unusable routes
 * @param neighbors what each neighbour but the application peers is told
 */
public record Explanation(AddressFamily family, String prefix, List<HeldRoute> candidates, List<Delivery> neighbors) {
    public Explanation {
        candidates = List.copyOf(candidates);
        neighbors = List.copyOf(neighbors);
    }
}
