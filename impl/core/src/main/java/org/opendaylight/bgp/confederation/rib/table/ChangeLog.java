package org.opendaylight.bgp.confederation.rib.table;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.opendaylight.bgp.confederation.api.AddressFamily;
import org.opendaylight.bgp.confederation.wire.Nlri;

/** The keys whose routes the datastore may show wrongly by now. Guarded by the RIB's lock. */
public final class ChangeLog {
    private final Map<AddressFamily, KeyQueue> keys = new EnumMap<>(AddressFamily.class);
    private Runnable listener = () -> { };
    private boolean announced;
    private long additions;

    /** Sets who is told, once, that there is something to take. */
    public void listen(Runnable newListener) {
        listener = newListener;
        announced = false;
        touch();
    }

    public void add(AddressFamily family, Nlri key) {
        keys.computeIfAbsent(family, unused -> new KeyQueue()).add(key);
        additions++;
        touch();
    }

    /** Notes a change that is no route's: a neighbour came, went or finished its table. */
    public void touch() {
        if (!announced) {
            announced = true;
            listener.run();
        }
    }

    public int size() {
        return keys.values().stream().mapToInt(KeyQueue::size).sum();
    }

    public long additions() {
        return additions;
    }

    /** Takes at most that many keys of each family, and tells the listener again if any are left. */
    public Map<AddressFamily, List<Nlri>> take(int most) {
        final var taken = new EnumMap<AddressFamily, List<Nlri>>(AddressFamily.class);
        keys.forEach((family, queue) -> taken.put(family, queue.take(most)));
        announced = false;
        if (size() > 0) {
            touch();
        }
        return taken;
    }
}
