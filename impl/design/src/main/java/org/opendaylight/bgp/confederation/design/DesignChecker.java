package org.opendaylight.bgp.confederation.design;

import java.util.Collections;
import java.util.Comparator;
import java.util.concurrent.CancellationException;
import org.opendaylight.bgp.confederation.api.design.DesignReport;
import org.opendaylight.bgp.confederation.api.design.SessionCount;
import org.opendaylight.bgp.confederation.design.findings.Findings;
import org.opendaylight.bgp.confederation.design.model.Design;
import org.opendaylight.bgp.confederation.design.remedy.Remedies;
import org.opendaylight.bgp.confederation.design.search.Budget;
import org.opendaylight.bgp.confederation.design.search.Network;
import org.opendaylight.bgp.confederation.design.search.Search;

/** Checks a planned confederation with the rules of the live speaker. */
public final class DesignChecker {
    private DesignChecker() {
    }

    /**
     * Checks a design. The same design always gets the same report. Thread-safe.
     *
     * @throws CancellationException if the thread is interrupted
     */
    public static DesignReport check(Design design) {
        final var network = new Network(design);
        final var budget = new Budget(design.searchBudget());
        final var outcomes = Search.ofAllPrefixes(network, budget);
        final var remedies = new Remedies(network, outcomes, budget);
        final var prefixes = design.destinations().stream().map(destination -> new PrefixReporter(network, destination)
            .report(outcomes.get(destination.exits()), remedies.of(destination.exits()))).toList();
        return new DesignReport(Findings.of(network, outcomes, remedies::of), prefixes, sessions(network),
            design.searchBudget(), budget.spent());
    }

    private static SessionCount sessions(Network network) {
        final var design = network.design();
        final var busiest = Collections.max(design.routers(),
            Comparator.comparingInt(router -> network.peerings(router).size()));
        return new SessionCount(design.routers().size(), design.sessions().size(), busiest.name(),
            network.peerings(busiest).size());
    }
}
