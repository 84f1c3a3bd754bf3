package org.opendaylight.bgp.confederation.design.remedy;

import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.opendaylight.bgp.confederation.api.design.Remedy;
import org.opendaylight.bgp.confederation.api.design.Verdict;
import org.opendaylight.bgp.confederation.design.findings.Forwarding;
import org.opendaylight.bgp.confederation.design.model.Design;
import org.opendaylight.bgp.confederation.design.model.Exit;
import org.opendaylight.bgp.confederation.design.search.Budget;
import org.opendaylight.bgp.confederation.design.search.BudgetExhaustedException;
import org.opendaylight.bgp.confederation.design.search.Network;
import org.opendaylight.bgp.confederation.design.search.Outcome;
import org.opendaylight.bgp.confederation.design.search.Search;
import org.opendaylight.bgp.confederation.design.search.Simulation;

/** Tries changes against each oscillation, and keeps those that a full check of the changed design confirms. */
public final class Remedies {
    private static final int SESSIONS_WANTED = 3;
    private static final int SETUP_STEPS = 50;

    private final Design design;
    private final Map<List<Exit>, Outcome> before;
    private final Budget budget;
    private final Map<List<Exit>, List<Remedy>> found = new HashMap<>();
    // One change often cures many prefixes.
    private final Map<Proposal, Map<List<Exit>, Verdict>> verdictsAfter = new HashMap<>();

    /** Searches until all proposals are tried or the budget is spent. */
    public Remedies(Network network, Map<List<Exit>, Outcome> outcomes, Budget budget) {
        design = network.design();
        before = outcomes;
        this.budget = budget;
        for (var kind : Remedy.Kind.values()) {
            outcomes.forEach((exits, outcome) -> {
                if (outcome.verdict() == Verdict.OSCILLATES) {
                    collect(kind, exits, () -> new Proposals(network, exits, outcome).of(kind));
                }
            });
        }
    }

    /** The confirmed remedies for the prefixes with those exits. */
    public List<Remedy> of(List<Exit> exits) {
        return List.copyOf(found.getOrDefault(exits, List.of()));
    }

    private void collect(Remedy.Kind kind, List<Exit> exits, Supplier<List<Proposal>> proposals) {
        final var remedies = found.computeIfAbsent(exits, key -> new ArrayList<>());
        final int wanted = remedies.size() + (kind == Remedy.Kind.ADDED_SESSION ? SESSIONS_WANTED : 1);
        try {
            payForSetup();
            final var untried = proposals.get().iterator();
            while (untried.hasNext() && remedies.size() < wanted) {
                confirm(untried.next(), exits).ifPresent(remedies::add);
            }
        } catch (BudgetExhaustedException e) {
            // The verdict stands, and so do the remedies that were confirmed in time.
            return;
        }
    }

    private Optional<Remedy> confirm(Proposal proposal, List<Exit> exits) {
        payForSetup();
        final var network = new Network(proposal.applyTo(design));
        // Most proposals fail here, at a fraction of the cost of a search.
        final var settled = new Simulation(network, exits, budget).run(design.routers()).settled();
        if (settled.isEmpty()) {
            return Optional.empty();
        }
        final var after = verdictsAfter.computeIfAbsent(proposal,
            key -> Map.copyOf(Maps.transformValues(Search.ofAllPrefixes(network, budget), Outcome::verdict)));
        if (after.get(exits) != Verdict.STABLE
                || before.entrySet().stream().anyMatch(old -> after.get(old.getKey())
                    .isWorseThan(old.getValue().verdict()))) {
            return Optional.empty();
        }
        return Optional.of(proposal.confirmed(Verdict.worst(after.values().stream()),
            !Forwarding.loop(network, settled.orElseThrow()).isEmpty()));
    }

    private void payForSetup() {
        budget.spend((long) SETUP_STEPS * (design.routers().size() + design.sessions().size() + design.links().size()));
    }
}
