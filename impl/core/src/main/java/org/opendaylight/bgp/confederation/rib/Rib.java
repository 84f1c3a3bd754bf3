package org.opendaylight.bgp.confederation.rib;

import java.net.InetAddress;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.eclipse.jdt.annotation.Nullable;
import org.opendaylight.bgp.confederation.api.AddressFamily;
import org.opendaylight.bgp.confederation.rib.send.AdjRibOut;
import org.opendaylight.bgp.confederation.rib.table.Admission;
import org.opendaylight.bgp.confederation.rib.table.Agreement;
import org.opendaylight.bgp.confederation.rib.table.ChangeLog;
import org.opendaylight.bgp.confederation.rib.table.Peer;
import org.opendaylight.bgp.confederation.rib.table.RefusalRecord;
import org.opendaylight.bgp.confederation.rib.table.RibEvents;
import org.opendaylight.bgp.confederation.rib.table.RouteTables;
import org.opendaylight.bgp.confederation.rib.table.StaleRoutes;
import org.opendaylight.bgp.confederation.settings.InstanceSettings;
import org.opendaylight.bgp.confederation.settings.RouteSource;
import org.opendaylight.bgp.confederation.wire.Nlri;
import org.opendaylight.bgp.confederation.wire.RouteRefresh;

/**
 * The routing information base of one confederation instance. Thread-safe: its monitor guards this package and
 * those below it, and is never held while waiting for a socket or the datastore.
 */
public final class Rib {
    /** RFC 4684 section 6. */
    private static final int MEMBERSHIP_SECONDS = 60;

    private final ScheduledExecutorService scheduler;
    private final ChangeLog changes = new ChangeLog();
    private final Map<Peer, AdjRibOut> outs = new HashMap<>();
    private final RouteTables tables;
    private final StaleRoutes staleRoutes;
    private final RibEvents events;

    public Rib(InstanceSettings settings, RibEvents events, ScheduledExecutorService scheduler) {
        this.events = events;
        this.scheduler = scheduler;
        tables = new RouteTables(settings, changes);
        staleRoutes = new StaleRoutes(tables, scheduler, this);
        settings.neighbors().forEach((address, neighbor) -> tables.peers().put(address, new Peer(neighbor)));
    }

    public synchronized InstanceSettings settings() {
        return tables.settings();
    }

    /**
     * Applies new settings to the routes already held. A neighbour that is gone, or whose source has changed, loses its
     * {@link RibSession} at once, and its routes unless the new source continues the old. Closing its socket is up to
     * the caller.
     */
    public synchronized void reconfigure(InstanceSettings next) {
        final var previous = tables.settings();
        for (var peer : List.copyOf(tables.peers().values())) {
            final var settings = next.neighbors().get(peer.neighbor().address());
            if (settings == null || !settings.source().equals(peer.settings().source())) {
                final var agreement = peer.agreement();
                final boolean readAgain = settings != null && settings.source().continues(peer.settings().source());
                end(peer, readAgain && agreement != null ? agreement.restart() : Agreement.Restart.NONE);
            }
            if (settings == null) {
                tables.peers().remove(peer.neighbor().address());
            }
        }
        next.neighbors().forEach((address, neighbor) ->
            tables.peers().computeIfAbsent(address, unused -> new Peer(neighbor)).settings(neighbor));
        tables.settings(next);
        new Reevaluation(this, previous).run();
        if (previous.neighborTables() != next.neighborTables() || !previous.families().equals(next.families())) {
            feed().takeEverythingAgain();
        }
        changes.touch();
    }

    /**
     * Starts a session, in place of any earlier one with that neighbour.
     *
     * @param source the settings that it was opened with
     * @param wake called under the lock when {@link RibSession#poll()} has work again
     * @return empty if the neighbour is no longer configured that way
     */
    public synchronized Optional<RibSession> open(InetAddress address, RouteSource source, Agreement agreement,
            OptionalLong ownRestartSeconds, Runnable wake) {
        final var peer = tables.peers().get(address);
        if (peer == null || !peer.settings().source().equals(source)) {
            return Optional.empty();
        }
        final var earlier = out(peer);
        if (earlier != null) {
            end(peer, earlier.agreement().restart());
        }
        // After our own restart the neighbour has lost nothing, whatever its forwarding flags say.
        staleRoutes.sessionBack(peer,
            ownRestartSeconds.isPresent() ? agreement.restart().graceful() : agreement.restart().preserved(),
            ownRestartSeconds.orElse(StaleRoutes.END_OF_RIB_SECONDS));
        final var out = new AdjRibOut(peer, agreement, tables, wake);
        if (out.awaitsMemberships()) {
            scheduler.schedule(() -> {
                synchronized (this) {
                    out.membershipsKnown();
                }
            }, MEMBERSHIP_SECONDS, TimeUnit.SECONDS);
        }
        outs.put(peer, out);
        peer.up(out, agreement);
        changes.touch();
        return Optional.of(new RibSession(this, out));
    }

    /** The tables as rows, for the datastore. */
    public TableFeed feed() {
        return new TableFeed(this, changes);
    }

    /** Ends every session without a word to the others, which are about to be closed too. */
    public synchronized void close() {
        staleRoutes.stopTimers();
        tables.peers().values().forEach(Peer::down);
        tables.peers().clear();
        outs.clear();
    }

    public RouteTables tables() {
        return tables;
    }

    /** The sending side of the neighbour's session; null while that is down. */
    public @Nullable AdjRibOut out(Peer peer) {
        return outs.get(peer);
    }

    RibEvents events() {
        return events;
    }

    public boolean keepsStaleRoutes(Peer peer) {
        return staleRoutes.keeps(peer);
    }

    void end(Peer peer, Agreement.Restart restart) {
        final var out = outs.remove(peer);
        peer.down();
        if (out != null) {
            out.families().forEach((family, table) ->
                table.sentKeys().forEach(key -> tables.neighborTableChanged(family, key)));
        }
        staleRoutes.sessionLost(peer, restart);
        changes.touch();
    }

    void refresh(AdjRibOut out, RouteRefresh message) {
        final var family = message.family();
        if (message.step() == RouteRefresh.Step.REQUEST) {
            out.repeat(family);
        } else if (message.step() == RouteRefresh.Step.END) {
            staleRoutes.refreshEnds(out.peer(), family);
        } else if (out.peer().synchronizedFamilies().contains(family)
                || !out.agreement().restart().graceful().contains(family)) {
            // RFC 7313 section 4: not before the End-of-RIB of a neighbour that restarts gracefully
            staleRoutes.refreshBegins(out.peer(), family);
        }
    }

    void endOfRib(Peer peer, AddressFamily family) {
        if (family == AddressFamily.ROUTE_TARGET_CONSTRAIN) {
            outs.get(peer).membershipsKnown();
        }
        staleRoutes.endOfRib(peer, family);
        peer.synchronizedFamilies().add(family);
        changes.touch();
    }

    /** Counts and reports the admission if it is a refusal. */
    void noteRefusal(AddressFamily family, Nlri key, Admission admission) {
        final var reason = admission.refusal();
        if (reason != null) {
            final var path = admission.arrival().attributes().path();
            admission.arrival().peer().refusals()
                .add(new RefusalRecord.Entry(Instant.now(), family, key, path, reason));
            events.routeRefused(tables.settings().name(), admission.neighbor(), family, key, path, reason);
        }
    }
}
