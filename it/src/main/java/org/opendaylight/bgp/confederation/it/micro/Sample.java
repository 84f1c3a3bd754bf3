package org.opendaylight.bgp.confederation.it.micro;

import com.google.common.primitives.ImmutableIntArray;
import java.util.Set;
import org.opendaylight.bgp.confederation.api.AsPath;
import org.opendaylight.bgp.confederation.api.Confederation;
import org.opendaylight.bgp.confederation.api.NeighborKind;
import org.opendaylight.bgp.confederation.rules.Addresses;
import org.opendaylight.bgp.confederation.rules.Candidate;
import org.opendaylight.bgp.confederation.rules.Neighbor;
import org.opendaylight.bgp.confederation.rules.RouteAttributes;
import org.opendaylight.bgp.confederation.rules.Speaker;

/** A speaker and routes of the usual size, for the benchmarks to share. */
final class Sample {
    static final Speaker SPEAKER = new Speaker(new Confederation(64500, 65001, Set.of(65002L)), 1, 1, Set.of());

    /** A route from a neighbour. */
    record Route(Neighbor neighbor, int routerId, long pathId, RouteAttributes attributes) implements Candidate {
    }

    private Sample() {
    }

    static Neighbor neighbor(int number, NeighborKind kind) {
        return Neighbor.of(Addresses.parse("192.0.2." + number), kind == NeighborKind.OUTSIDE ? 100 : 65002, kind,
            kind == NeighborKind.INTERNAL);
    }

    /** Routes that tie until MED or later. */
    static Route route(int number) {
        return new Route(neighbor(number, NeighborKind.MEMBER), number, 0, RouteAttributes.builder()
            .path(AsPath.parse("(65002 65003) " + (7 + number % 3) + " 3356 1299 64496")).med(number % 2).localPref(100)
            .nextHop(Addresses.parse("198.51.100." + number)).communities(ImmutableIntArray.of(1, 2, 3)).build());
    }
}
