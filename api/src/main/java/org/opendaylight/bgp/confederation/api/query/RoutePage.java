package org.opendaylight.bgp.confederation.api.query;

import java.util.List;
import org.eclipse.jdt.annotation.Nullable;

/**
 * Routes by family and prefix, the best of each prefix first.
 *
 * @param next where the next page starts; null on the last
 */
public record RoutePage(List<HeldRoute> routes, @Nullable String next) {
    public RoutePage {
        routes = List.copyOf(routes);
    }
}
