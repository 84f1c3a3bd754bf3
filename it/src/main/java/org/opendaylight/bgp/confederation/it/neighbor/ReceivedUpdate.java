package org.opendaylight.bgp.confederation.it.neighbor;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.opendaylight.bgp.confederation.it.Family;

/**
 * An UPDATE that was received.
 *
 * @param endOfRib the family of which this is the End-of-RIB marker, or null
 */
public record ReceivedUpdate(List<Nlri> withdrawn, Map<Nlri, Route> announced, List<Attribute> attributes,
        Family endOfRib) {
    /** Parses strictly: a repeated attribute, or a missing mandatory one, throws. */
    public static ReceivedUpdate parse(final byte[] body, final Predicate<Family> hasPathIds) {
        return parse(body, hasPathIds, true);
    }

    /** The same; on a two-octet session AS_PATH and AGGREGATOR are widened, and AS4_PATH is not merged in. */
    static ReceivedUpdate parse(final byte[] body, final Predicate<Family> hasPathIds, final boolean fourOctet) {
        final var in = new Fields(body);
        final var gone = destinations(Family.IPV4, new Fields(in.take(in.u16())), hasPathIds);
        final var block = new Fields(in.take(in.u16()));
        final var ordinary = new ArrayList<Attribute>();
        final var seen = new BitSet();
        Fields reach = null;
        Family emptied = Family.IPV4;
        while (block.hasMore()) {
            final var attribute = Attribute.read(block);
            if (seen.get(attribute.type())) {
                throw new IllegalArgumentException("Attribute " + attribute.type() + " stands twice");
            }
            seen.set(attribute.type());
            if (attribute.type() == Attribute.MP_REACH) {
                reach = new Fields(attribute.value());
            } else if (attribute.type() == Attribute.MP_UNREACH) {
                final var unreach = new Fields(attribute.value());
                emptied = Family.of(unreach.u16(), unreach.u8());
                gone.addAll(destinations(emptied, unreach, hasPathIds));
            } else {
                ordinary.add(fourOctet ? attribute : attribute.widened());
            }
        }

        final var routes = new LinkedHashMap<Nlri, Route>();
        if (in.hasMore()) {
            require(seen, Attribute.NEXT_HOP);
            final var route = new Route(ordinary, new Route(ordinary, null).attribute(Attribute.NEXT_HOP).value());
            destinations(Family.IPV4, in, hasPathIds).forEach(destination -> routes.put(destination, route));
        }
        if (reach != null) {
            final var family = Family.of(reach.u16(), reach.u8());
            final var route = new Route(ordinary, reach.take(reach.u8()));
            reach.u8();
            destinations(family, reach, hasPathIds).forEach(destination -> routes.put(destination, route));
        }
        if (!routes.isEmpty()) {
            require(seen, Attribute.ORIGIN);
            require(seen, Attribute.AS_PATH);
        }
        return new ReceivedUpdate(gone, routes, ordinary, gone.isEmpty() && routes.isEmpty() ? emptied : null);
    }

    private static void require(final BitSet seen, final int type) {
        if (!seen.get(type)) {
            throw new IllegalArgumentException("Mandatory attribute " + type + " is missing");
        }
    }

    private static List<Nlri> destinations(final Family family, final Fields in, final Predicate<Family> hasPathIds) {
        final boolean pathIds = hasPathIds.test(family);
        final var list = new ArrayList<Nlri>();
        while (in.hasMore()) {
            list.add(Nlri.read(family, in, pathIds));
        }
        return list;
    }
}
