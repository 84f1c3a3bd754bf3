package org.opendaylight.bgp.confederation.design.search;

import java.util.Comparator;
import java.util.List;
import org.opendaylight.bgp.confederation.api.SelectionStep;
import org.opendaylight.bgp.confederation.rules.Selector;

/**
 * The selector's steps, split at MED. The steps before it sort the routes of a router into tiers, and those after it
 * put each tier in one order. So a router picks the first route in {@link #order()} that it holds and that no route it
 * holds undercuts: one of the same tier whose MED is comparable and lower.
 */
final class Ranking {
    private final Selector<Route> selector;
    private final Comparator<Route> tiers;
    private final Comparator<Route> order;

    Ranking(Selector<Route> selector) {
        this.selector = selector;
        final var steps = selector.steps();
        tiers = by(steps.stream().filter(step -> step.compareTo(SelectionStep.MED) < 0).toList());
        order = by(steps.stream().filter(step -> step != SelectionStep.MED).toList());
    }

    Comparator<Route> order() {
        return order;
    }

    Comparator<Route> byMed() {
        return (one, other) -> selector.compare(SelectionStep.MED, one, other);
    }

    boolean sameTier(Route one, Route other) {
        return tiers.compare(one, other) == 0;
    }

    boolean usesMed() {
        return selector.steps().contains(SelectionStep.MED);
    }

    boolean comparesMed(Route one, Route other) {
        return selector.comparesMed(one, other);
    }

    /**
     * Whether a router that holds the first route behaves the same with and without the second: it never picks it,
     * and whatever the second undercuts, the first does too.
     */
    boolean eclipses(Route one, Route other) {
        if (!sameTier(one, other) || !usesMed()) {
            return order.compare(one, other) < 0;
        }
        return comparesMed(one, other) && byMed().thenComparing(order).compare(one, other) < 0;
    }

    private Comparator<Route> by(List<SelectionStep> steps) {
        return (one, other) -> {
            for (var step : steps) {
                final int result = selector.compare(step, one, other);
                if (result != 0) {
                    return result;
                }
            }
            return 0;
        };
    }
}
