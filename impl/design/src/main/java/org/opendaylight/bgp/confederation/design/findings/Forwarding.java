package org.opendaylight.bgp.confederation.design.findings;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import org.opendaylight.bgp.confederation.design.model.Router;
import org.opendaylight.bgp.confederation.design.search.Network;
import org.opendaylight.bgp.confederation.design.search.State;

/**
 * Follows packets through a stable state. There are no tunnels: each router hands a packet to any IGP neighbour on a
 * cheapest path to its own exit, and that neighbour decides again.
 */
public final class Forwarding {
    private Forwarding() {
    }

    /** The routers of one forwarding loop in the order of travel, or none. */
    public static List<Router> loop(Network network, State state) {
        final var cleared = new HashSet<Router>();
        for (var start : network.design().routers()) {
            // Depth first, with a stack of our own because a path may be as long as the design is large
            final var path = new ArrayList<Router>();
            final var untried = new HashMap<Router, Iterator<Router>>();
            path.add(start);
            while (!path.isEmpty()) {
                final var last = path.get(path.size() - 1);
                final var hops = untried.computeIfAbsent(last, router -> nextHops(network, state, router).iterator());
                if (!hops.hasNext()) {
                    cleared.add(path.remove(path.size() - 1));
                    continue;
                }
                final var next = hops.next();
                if (!cleared.contains(next)) {
                    if (untried.containsKey(next)) {
                        return List.copyOf(path.subList(path.indexOf(next), path.size()));
                    }
                    path.add(next);
                }
            }
        }
        return List.of();
    }

    private static List<Router> nextHops(Network network, State state, Router router) {
        return state.exitOf(router).map(exit -> network.igp().nextHops(router, exit.router())).orElse(List.of());
    }
}
