package org.opendaylight.bgp.confederation.design.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;

/** The shortest paths over the links of a design, worked out when first asked for. Not thread-safe. */
public final class Igp {
    public static final long UNREACHABLE = Long.MAX_VALUE;

    private final List<List<Hop>> hops = new ArrayList<>();
    private final long[][] costsTo;

    private record Hop(Router router, long cost) {
    }

    public Igp(Design design) {
        costsTo = new long[design.routers().size()][];
        design.routers().forEach(router -> hops.add(new ArrayList<>()));
        for (var link : design.links()) {
            link.ends().routers()
                .forEach(end -> hops.get(end.index()).add(new Hop(link.ends().opposite(end), link.cost())));
        }
    }

    /** The cost of the cheapest path, or {@link #UNREACHABLE}. */
    public long cost(Router from, Router to) {
        if (costsTo[to.index()] == null) {
            costsTo[to.index()] = dijkstra(to);
        }
        return costsTo[to.index()][from.index()];
    }

    /** Every router that a packet may be handed to on a cheapest path to a router that can be reached. */
    public List<Router> nextHops(Router from, Router to) {
        final long cost = cost(from, to);
        return hops.get(from.index()).stream().filter(hop -> cost(hop.router(), to) == cost - hop.cost())
            .map(Hop::router).toList();
    }

    private long[] dijkstra(Router start) {
        final long[] costs = new long[costsTo.length];
        Arrays.fill(costs, UNREACHABLE);
        costs[start.index()] = 0;
        final var queue = new PriorityQueue<>(Comparator.comparingLong(Hop::cost));
        queue.add(new Hop(start, 0));
        while (!queue.isEmpty()) {
            final var reached = queue.remove();
            if (reached.cost() > costs[reached.router().index()]) {
                continue;
            }
            for (var hop : hops.get(reached.router().index())) {
                final long cost = reached.cost() + hop.cost();
                if (cost < costs[hop.router().index()]) {
                    costs[hop.router().index()] = cost;
                    queue.add(new Hop(hop.router(), cost));
                }
            }
        }
        return costs;
    }
}
