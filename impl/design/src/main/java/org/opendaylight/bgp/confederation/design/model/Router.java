package org.opendaylight.bgp.confederation.design.model;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;

/**
 * A BGP speaker of a design.
 *
 * @param index its place in the design's list, from 0
 */
public record Router(int index, String name, long memberAs, int routerId, int clusterId) {
    /** The order of the design. */
    public static final Comparator<Router> ORDER = Comparator.comparingInt(Router::index);

    /** The names of the routers, each once, in the order of the design. */
    public static List<String> names(Collection<Router> routers) {
        return routers.stream().distinct().sorted(ORDER).map(Router::name).toList();
    }
}
