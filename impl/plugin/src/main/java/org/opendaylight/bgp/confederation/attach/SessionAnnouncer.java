package org.opendaylight.bgp.confederation.attach;

import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.opendaylight.bgp.confederation.connection.NeighborLink;
import org.opendaylight.protocol.bgp.rib.impl.spi.PeerRegistrySessionListener;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.inet.types.rev130715.IetfInetUtil;
import org.opendaylight.yangtools.concepts.Registration;

/** Tells bgpcep's connectors which confederation neighbours have a session, so that they do not dial those. */
public final class SessionAnnouncer {
    private final Set<PeerRegistrySessionListener> listeners = ConcurrentHashMap.newKeySet();
    private final Set<NeighborLink> up = new HashSet<>();

    synchronized Registration register(PeerRegistrySessionListener listener) {
        listeners.add(listener);
        up.forEach(link -> listener.onSessionCreated(IetfInetUtil.ipAddressNoZoneFor(link.address())));
        return () -> listeners.remove(listener);
    }

    /** Announces the link's present state if that is news. Call it without the link's lock. */
    public synchronized void announce(NeighborLink link) {
        final var ip = IetfInetUtil.ipAddressNoZoneFor(link.address());
        if (link.established().isPresent()) {
            if (up.add(link)) {
                listeners.forEach(listener -> listener.onSessionCreated(ip));
            }
        } else if (up.remove(link)) {
            listeners.forEach(listener -> listener.onSessionRemoved(ip));
        }
    }
}
