package org.opendaylight.bgp.confederation.rules;

import java.util.Map;
import java.util.Set;
import org.opendaylight.bgp.confederation.api.AddressFamily;
import org.opendaylight.bgp.confederation.api.AsPath;
import org.opendaylight.bgp.confederation.api.Confederation;
import org.opendaylight.bgp.confederation.api.NeighborKind;

/** Member 65001 of confederation 64500, whose other members are 65002 and 65003, and one neighbour of each kind. */
public final class Fixtures {
    public static final Speaker SPEAKER = new Speaker(new Confederation(64500, 65001, Set.of(65002L, 65003L)),
        id("10.0.0.1"), id("10.9.9.9"), Set.of(id("10.8.8.8")));
    public static final Neighbor INTERNAL = neighbor(1, 65001, NeighborKind.INTERNAL, false);
    public static final Neighbor OTHER_INTERNAL = neighbor(2, 65001, NeighborKind.INTERNAL, false);
    public static final Neighbor CLIENT = neighbor(3, 65001, NeighborKind.INTERNAL, true);
    public static final Neighbor OTHER_CLIENT = neighbor(4, 65001, NeighborKind.INTERNAL, true);
    public static final Neighbor MEMBER = neighbor(5, 65002, NeighborKind.MEMBER, false);
    public static final Neighbor OUTSIDE = neighbor(6, 100, NeighborKind.OUTSIDE, false);
    public static final Neighbor APPLICATION = neighbor(7, 65001, NeighborKind.APPLICATION, false);

    public record Heard(Neighbor neighbor, int routerId, long pathId, RouteAttributes attributes) implements Candidate {
    }

    private Fixtures() {
    }

    public static int id(String text) {
        return Addresses.parseId(text);
    }

    /** The neighbour at 192.0.2.{@code host}. */
    public static Neighbor neighbor(int host, long as, NeighborKind kind, boolean client) {
        return Neighbor.of(Addresses.parse("192.0.2." + host), as, kind, client);
    }

    public static Neighbor receiving(Neighbor base, ReceiveOptions options) {
        return new Neighbor(base.address(), base.as(), base.kind(), base.client(), base.clusterId(), options,
            base.sending());
    }

    public static Neighbor sending(Neighbor base, SendOptions options) {
        return new Neighbor(base.address(), base.as(), base.kind(), base.client(), base.clusterId(), base.receiving(),
            options);
    }

    public static RouteAttributes.Builder route(String path) {
        return RouteAttributes.builder().path(AsPath.parse(path)).localPref(100)
            .nextHop(Addresses.parse("198.51.100.1"));
    }

    /** A route from a neighbour whose router ID is 10.1.1.x for its address 192.0.2.x. */
    public static Heard heard(Neighbor from, RouteAttributes.Builder route) {
        return new Heard(from, id("10.1.1.0") | Byte.toUnsignedInt(from.address().getAddress()[3]), 0, route.build());
    }

    /** What the send rules make of an IPv4 route that export policy left alone. */
    public static RouteAttributes sent(Neighbor from, Neighbor to, RouteAttributes.Builder route) {
        return SendRules.rewrite(SPEAKER, AddressFamily.IPV4_UNICAST, heard(from, route), to,
            PolicyResult.Accepted.unchanged(route.build()));
    }

    /** The neighbour of that name among the constants. */
    public static Neighbor named(String name) {
        return Map.of("INTERNAL", INTERNAL, "OTHER_INTERNAL", OTHER_INTERNAL, "CLIENT", CLIENT, "OTHER_CLIENT",
            OTHER_CLIENT, "MEMBER", MEMBER, "OUTSIDE", OUTSIDE, "APPLICATION", APPLICATION).get(name);
    }
}
