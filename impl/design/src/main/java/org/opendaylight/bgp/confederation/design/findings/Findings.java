package org.opendaylight.bgp.confederation.design.findings;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.opendaylight.bgp.confederation.api.design.Finding;
import org.opendaylight.bgp.confederation.api.design.Remedy;
import org.opendaylight.bgp.confederation.design.model.Exit;
import org.opendaylight.bgp.confederation.design.search.Network;
import org.opendaylight.bgp.confederation.design.search.Outcome;

/** Everything that there is to say against a design. */
public final class Findings {
    private Findings() {
    }

    /** The findings, errors first. Outcomes and remedies are by list of exits. */
    public static List<Finding> of(Network network, Map<List<Exit>, Outcome> outcomes,
            Function<List<Exit>, List<Remedy>> remedies) {
        final var design = network.design();
        final var ofPrefixes = design.destinations().stream()
            .flatMap(destination -> new PrefixFindings(network, destination, outcomes.get(destination.exits()))
                .findings(remedies.apply(destination.exits())));
        return Stream.of(new Connectivity(network).findings(), Numbering.findings(design), Layout.findings(design),
                ofPrefixes)
            .flatMap(Function.identity())
            .sorted(Comparator.comparing(Finding::severity).thenComparing(Finding::kind))
            .toList();
    }
}
