package org.opendaylight.bgp.confederation.connection;

import com.google.common.util.concurrent.Futures;
import com.google.common.util.concurrent.ListenableFuture;
import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.atomic.AtomicReference;
import org.eclipse.jdt.annotation.Nullable;
import org.opendaylight.bgp.confederation.api.AddressFamily;
import org.opendaylight.bgp.confederation.rib.RibSession;
import org.opendaylight.bgp.confederation.rib.table.Agreement;
import org.opendaylight.bgp.confederation.wire.MalformedUpdateException;
import org.opendaylight.bgp.confederation.wire.UpdateReader;
import org.opendaylight.protocol.bgp.parser.BGPDocumentedException;
import org.opendaylight.protocol.bgp.parser.BGPError;
import org.opendaylight.protocol.bgp.parser.spi.PeerConstraint;
import org.opendaylight.protocol.bgp.rib.impl.BGPSessionImpl;
import org.opendaylight.protocol.bgp.rib.spi.BGPSession;
import org.opendaylight.protocol.bgp.rib.spi.BGPSessionListener;
import org.opendaylight.protocol.bgp.rib.spi.BGPTerminationReason;
import org.opendaylight.yang.gen.v1.urn.opendaylight.params.xml.ns.yang.bgp.rib.rev180329.rib.TablesKey;
import org.opendaylight.yangtools.concepts.Registration;
import org.opendaylight.yangtools.yang.binding.Notification;

/**
 * One TCP connection with a confederation neighbour, from its OPEN on: the joint between bgpcep's session and our RIB.
 * Thread-safe. bgpcep locks this object and then the session, so nothing here takes its monitor.
 */
public final class Connection implements BGPSessionListener, PeerConstraint {
    private static final int OPEN_ERROR = 2;
    private static final int BAD_PEER_AS = 2;

    private final NeighborLink link;
    private final Agreement agreement;
    private final boolean accepted;
    private final UpdateReader reader;
    private final Sender sender;
    private final AtomicReference<Registration> rpcs = new AtomicReference<>();
    private volatile @Nullable BGPSessionImpl session;
    private volatile @Nullable RibSession routes;
    private volatile boolean ended;

    Connection(NeighborLink link, Agreement agreement, boolean accepted, ExecutorService senders) {
        this.link = link;
        this.agreement = agreement;
        this.accepted = accepted;
        reader = new UpdateReader(link.settings().kind(), agreement.families(), agreement.receivePaths());
        sender = new Sender(link.address(), link.history(), senders, this::releaseConnection);
    }

    Agreement agreement() {
        return agreement;
    }

    /** Whether the neighbour made the connection. */
    boolean isAccepted() {
        return accepted;
    }

    /** bgpcep's session, once it is up. */
    Optional<BGPSessionImpl> session() {
        return Optional.ofNullable(session);
    }

    @Override
    public void onSessionUp(BGPSession started) {
        final var upSession = (BGPSessionImpl) started;
        session = upSession;
        upSession.registerMessagesCounter(link.history());
        final var opened = link.confirm(this, sender::wake);
        if (opened.isEmpty()) {
            upSession.close();
            return;
        }
        routes = opened.orElseThrow();
        rpcs.set(link.registerRpcs(this));
        sender.start(upSession, opened.orElseThrow());
        // Another thread may have ended it in the meantime, before there was anything to end.
        if (ended) {
            end(false, "closed while coming up");
        }
    }

    /** Takes what follows the header of an UPDATE. */
    public void onUpdate(ByteBuffer body) throws MalformedUpdateException, BGPDocumentedException {
        if (session == null) {
            throw new BGPDocumentedException("UPDATE before KEEPALIVE", BGPError.FSM_ERROR);
        }
        final var current = routes;
        if (current != null) {
            final var update = reader.read(body);
            link.history().updateReceived(update);
            current.receive(update);
        }
    }

    /** Sees a NOTIFICATION before bgpcep does, which keeps quiet about those that end a negotiation. */
    public void onNotification(int code, int subcode) {
        link.history().notificationReceived();
        if (code == OPEN_ERROR && subcode == BAD_PEER_AS) {
            link.ourAsRejected();
        }
        end(false, "the neighbour sent NOTIFICATION " + (code & 0xFF) + "/" + (subcode & 0xFF));
    }

    public void onRouteRefresh(AddressFamily family) {
        final var current = routes;
        if (current != null) {
            current.repeat(family);
        }
    }

    boolean requestRefresh(AddressFamily family) {
        final var current = routes;
        return current != null && current.requestRefresh(family);
    }

    @Override
    public void onMessage(BGPSession from, Notification<?> message) {
        // UPDATEs and ROUTE-REFRESHes come straight from the decoder.
    }

    @Override
    public void markUptodate(TablesKey table) {
        // bgpcep guesses this from KEEPALIVEs; the RIB waits for End-of-RIB.
    }

    @Override
    public void onSessionDown(BGPSession down, Exception cause) {
        end(true, "the neighbour closed the connection");
        down.closeWithoutMessage();
    }

    @Override
    public void onSessionTerminated(@Nullable BGPSession terminated, BGPTerminationReason reason) {
        // bgpcep reports a broken socket as a Cease of its own. A neighbour's Cease has ended the session already.
        final boolean broken = BGPError.CEASE.toString().equals(reason.getErrorMessage());
        end(broken, broken ? "the connection broke" : reason.getErrorMessage());
    }

    /** Ends the session with a Cease, and drops its routes. */
    @Override
    public ListenableFuture<?> releaseConnection() {
        end(false, "we reset it");
        session().ifPresent(BGPSessionImpl::close);
        return Futures.immediateVoidFuture();
    }

    @Override
    public ListenableFuture<?> restartGracefully(long selectionDeferralSeconds) {
        link.restarting(selectionDeferralSeconds);
        abandon();
        return Futures.immediateVoidFuture();
    }

    /** Closes the socket without a word, as a graceful restart does. */
    void abandon() {
        end(true, "restarting gracefully");
        session().ifPresent(BGPSessionImpl::closeWithoutMessage);
    }

    private void end(boolean gracefully, String cause) {
        ended = true;
        final var current = routes;
        if (current != null) {
            current.end(gracefully);
        }
        sender.stop();
        final var registration = rpcs.getAndSet(null);
        if (registration != null) {
            registration.close();
        }
        link.ended(this, cause);
    }
}
