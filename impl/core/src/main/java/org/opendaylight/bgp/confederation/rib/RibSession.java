package org.opendaylight.bgp.confederation.rib;

import java.util.Optional;
import org.opendaylight.bgp.confederation.api.AddressFamily;
import org.opendaylight.bgp.confederation.api.RefusalReason;
import org.opendaylight.bgp.confederation.rib.send.AdjRibOut;
import org.opendaylight.bgp.confederation.rib.send.Outgoing;
import org.opendaylight.bgp.confederation.rib.table.Admission;
import org.opendaylight.bgp.confederation.rib.table.Agreement;
import org.opendaylight.bgp.confederation.rib.table.Arrival;
import org.opendaylight.bgp.confederation.rib.table.Freshness;
import org.opendaylight.bgp.confederation.rib.table.Importer;
import org.opendaylight.bgp.confederation.rib.table.Peer;
import org.opendaylight.bgp.confederation.wire.NlriReader;
import org.opendaylight.bgp.confederation.wire.ReceivedUpdate;
import org.opendaylight.bgp.confederation.wire.RouteRefresh;
import org.opendaylight.bgp.confederation.wire.WireRoute;

/** One session's hold on the {@link Rib}. Once it has ended, for whatever reason, it does nothing. Thread-safe. */
public final class RibSession {
    private final Rib rib;
    private final AdjRibOut out;
    private final Peer peer;

    RibSession(Rib rib, AdjRibOut out) {
        this.rib = rib;
        this.out = out;
        peer = out.peer();
    }

    public void receive(ReceivedUpdate update) {
        synchronized (rib) {
            if (!isCurrent()) {
                return;
            }
            for (var withdrawal : update.withdrawals()) {
                withdrawal.routes().forEach(route -> withdraw(withdrawal.family(), route));
            }
            update.announcements().forEach(this::announce);
            final var finished = update.endOfRib();
            if (finished != null) {
                rib.endOfRib(peer, finished);
            }
        }
    }

    /** The next messages to send. Call it until it gives none; after that the session's wake says when to. */
    public Optional<Outgoing> poll() {
        synchronized (rib) {
            return isCurrent() ? Optional.ofNullable(out.poll(rib.events())) : Optional.empty();
        }
    }

    /** Takes the neighbour's ROUTE-REFRESH. */
    public void refresh(RouteRefresh message) {
        synchronized (rib) {
            if (isCurrent()) {
                rib.refresh(out, message);
            }
        }
    }

    /** Sends a ROUTE-REFRESH; false if the session has ended, or lacks the capability or the family. */
    public boolean requestRefresh(AddressFamily family) {
        synchronized (rib) {
            return isCurrent() && out.requestRefresh(family);
        }
    }

    /**
     * Ends the session.
     *
     * @param gracefully whether to keep its routes as far as graceful restart was agreed
     */
    public void end(boolean gracefully) {
        synchronized (rib) {
            if (isCurrent()) {
                rib.end(peer, gracefully ? out.agreement().restart() : Agreement.Restart.NONE);
            }
        }
    }

    // What reads as a label stack may be one label and a longer prefix. It is a stack only if it was announced so.
    private void withdraw(AddressFamily family, WireRoute route) {
        final var meant = NlriReader.withOneLabel(family, route).filter(unused -> {
            final var held = rib.tables().destination(family, route.key()).find(peer, route.pathId());
            return held == null || !held.nlri().equals(route.nlri());
        });
        rib.tables().put(family, meant.orElse(route), peer, null);
    }

    private void announce(ReceivedUpdate.Announcement announcement) {
        final var family = announcement.family();
        final var importer = new Importer(rib.tables(), family);
        final var arrival = new Arrival(peer, out.agreement().routerId(), Importer.share(announcement.attributes()),
            announcement.fault(), Freshness.FRESH);
        final boolean addPath = out.agreement().receivePaths().contains(family);
        for (var route : announcement.routes()) {
            if (addPath && !rib.tables().destination(family, route.key()).hasRoomFor(peer, route.pathId())) {
                rib.noteRefusal(family, route.key(),
                    new Admission(arrival, peer.neighbor(), null, RefusalReason.TOO_MANY_PATHS, null));
                continue;
            }
            final var admission = importer.admit(arrival, route.key());
            rib.noteRefusal(family, route.key(), admission);
            rib.tables().put(family, route, peer, admission);
        }
    }

    private boolean isCurrent() {
        return rib.out(peer) == out;
    }
}
