package org.opendaylight.bgp.confederation.speaker;

import java.net.InetAddress;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import org.eclipse.jdt.annotation.Nullable;
import org.opendaylight.bgp.confederation.rules.Addresses;
import org.opendaylight.bgp.confederation.settings.ConfigurationSource;
import org.opendaylight.protocol.bgp.parser.BGPDocumentedException;
import org.opendaylight.protocol.bgp.parser.BGPError;
import org.opendaylight.protocol.bgp.rib.impl.spi.BGPPeerRegistry;
import org.opendaylight.protocol.bgp.rib.impl.spi.BGPSessionPreferences;
import org.opendaylight.protocol.bgp.rib.impl.spi.PeerRegistryListener;
import org.opendaylight.protocol.bgp.rib.impl.spi.PeerRegistrySessionListener;
import org.opendaylight.protocol.bgp.rib.spi.BGPSessionListener;
import org.opendaylight.protocol.bgp.rib.spi.state.BGPPeerState;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.inet.types.rev130715.IetfInetUtil;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.inet.types.rev130715.IpAddressNoZone;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.inet.types.rev130715.Ipv4AddressNoZone;
import org.opendaylight.yang.gen.v1.urn.opendaylight.params.xml.ns.yang.bgp.message.rev200120.Open;
import org.opendaylight.yang.gen.v1.urn.opendaylight.params.xml.ns.yang.bgp.message.rev200120.open.message.BgpParameters;
import org.opendaylight.yangtools.concepts.Registration;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The peer registry of bgpcep's dispatcher, and so the gate in front of every OPEN. It answers for the neighbours of
 * confederation instances itself, and lets a neighbour of a stock instance in only if the stored configuration says,
 * at that moment, that the instance is in no confederation.
 */
@Component(service = {BGPPeerRegistry.class, PeerRegistryDecorator.class},
    property = {Decorators.MARKER, Decorators.LOWEST_RANK})
public final class PeerRegistryDecorator implements BGPPeerRegistry {
    private static final Logger LOG = LoggerFactory.getLogger(PeerRegistryDecorator.class);

    private final Map<InetAddress, NeighborLink> links = new ConcurrentHashMap<>();
    private final Map<InetAddress, HeldBack> heldBack = new ConcurrentHashMap<>();
    private final SessionAnnouncer sessions = new SessionAnnouncer();
    private final OpenLedger ledger = new OpenLedger();
    private final BGPPeerRegistry stock;
    private final ConfigurationSource configuration;
    private volatile boolean closed;

    private record HeldBack(String instance, long since) {
    }

    @Activate
    public PeerRegistryDecorator(@Reference(target = Decorators.ORIGINAL) BGPPeerRegistry stock,
            @Reference ConfigurationSource configuration) {
        this.stock = stock;
        this.configuration = configuration;
    }

    /** A listener socket may outlive us, and must open no session then. */
    @Deactivate
    void close() {
        closed = true;
    }

    /** Takes the link's address; false if another instance has it. */
    synchronized boolean attach(NeighborLink link) {
        final var ip = IetfInetUtil.ipAddressNoZoneFor(link.address());
        if (stock.isPeerConfigured(ip)) {
            return false;
        }
        links.put(link.address(), link);
        // This is how listeners learn the TCP-MD5 key.
        stock.addPeer(ip, new AddressReservation(), link.preferences());
        return true;
    }

    synchronized void detach(NeighborLink link) {
        if (links.get(link.address()) == link) {
            stock.removePeer(IetfInetUtil.ipAddressNoZoneFor(link.address()));
            links.remove(link.address());
        }
    }

    SessionAnnouncer sessions() {
        return sessions;
    }

    /** Whether a neighbour of that stock instance has been kept out for so long. */
    boolean holdsBack(String instance, Duration time) {
        return heldBack.values().stream()
            .anyMatch(entry -> entry.instance().equals(instance) && System.nanoTime() - entry.since() > time.toNanos());
    }

    @Override
    public void addPeer(IpAddressNoZone ip, BGPSessionListener peer, BGPSessionPreferences preferences) {
        final var address = IetfInetUtil.inetAddressForNoZone(ip);
        if (!(peer instanceof BGPPeerState state)) {
            stock.addPeer(ip, peer, preferences);
            return;
        }
        final String instance = state.getInstanceIdentifier().getKey().getId().getValue();
        final boolean plain = isPlain(instance, address, preferences);
        synchronized (this) {
            if (plain && !links.containsKey(address)) {
                stock.addPeer(ip, peer, preferences);
            } else {
                heldBack.put(address, new HeldBack(instance, System.nanoTime()));
            }
        }
    }

    @Override
    public synchronized void removePeer(IpAddressNoZone ip) {
        final var address = IetfInetUtil.inetAddressForNoZone(ip);
        if (heldBack.remove(address) == null && !links.containsKey(address)) {
            stock.removePeer(ip);
        }
    }

    /** bgpcep asks this just before it sends an OPEN. */
    @Override
    public boolean isPeerConfigured(IpAddressNoZone ip) {
        final boolean configured = !closed && stock.isPeerConfigured(ip);
        if (configured) {
            final var link = link(ip);
            ledger.sent(IetfInetUtil.inetAddressForNoZone(ip), link == null ? null : link.settings());
        }
        return configured;
    }

    @Override
    public BGPSessionPreferences getPeerPreferences(IpAddressNoZone ip) {
        final var link = link(ip);
        return link == null ? stock.getPeerPreferences(ip) : link.preferences();
    }

    @Override
    public BGPSessionListener getPeer(IpAddressNoZone ip, Ipv4AddressNoZone sourceId, Ipv4AddressNoZone remoteId,
            Open open) throws BGPDocumentedException {
        final var address = IetfInetUtil.inetAddressForNoZone(ip);
        final var link = link(ip);
        final var arrived = ArrivedOpen.take();
        final boolean sure = ledger.answered(address, link == null ? null : link.settings());
        if (link == null) {
            arrived.ifPresent(found ->
                found.decoder().addPeerConstraint(PlainUpdates.Sender.class, new PlainUpdates.Sender(address)));
            return stock.getPeer(ip, sourceId, remoteId, open);
        }
        if (!sure || arrived.isEmpty()) {
            throw new BGPDocumentedException("The configuration changed while the session was being opened",
                BGPError.OTHER_CONFIGURATION_CHANGE);
        }
        // On an accepted connection bgpcep names us as the source.
        final boolean accepted = Addresses.parseId(sourceId.getValue()) == link.settings().routerId();
        final var connection = link.negotiate(new NeighborOpen(arrived.orElseThrow().body()), accepted);
        arrived.orElseThrow().decoder().addPeerConstraint(Connection.class, connection);
        return connection;
    }

    @Override
    public void removePeerSession(IpAddressNoZone ip) {
        if (link(ip) == null) {
            stock.removePeerSession(ip);
        }
    }

    @Override
    public void updatePeerPreferences(IpAddressNoZone ip, BGPSessionPreferences preferences) {
        if (link(ip) == null) {
            stock.updatePeerPreferences(ip, preferences);
        }
    }

    @Override
    public Registration registerPeerRegisterListener(PeerRegistryListener listener) {
        return stock.registerPeerRegisterListener(listener);
    }

    @Override
    public Registration registerPeerSessionListener(PeerRegistrySessionListener listener) {
        final var ours = sessions.register(listener);
        final var theirs = stock.registerPeerSessionListener(listener);
        return () -> {
            ours.close();
            theirs.close();
        };
    }

    private @Nullable NeighborLink link(IpAddressNoZone ip) {
        return links.get(IetfInetUtil.inetAddressForNoZone(ip));
    }

    // The deployer and we hear of a change in no fixed order, so it may be acting on one that we have not seen.
    private boolean isPlain(String instance, InetAddress address, BGPSessionPreferences preferences) {
        try {
            return configuration.isPlainNeighbor(instance, instanceAs(preferences), address);
        } catch (ExecutionException e) {
            LOG.warn("Neighbour {} of {} stays down until the configuration can be read", address, instance, e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return false;
    }

    // bgpcep puts the instance's AS into the capability, whatever local-as says.
    private static long instanceAs(BGPSessionPreferences preferences) {
        return preferences.getParams().stream()
            .map(BgpParameters::nonnullOptionalCapabilities).flatMap(List::stream)
            .map(capability -> capability.getCParameters().getAs4BytesCapability()).filter(Objects::nonNull)
            .map(capability -> capability.getAsNumber())
            .findFirst().orElse(preferences.getMyAs()).getValue().toJava();
    }
}
