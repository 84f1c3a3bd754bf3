package org.opendaylight.bgp.confederation.rib.send;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.eclipse.jdt.annotation.Nullable;
import org.opendaylight.bgp.confederation.api.AddressFamily;
import org.opendaylight.bgp.confederation.api.WithholdReason;
import org.opendaylight.bgp.confederation.rib.table.KeyQueue;
import org.opendaylight.bgp.confederation.wire.Nlri;
import org.opendaylight.bgp.confederation.wire.NlriNumbers;
import org.opendaylight.bgp.confederation.wire.RouteRefresh;
import org.opendaylight.bgp.confederation.wire.UpdateWriter;

/**
 * What one neighbour has been sent in one family, and which keys may have changed since. Changes are worked out only
 * when the socket has room, so a slow neighbour costs one queue entry per route however often that route changes.
 */
public final class OutTable {
    private static final int END_OF_RIB_SENT = -1;

    private final Map<Nlri, List<Advertisement>> sent = new HashMap<>();
    private final KeyQueue queue = new KeyQueue();
    private final Set<Nlri> toRepeat = new HashSet<>();
    private final @Nullable SharedNames sharedNames;
    private int untilEndOfRib;
    private int sentCount;
    private boolean endOfRibHeld;
    private boolean refreshWanted;
    private boolean refreshing;

    /** Hears what {@link #flush} did with each key. */
    interface Observer {
        void changed(Nlri key);

        void tooLarge(Nlri key);

        void memberNumberShown(Nlri key);
    }

    OutTable(AddressFamily family, Collection<Nlri> initialKeys, boolean endOfRibHeld) {
        sharedNames = NlriNumbers.namesAnAs(family) ? new SharedNames() : null;
        this.endOfRibHeld = endOfRibHeld;
        queue.addAll(initialKeys);
        untilEndOfRib = queue.size();
    }

    void review(Nlri key) {
        queue.add(key);
    }

    void reviewAll(Collection<Nlri> keys) {
        queue.addAll(keys);
    }

    /** Sends everything again, changed or not (RFC 2918). */
    void repeat() {
        refreshWanted = true;
    }

    void releaseEndOfRib() {
        if (endOfRibHeld) {
            endOfRibHeld = false;
            untilEndOfRib = queue.size();
        }
    }

    /** Begins or ends a refresh if that is due, which is never before End-of-RIB (RFC 7313 section 4). */
    RouteRefresh.@Nullable Step nextRefreshStep() {
        if (refreshing && toRepeat.isEmpty()) {
            refreshing = false;
            return RouteRefresh.Step.END;
        }
        if (refreshing || !refreshWanted || untilEndOfRib != END_OF_RIB_SENT) {
            return null;
        }
        refreshWanted = false;
        refreshing = true;
        queue.addAll(sent.keySet());
        toRepeat.addAll(sent.keySet());
        return RouteRefresh.Step.BEGIN;
    }

    boolean hasWork() {
        return queue.size() > 0 || !endOfRibHeld && (untilEndOfRib != END_OF_RIB_SENT || refreshWanted || refreshing);
    }

    public Set<Nlri> sentKeys() {
        return Collections.unmodifiableSet(sent.keySet());
    }

    public List<Advertisement> sent(Nlri key) {
        return sent.getOrDefault(key, List.of());
    }

    public int sentCount() {
        return sentCount;
    }

    /** Brings the neighbour up to date on at most that many keys. */
    void flush(int most, Function<Nlri, List<Exporter.Decision>> decide, UpdateWriter writer, Observer observer) {
        final var keys = queue.take(most);
        for (var key : keys) {
            if (update(key, decide.apply(key), writer, observer)) {
                observer.changed(key);
            }
        }
        if (sharedNames != null) {
            sharedNames.withdrawUnused(writer);
        }
        if (untilEndOfRib != END_OF_RIB_SENT && !endOfRibHeld) {
            untilEndOfRib -= keys.size();
            if (untilEndOfRib <= 0) {
                writer.endOfRib();
                untilEndOfRib = END_OF_RIB_SENT;
            }
        }
    }

    private boolean update(Nlri key, List<Exporter.Decision> decisions, UpdateWriter writer, Observer observer) {
        final var before = sent(key);
        final boolean repeat = toRepeat.remove(key);
        final var after = new ArrayList<Advertisement>(decisions.size());
        for (var decision : decisions) {
            if (decision.export() instanceof Export.Sent export) {
                final var advertisement = new Advertisement(decision.pathId(), decision.nlri(), export.attributes());
                after.add(advertisement);
                if (repeat || !before.contains(advertisement)) {
                    writer.announce(export.encoded(), advertisement.nlri(), advertisement.pathId());
                    if (decision.showsMember()) {
                        observer.memberNumberShown(key);
                    }
                }
            } else if (((Export.Withheld) decision.export()).reason() == WithholdReason.TOO_LARGE) {
                observer.tooLarge(key);
            }
        }
        if (sharedNames != null) {
            sharedNames.replace(before, after);
        } else {
            for (var old : before) {
                if (after.stream().noneMatch(advertisement -> advertisement.pathId() == old.pathId())) {
                    writer.withdraw(key, old.pathId());
                }
            }
        }
        sentCount += after.size() - before.size();
        if (after.isEmpty()) {
            sent.remove(key);
        } else {
            sent.put(key, List.copyOf(after));
        }
        return !after.equals(before);
    }
}
