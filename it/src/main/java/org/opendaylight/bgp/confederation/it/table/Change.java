package org.opendaylight.bgp.confederation.it.table;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.opendaylight.bgp.confederation.it.neighbor.Attribute;
import org.opendaylight.bgp.confederation.it.neighbor.Bytes;
import org.opendaylight.bgp.confederation.it.neighbor.Nlri;
import org.opendaylight.bgp.confederation.it.neighbor.Update;

/**
 * One UPDATE's worth of routes of one family, ready to be sent by any neighbour.
 *
 * @param path the ordinary path behind the sender's own part; null for a withdrawal
 * @param attributes every other attribute except next hop and LOCAL_PREF, which belong to the sender
 */
public record Change(List<Nlri> destinations, String path, List<Attribute> attributes) {
    /** Keeps an UPDATE under 4096 bytes with room for its attributes and a few prepends. */
    private static final int MOST_ROUTE_BYTES = 3000;

    public static Change withdrawal(List<Nlri> destinations) {
        return new Change(destinations, null, List.of());
    }

    /** The UPDATEs on the wire, as sent by a neighbour that puts {@code ownPath} in front. */
    public static byte[] encode(List<Change> changes, String ownPath) {
        var out = new Bytes();
        changes.stream().flatMap(Change::split).forEach(change -> out.add(change.toUpdate(ownPath).encode()));
        return out.toArray();
    }

    /** The path that each destination has after all the changes. */
    public static Map<Nlri, String> outcome(List<Change> changes) {
        var paths = new LinkedHashMap<Nlri, String>();
        changes.forEach(change -> change.destinations.forEach(destination -> paths.compute(destination,
            (key, earlier) -> change.path)));
        return paths;
    }

    private Stream<Change> split() {
        var parts = new ArrayList<Change>();
        int from = 0;
        int size = 0;
        for (int index = 0; index < destinations.size(); index++) {
            size += destinations.get(index).bytes().length;
            if (size >= MOST_ROUTE_BYTES || index == destinations.size() - 1) {
                parts.add(new Change(destinations.subList(from, index + 1), path, attributes));
                from = index + 1;
                size = 0;
            }
        }
        return parts.stream();
    }

    private Update toUpdate(String ownPath) {
        if (path == null) {
            return Update.withdraw(destinations);
        }
        var update = Update.announce(destinations).path(ownPath + " " + path);
        attributes.forEach(attribute -> update.attribute(attribute.flags(), attribute.type(), attribute.value()));
        return update;
    }
}
