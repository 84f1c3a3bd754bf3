package org.opendaylight.bgp.confederation.rules;

import java.util.List;
import org.opendaylight.bgp.confederation.api.SelectionStep;

/**
 * The outcome of one round of selection.
 *
 * @param losers every other candidate, in the order in which they were removed
 */
public record Selection<C extends Candidate>(C winner, List<Loser<C>> losers) {
    public Selection {
        losers = List.copyOf(losers);
    }

    /** A candidate and the step that removed it. */
    public record Loser<C extends Candidate>(C candidate, SelectionStep step) {
    }
}
