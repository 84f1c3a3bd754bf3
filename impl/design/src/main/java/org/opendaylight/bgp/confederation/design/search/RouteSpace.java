package org.opendaylight.bgp.confederation.design.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.stream.Collectors;
import org.eclipse.jdt.annotation.Nullable;
import org.opendaylight.bgp.confederation.api.NeighborKind;
import org.opendaylight.bgp.confederation.design.model.Exit;
import org.opendaylight.bgp.confederation.design.model.Router;

/**
 * Every route that can matter to some router in a stable state, found by passing the exits on in every way that the
 * rules allow. A route is left out only where another one is sure to be there with it and to eclipse it.
 */
public final class RouteSpace {
    /** Bounds the memory of a search. */
    public static final int MAX_ROUTES = 250_000;
    private static final int MAX_PASSES = 8 * MAX_ROUTES;

    // A route comes after all that it can be made from: passing it on adds a member, or a cluster within a member.
    private static final Comparator<Node> BY_DISTANCE = Comparator.<Node>comparingInt(node -> node.memberHops)
        .thenComparing(node -> node.route.neighbor().kind() == NeighborKind.INTERNAL)
        .thenComparingInt(node -> node.route.attributes().clusterList().length())
        .thenComparingInt(node -> node.number);

    private final Network network;
    private final Ranking ranking;
    private final Budget budget;
    private final Map<Router, List<Route>> arrivals;
    private final Map<Route, Node> nodes = new LinkedHashMap<>();
    private final PriorityQueue<Node> unsent = new PriorityQueue<>(BY_DISTANCE);
    private int passes;

    /** A route with the picks of a neighbour that bring it about. An exit needs none. */
    static final class Node {
        private final Route route;
        private final int number;
        private final int memberHops;
        private final List<Node> sources = new ArrayList<>(1);
        // The nearest route that is picked somewhere whenever this one is held
        private @Nullable Node dominator;

        private Node(Route route, int number) {
            this.route = route;
            this.number = number;
            memberHops = route.attributes().path().memberHops();
        }

        Route route() {
            return route;
        }

        /** Its place in {@link RouteSpace#nodes()}. */
        int number() {
            return number;
        }

        List<Node> sources() {
            return sources;
        }
    }

    RouteSpace(Network network, Ranking ranking, List<Exit> exits, Budget budget) {
        this.network = network;
        this.ranking = ranking;
        this.budget = budget;
        final var routes = network.arrivals(exits);
        arrivals = routes.stream().collect(Collectors.groupingBy(Route::holder));
        routes.forEach(this::nodeOf);
        while (!unsent.isEmpty()) {
            final var node = unsent.remove();
            if (!losesToAnExit(node.route, routes)) {
                passOn(node);
            }
        }
    }

    List<Node> nodes() {
        return List.copyOf(nodes.values());
    }

    private void passOn(Node source) {
        for (var peering : network.peerings(source.route.holder())) {
            network.pass(source.route, peering, budget).filter(route -> !isDetour(route, source)).ifPresent(route -> {
                if (++passes > MAX_PASSES) {
                    throw new BudgetExhaustedException(Bound.ROUTES);
                }
                final var node = nodeOf(route);
                node.dominator = node.sources.isEmpty() ? source : commonDominator(node.dominator, source);
                node.sources.add(source);
            });
        }
    }

    private Node nodeOf(Route route) {
        budget.spend(Network.ROUTE_STEPS);
        var node = nodes.get(route);
        if (node == null) {
            if (nodes.size() == MAX_ROUTES) {
                throw new BudgetExhaustedException(Bound.ROUTES);
            }
            node = new Node(route, nodes.size());
            nodes.put(route, node);
            unsent.add(node);
        }
        return node;
    }

    /** Whether the holder, which always has its own exits, can never pick the route. */
    private boolean losesToAnExit(Route route, List<Route> exits) {
        for (var own : arrivals.getOrDefault(route.holder(), List.of())) {
            budget.spend(Network.ROUTE_STEPS + exits.size());
            // An exit with the lowest MED of its group survives the MED step, so it beats all that it ranks above.
            if (ranking.eclipses(own, route) || ranking.order().compare(own, route) < 0 && exits.stream()
                    .noneMatch(other -> ranking.comparesMed(other, own) && ranking.byMed().compare(other, own) < 0)) {
                return true;
            }
        }
        return false;
    }

    /** Whether a router that the route must have come through gives the holder a better one directly. */
    private boolean isDetour(Route route, Node source) {
        for (var earlier = source.dominator; earlier != null; earlier = earlier.dominator) {
            budget.spend(Network.CHECK_STEPS);
            final var picked = earlier.route;
            if (network.peering(picked.holder(), route.holder()).flatMap(direct -> network.pass(picked, direct, budget))
                    .filter(shortcut -> ranking.eclipses(shortcut, route)).isPresent()) {
                return true;
            }
        }
        return false;
    }

    private @Nullable Node commonDominator(@Nullable Node one, Node other) {
        var left = one;
        var right = other;
        while (left != null && right != null && left.number != right.number) {
            budget.spend(Network.CHECK_STEPS);
            if (BY_DISTANCE.compare(left, right) > 0) {
                left = left.dominator;
            } else {
                right = right.dominator;
            }
        }
        return right == null ? null : left;
    }
}
