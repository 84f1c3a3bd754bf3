package org.opendaylight.bgp.confederation.connection;

import java.util.Map;
import java.util.concurrent.atomic.LongAdder;
import org.eclipse.jdt.annotation.Nullable;
import org.opendaylight.bgp.confederation.api.AddressFamily;
import org.opendaylight.bgp.confederation.api.query.SessionStatus;
import org.opendaylight.bgp.confederation.rib.table.Agreement;
import org.opendaylight.bgp.confederation.rules.Addresses;
import org.opendaylight.bgp.confederation.settings.SessionSettings;
import org.opendaylight.bgp.confederation.wire.ReceivedUpdate;
import org.opendaylight.protocol.bgp.rib.impl.BGPSessionImpl;
import org.opendaylight.protocol.bgp.rib.impl.spi.BGPMessagesListener;
import org.opendaylight.yang.gen.v1.urn.opendaylight.params.xml.ns.yang.bgp.message.rev200120.Notify;
import org.opendaylight.yangtools.yang.binding.Notification;

/** What the connections with one neighbour have done so far, for showing. Thread-safe. */
final class SessionHistory implements BGPMessagesListener {
    private final LongAdder updatesReceived = new LongAdder();
    private final LongAdder updatesSent = new LongAdder();
    private final LongAdder erroneousUpdates = new LongAdder();
    private final LongAdder notificationsReceived = new LongAdder();
    private final LongAdder notificationsSent = new LongAdder();

    private volatile @Nullable NeighborOpen lastOpen;
    private volatile @Nullable String lastError;

    void opened(final NeighborOpen open) {
        lastOpen = open;
    }

    /** Notes an OPEN that bgpcep is about to answer with a NOTIFICATION. */
    void openRefused(final String cause) {
        notificationsSent.increment();
        lastError = "we refused its OPEN: " + cause;
    }

    void ended(final String cause) {
        lastError = cause;
    }

    void updateReceived(final ReceivedUpdate update) {
        updatesReceived.increment();
        for (var announcement : update.announcements()) {
            if (announcement.fault() != null) {
                erroneousUpdates.increment();
                return;
            }
        }
    }

    void updatesSent(final int count) {
        updatesSent.add(count);
    }

    void notificationReceived() {
        notificationsReceived.increment();
    }

    @Override
    public void messageSent(final Notification<?> message) {
        if (message instanceof Notify) {
            notificationsSent.increment();
        }
    }

    @Override
    public void messageReceived(final Notification<?> message) {
        // Counted in the decoder, which also sees what arrives before the session is up.
    }

    SessionStatus status(final SessionSettings settings, final @Nullable Connection established,
            final boolean confirming, final boolean restarting) {
        final var open = lastOpen;
        final var link = established == null ? null
            : established.session().map(session -> link(session, established.agreement())).orElse(null);
        final var waiting = confirming ? SessionStatus.State.OPENCONFIRM : SessionStatus.State.IDLE;
        return new SessionStatus(link == null ? waiting : SessionStatus.State.ESTABLISHED, link, lastError,
            new SessionStatus.MessageTotals(updatesReceived.sum(), notificationsReceived.sum()),
            new SessionStatus.MessageTotals(updatesSent.sum(), notificationsSent.sum()), erroneousUpdates.sum(),
            restarting, open == null ? 0 : open.restartTime(),
            settings.families().keySet().stream().sorted()
                .map(family -> offer(family, settings.families().get(family), open)).toList());
    }

    private static SessionStatus.RestartOffer offer(final AddressFamily family, final SessionSettings.Family ours,
            final @Nullable NeighborOpen open) {
        final int theirStaleTime = open == null ? 0 : open.longLivedStaleTime(family);
        return new SessionStatus.RestartOffer(family, ours.gracefulRestart(),
            open != null && open.restartsGracefully(family), ours.longLivedStaleTime() > 0, theirStaleTime > 0,
            Math.min(ours.longLivedStaleTime(), theirStaleTime));
    }

    private static SessionStatus.Link link(final BGPSessionImpl session, final Agreement agreement) {
        final var state = session.getBGPSessionState();
        final var capabilities = Map.of("ADD-PATHS", state.isAddPathCapabilitySupported(),
            "ASN32", state.isAsn32CapabilitySupported(),
            "GRACEFUL-RESTART", state.isGracefulRestartCapabilitySupported(),
            "MPBGP", state.isMultiProtocolCapabilitySupported(),
            "ROUTE-REFRESH", state.isRouterRefreshCapabilitySupported());
        final var timers = session.getBGPTimersState();
        final var transport = session.getBGPTransportState();
        return new SessionStatus.Link(Addresses.idText(agreement.routerId()), timers.getUpTime(),
            timers.getNegotiatedHoldTime(), transport.getLocalPort().getValue().toJava(),
            transport.getRemotePort().getValue().toJava(),
            capabilities.keySet().stream().filter(capabilities::get).sorted().toList());
    }
}
