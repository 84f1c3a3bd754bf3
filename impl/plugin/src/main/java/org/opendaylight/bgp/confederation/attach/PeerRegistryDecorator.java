package org.opendaylight.bgp.confederation.attach;

import java.net.InetAddress;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.eclipse.jdt.annotation.Nullable;
import org.opendaylight.bgp.confederation.connection.Connection;
import org.opendaylight.bgp.confederation.connection.NeighborLink;
import org.opendaylight.bgp.confederation.connection.NeighborOpen;
import org.opendaylight.bgp.confederation.rules.Addresses;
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
import org.opendaylight.yangtools.concepts.Registration;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;

/**
 * The peer registry of bgpcep's dispatcher, and so the gate in front of every OPEN. It answers for the neighbours of
 * confederation instances itself, and lets bgpcep's in only for the instances that the supervisor has admitted.
 */
@Component(service = {BGPPeerRegistry.class, PeerRegistryDecorator.class},
    property = {Decorators.MARKER, Decorators.LOWEST_RANK})
public final class PeerRegistryDecorator implements BGPPeerRegistry {
    private final Map<InetAddress, NeighborLink> links = new ConcurrentHashMap<>();
    /** The neighbours of each admitted instance; guarded by this. */
    private final Map<String, Map<IpAddressNoZone, BGPPeerState>> admitted = new HashMap<>();
    private final SessionAnnouncer sessions = new SessionAnnouncer();
    private final OpenLedger ledger = new OpenLedger();
    private final BGPPeerRegistry stock;
    private final StockGate gate;
    private volatile boolean closed;

    @Activate
    public PeerRegistryDecorator(@Reference(target = Decorators.ORIGINAL) BGPPeerRegistry stock,
            @Reference StockGate gate, @Reference DecoratorScreen screen) {
        this.stock = stock;
        this.gate = gate;
    }

    /** A listener socket may outlive us, and must open no session then. */
    @Deactivate
    void close() {
        closed = true;
    }

    /** Takes the link's address; false if another instance has it. */
    public synchronized boolean attach(NeighborLink link) {
        final var ip = IetfInetUtil.ipAddressNoZoneFor(link.address());
        if (stock.isPeerConfigured(ip)) {
            return false;
        }
        links.put(link.address(), link);
        // This is how listeners learn the TCP-MD5 key.
        stock.addPeer(ip, new AddressReservation(), link.preferences());
        return true;
    }

    public synchronized void detach(NeighborLink link) {
        if (links.get(link.address()) == link) {
            stock.removePeer(IetfInetUtil.ipAddressNoZoneFor(link.address()));
            links.remove(link.address());
        }
    }

    public SessionAnnouncer sessions() {
        return sessions;
    }

    /** Lets bgpcep add neighbours to that instance. */
    public synchronized void admit(String instance) {
        admitted.putIfAbsent(instance, new HashMap<>());
    }

    /** Removes bgpcep's neighbours of that instance, keeps new ones out, and returns those that there were. */
    public synchronized List<BGPPeerState> expel(String instance) {
        final Map<IpAddressNoZone, BGPPeerState> peers = Objects.requireNonNullElse(admitted.remove(instance),
            Map.of());
        peers.keySet().forEach(stock::removePeer);
        return List.copyOf(peers.values());
    }

    @Override
    public synchronized void addPeer(IpAddressNoZone ip, BGPSessionListener peer, BGPSessionPreferences preferences) {
        if (!(peer instanceof BGPPeerState state)) {
            stock.addPeer(ip, peer, preferences);
            return;
        }
        final var peers = admitted.get(state.getInstanceIdentifier().getKey().getId().getValue());
        if (peers != null) {
            stock.addPeer(ip, peer, preferences);
            peers.put(ip, state);
        }
    }

    @Override
    public synchronized void removePeer(IpAddressNoZone ip) {
        if (link(ip) == null) {
            admitted.values().forEach(peers -> peers.remove(ip));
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
        if (!ledger.answered(address, link == null ? null : link.settings()) || link != null && arrived.isEmpty()) {
            throw new BGPDocumentedException("The configuration changed while the session was being opened",
                BGPError.OTHER_CONFIGURATION_CHANGE);
        }
        if (link == null) {
            final var peer = stock.getPeer(ip, sourceId, remoteId, open);
            if (peer instanceof BGPPeerState state) {
                arrived.ifPresent(found ->
                    found.decoder().addPeerConstraint(PlainSession.class, new PlainSession(address, state, gate)));
            }
            return peer;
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
}
