package org.opendaylight.bgp.confederation.rib.send;

import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.Map;
import org.eclipse.jdt.annotation.Nullable;
import org.opendaylight.bgp.confederation.api.AddressFamily;
import org.opendaylight.bgp.confederation.api.NeighborKind;
import org.opendaylight.bgp.confederation.rib.table.Agreement;
import org.opendaylight.bgp.confederation.rib.table.Peer;
import org.opendaylight.bgp.confederation.rib.table.RibEvents;
import org.opendaylight.bgp.confederation.rib.table.RouteTables;
import org.opendaylight.bgp.confederation.rib.table.Subscriber;
import org.opendaylight.bgp.confederation.wire.Nlri;
import org.opendaylight.bgp.confederation.wire.RouteRefresh;
import org.opendaylight.bgp.confederation.wire.UpdateWriter;

/** The sending side of one established session. Guarded by the RIB's lock. */
public final class AdjRibOut implements Subscriber {
    /** Large enough to pack UPDATEs well, small enough to hold the lock for milliseconds. */
    private static final int KEYS_PER_BATCH = 4096;

    private final Peer peer;
    private final Agreement agreement;
    private final RouteTables tables;
    private final Runnable wake;
    private final Map<AddressFamily, OutTable> families = new LinkedHashMap<>();
    private final Deque<AddressFamily> refreshRequests = new ArrayDeque<>();
    private RouteTargetFilter routeTargets = RouteTargetFilter.EVERYTHING;
    private boolean routeTargetsChanged;
    private boolean awaitsMemberships;
    /** Whether the sender will poll again unasked, as it does when the session starts. */
    private boolean awake = true;

    public AdjRibOut(Peer peer, Agreement agreement, RouteTables tables, Runnable wake) {
        this.peer = peer;
        this.agreement = agreement;
        this.tables = tables;
        this.wake = wake;
        if (peer.neighbor().kind() != NeighborKind.APPLICATION) {
            // RFC 4684 section 6: the neighbour may wait for our memberships, so they go first
            agreement.families().stream()
                .sorted(Comparator.<AddressFamily, Boolean>comparing(f -> f != AddressFamily.ROUTE_TARGET_CONSTRAIN)
                    .thenComparing(Comparator.naturalOrder()))
                .forEach(family -> families.put(family, new OutTable(family, tables.table(family).keySet(),
                    RouteTargetFilter.constrains(family)
                        && agreement.families().contains(AddressFamily.ROUTE_TARGET_CONSTRAIN))));
        }
        routeTargetsChanged = families.containsKey(AddressFamily.ROUTE_TARGET_CONSTRAIN);
        awaitsMemberships = routeTargetsChanged;
    }

    /** Whether the End-of-RIB of VPN families waits for the neighbour's memberships, lest it purge its routes. */
    public boolean awaitsMemberships() {
        return awaitsMemberships;
    }

    public void membershipsKnown() {
        if (awaitsMemberships) {
            awaitsMemberships = false;
            updateRouteTargets();
            families.values().forEach(OutTable::releaseEndOfRib);
            wake();
        }
    }

    public Peer peer() {
        return peer;
    }

    public Agreement agreement() {
        return agreement;
    }

    /** The tables of the families that are sent. */
    public Map<AddressFamily, OutTable> families() {
        return Collections.unmodifiableMap(families);
    }

    @Override
    public void review(AddressFamily family, Nlri key) {
        final var table = families.get(family);
        if (table != null) {
            table.review(key);
            wake();
        }
    }

    public void reviewAll() {
        families.forEach((family, table) -> table.reviewAll(tables.table(family).keySet()));
        wake();
    }

    @Override
    public void reviewRouteTargets() {
        routeTargetsChanged = families.containsKey(AddressFamily.ROUTE_TARGET_CONSTRAIN);
        wake();
    }

    public void repeat(AddressFamily family) {
        final var table = families.get(family);
        if (table != null) {
            table.repeat();
            wake();
        }
    }

    /** Asks the neighbour to send a family again; false if the session cannot. */
    public boolean requestRefresh(AddressFamily family) {
        final boolean possible = agreement.refresh() != Agreement.Refresh.NONE && families.containsKey(family);
        if (possible && !refreshRequests.contains(family)) {
            refreshRequests.add(family);
            wake();
        }
        return possible;
    }

    void wake() {
        if (!awake) {
            awake = true;
            wake.run();
        }
    }

    /** An exporter on the neighbour's present settings and memberships. */
    public Exporter exporter(AddressFamily family) {
        updateRouteTargets();
        return new Exporter(tables.settings().speaker(), family, peer.settings(), agreement, routeTargets);
    }

    /** The next messages, or null if there is no work until the next wake. */
    public @Nullable Outgoing poll(RibEvents events) {
        if (!refreshRequests.isEmpty()) {
            return new Outgoing(marker(refreshRequests.remove(), RouteRefresh.Step.REQUEST), 0);
        }
        updateRouteTargets();
        for (var entry : families.entrySet()) {
            if (entry.getValue().hasWork()) {
                return flush(entry.getKey(), events);
            }
        }
        awake = false;
        return null;
    }

    private Outgoing flush(AddressFamily family, RibEvents events) {
        // To the back of the line, so that a busy family cannot starve the others.
        final var table = families.remove(family);
        families.put(family, table);

        final var step = table.nextRefreshStep();
        if (step != null) {
            return new Outgoing(agreement.refresh() == Agreement.Refresh.ENHANCED ? marker(family, step)
                : ByteBuffer.allocate(0), 0);
        }
        final var exporter = exporter(family);
        final var writer = new UpdateWriter(family, peer.neighbor().kind(), agreement.sendPaths().containsKey(family),
            agreement.maxMessageSize());
        table.flush(KEYS_PER_BATCH, key -> exporter.decide(key, tables.destination(family, key)), writer,
            new OutTable.Observer() {
                @Override
                public void changed(Nlri key) {
                    tables.neighborTableChanged(family, key);
                }

                @Override
                public void tooLarge(Nlri key) {
                    peer.countTooLarge();
                    events.routeTooLarge(tables.settings().name(), peer.neighbor(), family, key);
                }

                @Override
                public void memberNumberShown(Nlri key) {
                    if (peer.countMemberNumberShown()) {
                        events.memberNumberShown(tables.settings().name(), peer.neighbor(), family, key);
                    }
                }
            });
        return new Outgoing(ByteBuffer.wrap(writer.finish()), writer.count());
    }

    private static ByteBuffer marker(AddressFamily family, RouteRefresh.Step step) {
        return ByteBuffer.wrap(new RouteRefresh(family, step).encode());
    }

    private void updateRouteTargets() {
        if (!routeTargetsChanged) {
            return;
        }
        routeTargetsChanged = false;
        final var current = RouteTargetFilter.of(peer, tables.table(AddressFamily.ROUTE_TARGET_CONSTRAIN));
        if (!current.equals(routeTargets)) {
            routeTargets = current;
            families.forEach((family, table) -> {
                if (RouteTargetFilter.constrains(family)) {
                    table.reviewAll(tables.table(family).keySet());
                }
            });
        }
    }
}
