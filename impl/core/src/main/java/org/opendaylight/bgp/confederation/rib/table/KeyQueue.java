package org.opendaylight.bgp.confederation.rib.table;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.opendaylight.bgp.confederation.wire.Nlri;

/** Keys that wait to be looked at, each once, in the order in which they were first added. */
public final class KeyQueue {
    private Set<Nlri> keys = new LinkedHashSet<>();

    public void add(Nlri key) {
        keys.add(key);
    }

    public void addAll(Collection<Nlri> more) {
        keys.addAll(more);
    }

    public int size() {
        return keys.size();
    }

    public List<Nlri> take(int most) {
        final var taken = new ArrayList<Nlri>(Math.min(most, keys.size()));
        if (keys.size() <= most) {
            taken.addAll(keys);
            // A hash table never shrinks, and this one may have held every route.
            keys = new LinkedHashSet<>();
            return taken;
        }
        for (var iterator = keys.iterator(); taken.size() < most; iterator.remove()) {
            taken.add(iterator.next());
        }
        return taken;
    }
}
