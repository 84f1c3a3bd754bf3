package org.opendaylight.bgp.confederation.design.findings;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.opendaylight.bgp.confederation.api.design.Finding;
import org.opendaylight.bgp.confederation.api.design.FindingKind;
import org.opendaylight.bgp.confederation.api.design.Remedy;
import org.opendaylight.bgp.confederation.api.design.Severity;
import org.opendaylight.bgp.confederation.design.model.Destination;
import org.opendaylight.bgp.confederation.design.model.Router;
import org.opendaylight.bgp.confederation.design.search.Bound;
import org.opendaylight.bgp.confederation.design.search.Network;
import org.opendaylight.bgp.confederation.design.search.Oscillation;
import org.opendaylight.bgp.confederation.design.search.Outcome;
import org.opendaylight.bgp.confederation.design.search.State;

/** Turns what the search learned about one prefix into findings. */
final class PrefixFindings {
    private final Network network;
    private final List<Router> routers;
    private final String prefix;
    private final Outcome outcome;

    PrefixFindings(Network network, Destination destination, Outcome outcome) {
        this.network = network;
        this.outcome = outcome;
        routers = network.design().routers();
        prefix = destination.prefix().toString();
    }

    Stream<Finding> findings(List<Remedy> remedies) {
        final Stream<Finding> ofVerdict = switch (outcome.verdict()) {
            case OSCILLATES -> Stream.of(oscillation(remedies));
            case AMBIGUOUS -> Stream.of(ambiguity());
            case UNKNOWN -> outcome.stoppedBy().stream().map(this::gaveUp);
            case STABLE -> Stream.empty();
        };
        return Stream.of(ofVerdict, mayNotSettle().stream(), outcome.states().stream().flatMap(this::loop),
            outcome.states().stream().flatMap(this::noRoute)).flatMap(Function.identity()).distinct();
    }

    private Finding oscillation(List<Remedy> remedies) {
        final var drivers = outcome.oscillation().map(Oscillation::drivers).orElse(List.of());
        return finding(FindingKind.OSCILLATION, Severity.ERROR, drivers, prefix + " has no stable state"
            + (drivers.isEmpty() ? "." : ": " + Phrases.routers(drivers) + " change their routes for ever."),
            remedies.isEmpty() ? "No single change that was tried within the budget cures it: combine several, or "
                + "decide with LOCAL_PREF." : remedies.get(0).advice());
    }

    private Finding ambiguity() {
        final var differing = outcome.states().get(0).differences(outcome.states().get(1), routers);
        return finding(FindingKind.AMBIGUITY, Severity.WARNING, differing,
            prefix + " has several stable states: timing decides the exit of " + Phrases.routers(differing) + ".",
            "Decide with LOCAL_PREF, or change the costs or the MED options until one state is left.");
    }

    private Finding gaveUp(Bound bound) {
        return finding(FindingKind.BUDGET_EXHAUSTED, Severity.WARNING, List.of(), "The search for " + prefix
            + (bound == Bound.STEPS ? " ran out of steps" : " met too many possible routes")
            + (outcome.states().isEmpty() ? " before it found a stable state."
                : "; it found one stable state, but cannot rule out others."),
            bound == Bound.STEPS ? "Raise search-budget, or check fewer prefixes at a time."
                : "Remove sessions between members that bypass the central one, or check fewer exits.");
    }

    private Optional<Finding> mayNotSettle() {
        return outcome.oscillation().filter(cycle -> !outcome.states().isEmpty()).map(Oscillation::drivers)
            .map(drivers -> finding(FindingKind.MAY_NOT_SETTLE, Severity.WARNING, drivers,
                prefix + " has a stable state, but with some timing " + Phrases.routers(drivers) + " never reach it.",
                "Treat it as an oscillation: compare all MEDs, or decide with LOCAL_PREF."));
    }

    private Stream<Finding> loop(State state) {
        final var loop = Forwarding.loop(network, state);
        return loop.isEmpty() ? Stream.empty() : Stream.of(finding(FindingKind.FORWARDING_LOOP, Severity.ERROR, loop,
            "Packets for " + prefix + " go round between " + Phrases.list(loop.stream().map(router -> router.name()
                + " (heading for " + state.exitOf(router).orElseThrow().router().name() + ")").toList()) + ".",
            "Let the sessions follow the links, so that the routers along a path agree on the exit, or use tunnels."));
    }

    private Stream<Finding> noRoute(State state) {
        final var without = routers.stream().filter(router -> state.of(router).isEmpty()).toList();
        return without.isEmpty() ? Stream.empty() : Stream.of(finding(FindingKind.NO_ROUTE, Severity.ERROR, without,
            "No route to " + prefix + " reaches " + Phrases.routers(without) + ".",
            "Add a session to a router that has the route and may pass it on."));
    }

    private Finding finding(FindingKind kind, Severity severity, List<Router> concerned, String problem,
            String advice) {
        return new Finding(kind, severity, Router.names(concerned), Optional.of(prefix), problem, advice);
    }
}
