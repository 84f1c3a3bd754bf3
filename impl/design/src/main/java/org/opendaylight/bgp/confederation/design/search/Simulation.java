package org.opendaylight.bgp.confederation.design.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.opendaylight.bgp.confederation.design.model.Exit;
import org.opendaylight.bgp.confederation.design.model.Router;
import org.opendaylight.bgp.confederation.rules.Selection;

/** Lets the routers take turns: each selects among what it holds, and its neighbours hear of the result at once. */
public final class Simulation {
    // Bounds the memory. A run this long has neither settled nor repeated itself.
    private static final int MAX_CHANGES = 200_000;

    private final Network network;
    private final Budget budget;
    private final Map<Router, List<Route>> arrivals;
    private final Route[][] heard;
    private final Route[] picks;
    private final BitSet waiting = new BitSet();

    /** How a run ended. It has one of the two, or neither if it went on for too long. */
    public record End(Optional<State> settled, Optional<Oscillation> oscillation) {
    }

    public Simulation(Network network, List<Exit> exits, Budget budget) {
        final var design = network.design();
        budget.spend(design.routers().size() + design.sessions().size());
        this.network = network;
        this.budget = budget;
        arrivals = network.arrivals(exits).stream().collect(Collectors.groupingBy(Route::holder));
        heard = design.routers().stream().map(router -> new Route[network.peerings(router).size()])
            .toArray(Route[][]::new);
        picks = new Route[heard.length];
        waiting.set(0, picks.length);
    }

    /** Runs round after round with the routers in that order, until nothing changes or a state comes back. */
    public End run(List<Router> order) {
        // Brent's method: remember one state, and a later one after twice as many rounds.
        final var changes = new ArrayList<Change>();
        var remembered = picks.clone();
        for (int round = 1; changes.size() < MAX_CHANGES; round++) {
            budget.spend(picks.length);
            for (var router : order) {
                if (waiting.get(router.index())) {
                    takeTurn(router).ifPresent(changes::add);
                }
            }
            if (waiting.isEmpty()) {
                return new End(Optional.of(new State(picks)), Optional.empty());
            }
            if (!changes.isEmpty() && Arrays.equals(remembered, picks)) {
                return new End(Optional.empty(), Optional.of(new Oscillation(changes)));
            }
            if (Integer.bitCount(round) == 1) {
                remembered = picks.clone();
                changes.clear();
            }
        }
        return new End(Optional.empty(), Optional.empty());
    }

    /** Whether no router would leave that state. */
    boolean keeps(State state) {
        final var routers = network.design().routers();
        routers.forEach(router -> pick(router, state.of(router)));
        return routers.stream().allMatch(router -> takeTurn(router).isEmpty());
    }

    private Optional<Change> takeTurn(Router router) {
        waiting.clear(router.index());
        final var held = new ArrayList<>(arrivals.getOrDefault(router, List.of()));
        Arrays.stream(heard[router.index()]).filter(Objects::nonNull).forEach(held::add);
        budget.spend(heard[router.index()].length + (long) Network.ROUTE_STEPS * held.size());

        final var selection = Optional.of(held).filter(routes -> !routes.isEmpty()).map(network.selector()::select);
        final var picked = selection.map(Selection::winner);
        final var previous = Optional.ofNullable(picks[router.index()]);
        if (picked.equals(previous)) {
            return Optional.empty();
        }
        final var lostOn = selection.stream().flatMap(made -> made.losers().stream())
            .filter(loser -> loser.candidate().equals(previous.orElse(null))).map(Selection.Loser::step).findFirst();
        return Optional.of(new Change(router, previous, picked, lostOn, pick(router, picked)));
    }

    /** Returns the neighbours that now hold something else. */
    private List<Router> pick(Router router, Optional<Route> picked) {
        picks[router.index()] = picked.orElse(null);
        final var told = new ArrayList<Router>();
        for (var peering : network.peerings(router)) {
            final var passed = picked.flatMap(route -> network.pass(route, peering, budget)).orElse(null);
            final var slots = heard[peering.receiver().index()];
            if (!Objects.equals(passed, slots[peering.slot()])) {
                slots[peering.slot()] = passed;
                waiting.set(peering.receiver().index());
                told.add(peering.receiver());
            }
        }
        return told;
    }
}
