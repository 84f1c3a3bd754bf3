package org.opendaylight.bgp.confederation.connection;

import io.netty.util.concurrent.Future;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import org.eclipse.jdt.annotation.Nullable;
import org.opendaylight.bgp.confederation.api.NeighborKind;
import org.opendaylight.bgp.confederation.api.query.SessionStatus;
import org.opendaylight.bgp.confederation.rib.Rib;
import org.opendaylight.bgp.confederation.rib.RibSession;
import org.opendaylight.bgp.confederation.rules.Addresses;
import org.opendaylight.bgp.confederation.rules.Neighbor;
import org.opendaylight.bgp.confederation.settings.InstanceSettings;
import org.opendaylight.bgp.confederation.settings.SessionSettings;
import org.opendaylight.protocol.bgp.parser.BGPDocumentedException;
import org.opendaylight.protocol.bgp.parser.BGPError;
import org.opendaylight.protocol.bgp.rib.impl.spi.BGPSessionPreferences;
import org.opendaylight.protocol.concepts.KeyMapping;
import org.opendaylight.yangtools.concepts.Registration;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One BGP neighbour under one set of session settings: dials it, judges its OPEN, and keeps one connection with it.
 * Thread-safe. Its lock is taken inside bgpcep's session lock, so no session is called while holding it.
 */
public final class NeighborLink implements RouteFeed {
    private static final Logger LOG = LoggerFactory.getLogger(NeighborLink.class);
    /** bgpcep does not say when a connection dies between OPEN and KEEPALIVE, so one counts for this long only. */
    private static final long CONFIRMATION_NANOS = TimeUnit.SECONDS.toNanos(5);

    private final Platform platform;
    private final Rib rib;
    private final ExecutorService senders;
    private final InetAddress address;
    private final SessionSettings settings;
    private final SessionHistory history = new SessionHistory();
    private @Nullable Future<Void> dialler;
    private @Nullable Connection confirming;
    private long confirmingSince;
    private @Nullable Connection established;
    private OptionalLong ownRestart = OptionalLong.empty();
    private boolean stopped;

    public NeighborLink(Platform platform, Rib rib, ExecutorService senders, InetAddress address,
            SessionSettings settings) {
        this.platform = platform;
        this.rib = rib;
        this.senders = senders;
        this.address = address;
        this.settings = settings;
    }

    public InetAddress address() {
        return address;
    }

    @Override
    public SessionSettings settings() {
        return settings;
    }

    @Override
    public boolean start() {
        if (!platform.registry().attach(this)) {
            return false;
        }
        final var transport = settings.transport();
        if (!transport.passive()) {
            final var local = transport.localAddress();
            final String key = transport.md5Key();
            dialler = platform.dispatcher().createReconnectingClient(
                new InetSocketAddress(address, transport.remotePort()),
                local == null ? null : new InetSocketAddress(local, 0), transport.connectRetry(),
                key == null ? KeyMapping.of() : KeyMapping.of(address, key));
        }
        return true;
    }

    @Override
    public void stop() {
        synchronized (this) {
            stopped = true;
        }
        final var running = dialler;
        if (running != null) {
            cancel(running);
        }
        platform.registry().detach(this);
        established().ifPresent(Connection::releaseConnection);
    }

    SessionHistory history() {
        return history;
    }

    public SessionStatus status() {
        final Connection current;
        final boolean opening;
        final boolean restarting;
        synchronized (this) {
            current = established;
            opening = confirming != null && System.nanoTime() - confirmingSince < CONFIRMATION_NANOS;
            restarting = ownRestart.isPresent();
        }
        return history.status(settings, current, opening, restarting);
    }

    public synchronized Optional<Connection> established() {
        return Optional.ofNullable(established);
    }

    public synchronized BGPSessionPreferences preferences() {
        return OwnOpen.preferences(platform.codecs(), settings, ownRestart.isPresent());
    }

    /**
     * Judges the neighbour's OPEN.
     *
     * @param accepted whether the neighbour made the connection
     */
    public Connection negotiate(NeighborOpen open, boolean accepted) throws BGPDocumentedException {
        try {
            check(open);
        } catch (BGPDocumentedException e) {
            history.openRefused(e.getMessage());
            throw e;
        }
        history.opened(open);
        final var connection = new Connection(this, open.agreeWith(settings), accepted, senders);
        synchronized (this) {
            resolveCollision(open, accepted);
            confirming = connection;
            confirmingSince = System.nanoTime();
        }
        return connection;
    }

    /** Makes a confirmed connection the session; empty if it has lost a collision or the neighbour has changed. */
    Optional<RibSession> confirm(Connection connection, Runnable wake) {
        final Connection replaced;
        final Optional<RibSession> session;
        synchronized (this) {
            if (stopped || confirming != connection) {
                return Optional.empty();
            }
            confirming = null;
            session = rib.open(address, settings, connection.agreement(), ownRestart, wake);
            if (session.isEmpty()) {
                return session;
            }
            replaced = established;
            established = connection;
            ownRestart = OptionalLong.empty();
        }
        if (replaced != null) {
            senders.execute(replaced::abandon);
        }
        platform.registry().sessions().announce(this);
        LOG.info("Instance {}: session with {} ({}, AS {}) is up; we are AS {}", instance(), Addresses.text(address),
            settings.kind(), settings.peerAs(), settings.shownAs());
        return session;
    }

    void ended(Connection connection, String cause) {
        final boolean wasEstablished;
        synchronized (this) {
            if (confirming == connection) {
                confirming = null;
                history.ended(cause);
            }
            wasEstablished = established == connection;
            if (wasEstablished) {
                established = null;
                history.ended(cause);
            }
        }
        if (wasEstablished) {
            platform.registry().sessions().announce(this);
            LOG.info("Instance {}: session with {} is down: {}", instance(), Addresses.text(address), cause);
        }
    }

    /** Makes the next OPEN say that we restarted, and the next session wait that long for End-of-RIB. */
    synchronized void restarting(long seconds) {
        ownRestart = OptionalLong.of(seconds);
    }

    void ourAsRejected() {
        report((instance, neighbor) -> platform.events().ourAsRejected(instance.name(), instance.speaker(), neighbor));
    }

    Registration registerRpcs(Connection connection) {
        return new SessionRpcs(connection, platform.routeModels()).register(platform.rpcs(), instance());
    }

    private void cancel(Future<Void> running) {
        try {
            running.cancel(true);
        } catch (RuntimeException e) {
            // bgpcep's connector throws after it has stopped if it never dialled, because a session was up.
            LOG.debug("The connector of {} had not dialled", Addresses.text(address), e);
        }
    }

    private String instance() {
        return rib.settings().name();
    }

    // RFC 4271 section 6.2, RFC 6286 section 2.2
    private void check(NeighborOpen open) throws BGPDocumentedException {
        if (open.as() != settings.peerAs()) {
            report((instance, neighbor) ->
                platform.events().unexpectedPeerAs(instance.name(), instance.speaker(), neighbor, open.as()));
            throw new BGPDocumentedException("Expected AS " + settings.peerAs() + ", not " + open.as(),
                BGPError.BAD_PEER_AS);
        }
        if (open.routerId() == 0 || open.routerId() == settings.routerId() && settings.kind() != NeighborKind.OUTSIDE) {
            throw new BGPDocumentedException("The neighbour's router ID is zero or ours", BGPError.BAD_BGP_ID);
        }
        if (open.holdTime() == 1 || open.holdTime() == 2) {
            throw new BGPDocumentedException("The hold time is below 3 seconds", BGPError.HOLD_TIME_NOT_ACC);
        }
        if (!open.hasFourOctetAs()) {
            throw new BGPDocumentedException("The neighbour must support four-octet AS numbers",
                BGPError.UNSUPPORTED_CAPABILITY, ByteBuffer.allocate(6).put((byte) CapabilityCodes.FOUR_OCTET_AS)
                    .put((byte) Integer.BYTES).putInt((int) settings.shownAs()).array());
        }
    }

    // RFC 4271 section 6.8. With graceful restart a new connection means that the old one is dead (RFC 4724 section 5).
    private void resolveCollision(NeighborOpen open, boolean accepted) throws BGPDocumentedException {
        final var session = established;
        final var other = confirming;
        final int order = open.routerId() == settings.routerId() ? Long.compare(open.as(), settings.shownAs())
            : Integer.compareUnsigned(open.routerId(), settings.routerId());
        final boolean losesToOther = other != null && other.isAccepted() != accepted
            && System.nanoTime() - confirmingSince < CONFIRMATION_NANOS && accepted != order > 0;
        if (losesToOther || session != null && !session.agreement().restart().keepsRoutes()) {
            throw new BGPDocumentedException("There is another connection with this neighbour",
                BGPError.CONNECTION_COLLISION_RESOLUTION);
        }
    }

    private void report(BiConsumer<InstanceSettings, Neighbor> event) {
        final var instance = rib.settings();
        final var neighbor = instance.neighbors().get(address);
        if (neighbor != null) {
            event.accept(instance, neighbor.neighbor());
        }
    }
}
