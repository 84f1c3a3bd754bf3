package org.opendaylight.bgp.confederation.design.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.opendaylight.bgp.confederation.design.model.Exit;
import org.opendaylight.bgp.confederation.design.model.Router;
import org.opendaylight.bgp.confederation.design.sat.Gates;
import org.opendaylight.bgp.confederation.design.sat.Solver;
import org.opendaylight.bgp.confederation.design.search.RouteSpace.Node;

/**
 * The stable states of one prefix as the solutions of a Boolean formula. Each route has a variable that says its holder
 * picks it. A router holds a route when a neighbour picks one of its sources, and picks as {@link Ranking} describes.
 * No route is among its own sources, however indirectly, so every route of a solution leads back to an exit.
 */
final class StableStates {
    private final List<Router> routers;
    private final Ranking ranking;
    private final Budget budget;
    private final Solver solver;
    private final Gates gates;
    private final List<Node> nodes;
    private final int[] picked;
    private final int[] held;
    private final int[] undercut;

    StableStates(Network network, List<Exit> exits, Budget budget) {
        this.budget = budget;
        routers = network.design().routers();
        ranking = new Ranking(network.selector());
        nodes = new RouteSpace(network, ranking, exits, budget).nodes();
        solver = new Solver(budget::spend);
        gates = new Gates(solver);
        picked = nodes.stream().mapToInt(node -> solver.newVariable()).toArray();
        held = nodes.stream().mapToInt(node -> node.sources().isEmpty() ? gates.always() : anyPicked(node.sources()))
            .toArray();
        undercut = new int[nodes.size()];
        Arrays.fill(undercut, gates.never());
        byHolder().values().forEach(this::defineSelection);
    }

    /** A stable state that has not been excluded, if there is one. */
    Optional<State> find() {
        if (!solver.solve()) {
            return Optional.empty();
        }
        final var picks = new Route[routers.size()];
        nodes.stream().filter(node -> solver.isTrue(picked[node.number()])).map(Node::route)
            .forEach(route -> picks[route.holder().index()] = route);
        return Optional.of(new State(picks));
    }

    /** Excludes all states in which every router uses the same exit as in this one. */
    void exclude(State state) {
        solver.addClause(byHolder().entrySet().stream().mapToInt(router -> state.exitOf(router.getKey())
            .map(exit -> Solver.not(
                anyPicked(router.getValue().stream().filter(node -> node.route().exit().equals(exit)).toList())))
            .orElseGet(() -> anyPicked(router.getValue()))).toArray());
    }

    private Map<Router, List<Node>> byHolder() {
        return nodes.stream()
            .collect(Collectors.groupingBy(node -> node.route().holder(), LinkedHashMap::new, Collectors.toList()));
    }

    private int anyPicked(List<Node> some) {
        return gates.or(some.stream().mapToInt(node -> picked[node.number()]).toArray());
    }

    private void defineSelection(List<Node> ofRouter) {
        budget.spend(2L * Network.ROUTE_STEPS * ofRouter.size());
        final var ranked = ofRouter.stream().sorted(Comparator.comparing(Node::route, ranking.order())).toList();
        // True when one of the routes so far is picked
        int taken = gates.never();
        for (var tier : runs(ranked, (one, other) -> ranking.sameTier(one.route(), other.route()))) {
            if (ranking.usesMed()) {
                medGroups(tier).forEach(this::defineUndercut);
            }
            for (var node : tier) {
                final int pick = picked[node.number()];
                final int eligible = gates.and(held[node.number()], Solver.not(undercut[node.number()]));
                gates.defineAnd(pick, eligible, Solver.not(taken));
                final int before = taken;
                taken = gates.or(before, eligible);
                // This and the next clause follow from the rest. They spare the solver from finding that out.
                solver.addClause(Solver.not(taken), before, pick);
            }
            for (var node : tier) {
                solver.addClause(Solver.not(held[node.number()]), taken);
            }
        }
    }

    private List<List<Node>> medGroups(List<Node> tier) {
        final var groups = new ArrayList<List<Node>>();
        for (var node : tier) {
            budget.spend((long) Network.CHECK_STEPS * groups.size());
            groups.stream().filter(group -> ranking.comparesMed(group.get(0).route(), node.route())).findFirst()
                .ifPresentOrElse(group -> group.add(node), () -> groups.add(new ArrayList<>(List.of(node))));
        }
        return groups;
    }

    private void defineUndercut(List<Node> group) {
        final var byMed = Comparator.comparing(Node::route, ranking.byMed());
        final var levels = runs(group.stream().sorted(byMed).toList(), (one, other) -> byMed.compare(one, other) == 0);
        int lowerHeld = gates.never();
        for (int i = 1; i < levels.size(); i++) {
            lowerHeld = gates.or(IntStream.concat(IntStream.of(lowerHeld),
                levels.get(i - 1).stream().mapToInt(node -> held[node.number()])).toArray());
            for (var node : levels.get(i)) {
                undercut[node.number()] = lowerHeld;
            }
        }
    }

    /** Cuts a sorted list into runs of nodes that are alike. */
    private static List<List<Node>> runs(List<Node> sorted, BiPredicate<Node, Node> alike) {
        final var runs = new ArrayList<List<Node>>();
        int start = 0;
        for (int end = 1; end <= sorted.size(); end++) {
            if (end == sorted.size() || !alike.test(sorted.get(start), sorted.get(end))) {
                runs.add(sorted.subList(start, end));
                start = end;
            }
        }
        return runs;
    }
}
