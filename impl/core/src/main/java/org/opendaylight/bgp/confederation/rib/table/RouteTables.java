package org.opendaylight.bgp.confederation.rib.table;

import static java.util.Objects.requireNonNull;

import java.net.InetAddress;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import org.eclipse.jdt.annotation.Nullable;
import org.opendaylight.bgp.confederation.api.AddressFamily;
import org.opendaylight.bgp.confederation.rules.Addresses;
import org.opendaylight.bgp.confederation.rules.Selector;
import org.opendaylight.bgp.confederation.settings.InstanceSettings;
import org.opendaylight.bgp.confederation.wire.Nlri;
import org.opendaylight.bgp.confederation.wire.WireRoute;

/** The routes of one instance: holds them, selects among them and tells the sessions what to look at again. */
public final class RouteTables {
    private final Map<AddressFamily, Map<Nlri, Destination>> tables = new EnumMap<>(AddressFamily.class);
    private final Map<AddressFamily, Integer> reachable = new EnumMap<>(AddressFamily.class);
    private final long[] keysAdded = new long[AddressFamily.values().length];
    private final Map<InetAddress, Peer> peers = new TreeMap<>(Addresses.ORDER);
    private final FlowGuard flows = new FlowGuard(this);
    private final ChangeLog changes;
    private InstanceSettings settings;
    private Selector<Path> selector;

    public RouteTables(InstanceSettings settings, ChangeLog changes) {
        this.settings = settings;
        this.changes = changes;
        selector = selectorFor(settings);
        // Insertion order keeps the routes of one UPDATE together, so a new neighbour gets them packed again.
        for (var family : AddressFamily.values()) {
            tables.put(family, new LinkedHashMap<>());
        }
    }

    public InstanceSettings settings() {
        return settings;
    }

    /** Takes new settings; the caller looks at the routes again. */
    public void settings(InstanceSettings newSettings) {
        settings = newSettings;
        selector = selectorFor(newSettings);
        flows.settingsChanged();
    }

    FlowGuard flows() {
        return flows;
    }

    public Selector<Path> selector() {
        return selector;
    }

    /** The neighbours by address; live. */
    public Map<InetAddress, Peer> peers() {
        return peers;
    }

    public Map<Nlri, Destination> table(AddressFamily family) {
        return Collections.unmodifiableMap(tables.get(family));
    }

    public Destination destination(AddressFamily family, Nlri key) {
        return tables.get(family).getOrDefault(key, Destination.EMPTY);
    }

    /** A count that rises whenever the family gets a key that it did not have. */
    public long keysAdded(AddressFamily family) {
        return keysAdded[family.ordinal()];
    }

    /** How many keys have a selected route. */
    public int reachableCount(AddressFamily family) {
        return reachable.getOrDefault(family, 0);
    }

    /** How many paths a family is configured to keep. */
    public int pathsKept(AddressFamily family) {
        return settings.families().getOrDefault(family, 1);
    }

    /** Replaces what the neighbour had announced under that key and path ID; null withdraws it. */
    public void put(AddressFamily family, WireRoute route, Peer peer, @Nullable Admission admission) {
        final var before = destination(family, route.key());
        final var old = before.find(peer, route.pathId());
        final var path = admission == null ? null : holdable(family, old,
            new Path(admission, route.nlri(), route.pathId(), old == null ? before.unusedLocalId() : old.localId()));
        if (old != null || path != null) {
            replaced(family, old, path);
            store(family, route.key(), before, before.replacing(old, path));
        }
    }

    /** Passes every path of a family through an edit that returns it, another in its place, or null to remove it. */
    public void edit(AddressFamily family, BiFunction<Nlri, Path, @Nullable Path> edit, boolean selectAgain) {
        for (var key : List.copyOf(tables.get(family).keySet())) {
            final var before = destination(family, key);
            final var paths = new ArrayList<Path>(before.paths().size());
            boolean changed = selectAgain;
            for (var old : before.paths()) {
                var path = edit.apply(key, old);
                if (path != old) {
                    path = path == null ? null : holdable(family, old, path);
                    replaced(family, old, path);
                    changed = true;
                }
                if (path != null) {
                    paths.add(path);
                }
            }
            if (changed) {
                store(family, key, before, paths);
            }
        }
    }

    /** As {@link #edit}, for the paths of one neighbour. */
    void editOwn(Peer peer, AddressFamily family, BiFunction<Nlri, Path, @Nullable Path> edit) {
        if (peer.counts(family).held() > 0) {
            edit(family, (key, path) -> path.peer() == peer ? edit.apply(key, path) : path, false);
        }
    }

    public void neighborTableChanged(AddressFamily family, Nlri key) {
        if (settings.neighborTables()) {
            changes.add(family, key);
        }
    }

    private static @Nullable Path holdable(AddressFamily family, @Nullable Path old, Path path) {
        return !path.isRefused() || old != null && old.isRefused() || path.peer().refusals().mayHold(family)
            ? path : null;
    }

    private static void replaced(AddressFamily family, @Nullable Path old, @Nullable Path path) {
        if (old != null) {
            old.peer().count(family, old, -1);
        }
        if (path != null) {
            path.peer().count(family, path, 1);
        }
        final var out = requireNonNull(path == null ? old : path).peer().subscriber();
        if (family == AddressFamily.ROUTE_TARGET_CONSTRAIN && out != null) {
            out.reviewRouteTargets();
        }
    }

    private void store(AddressFamily family, Nlri key, Destination before, List<Path> paths) {
        final var held = List.copyOf(paths);
        final var selected = select(family, held);
        if (held.isEmpty()) {
            tables.get(family).remove(key);
        } else if (tables.get(family).put(key, new Destination(held, selected)) == null) {
            keysAdded[family.ordinal()]++;
        }
        flows.stored(family, key);
        if (selected.isEmpty() != before.selected().isEmpty()) {
            reachable.merge(family, selected.isEmpty() ? -1 : 1, Integer::sum);
        }
        if (selected.equals(before.selected())) {
            neighborTableChanged(family, key);
            return;
        }
        changes.add(family, key);
        for (var peer : peers.values()) {
            final var out = peer.subscriber();
            if (out != null) {
                out.review(family, key);
            }
        }
    }

    private List<Path> select(AddressFamily family, List<Path> paths) {
        if (paths.size() == 1) {
            return paths.get(0).isAccepted() ? paths : List.of();
        }
        // A neighbour that may not have the best membership is sent the next one, so those are all ranked.
        return selector.best(paths.stream().filter(Path::isAccepted).toList(),
            family == AddressFamily.ROUTE_TARGET_CONSTRAIN ? InstanceSettings.ALL_PATHS : pathsKept(family));
    }

    private static Selector<Path> selectorFor(InstanceSettings settings) {
        return new Selector<>(settings.selection(), settings.costs()::costOf);
    }
}
