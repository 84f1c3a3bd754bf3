package org.opendaylight.bgp.confederation.northbound;

import java.net.InetAddress;
import org.opendaylight.bgp.confederation.api.AddressFamily;
import org.opendaylight.bgp.confederation.api.AsPath;
import org.opendaylight.bgp.confederation.api.NeighborKind;
import org.opendaylight.bgp.confederation.api.RefusalReason;
import org.opendaylight.bgp.confederation.rules.Neighbor;
import org.opendaylight.bgp.confederation.rules.Speaker;
import org.opendaylight.bgp.confederation.speaker.SpeakerEvents;
import org.opendaylight.bgp.confederation.wire.Nlri;
import org.osgi.service.component.annotations.Component;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Writes the speaker's events to the log. */
@Component
public final class EventLog implements SpeakerEvents {
    private static final Logger LOG = LoggerFactory.getLogger(EventLog.class);

    @Override
    public void routeRefused(String instance, Neighbor from, AddressFamily family, Nlri key, AsPath path,
            RefusalReason reason) {
        LOG.debug("Instance {}: refused {} from {}: {}", instance, key, from.address(), reason.description());
    }

    @Override
    public void routeTooLarge(String instance, Neighbor to, AddressFamily family, Nlri key) {
        LOG.debug("Instance {}: {} does not fit a message to {}", instance, key, to.address());
    }

    @Override
    public void plainUpdateRefused(InetAddress from, RefusalReason reason) {
        LOG.debug("Refused an UPDATE from {}: {}", from, reason.description());
    }

    @Override
    public void unexpectedPeerAs(String instance, Speaker speaker, Neighbor neighbor, long actualAs) {
        LOG.warn("Instance {}: {} is in AS {}, not {}", instance, neighbor.address(), actualAs, neighbor.as());
    }

    @Override
    public void ourAsRejected(String instance, Speaker speaker, Neighbor neighbor) {
        LOG.warn("Instance {}: {} rejects our AS {}", instance, neighbor.address(), speaker.asShownTo(neighbor));
    }

    @Override
    public void kindChanged(String instance, Neighbor neighbor, NeighborKind previous) {
        LOG.info("Instance {}: {} was {} and is now {}", instance, neighbor.address(), previous, neighbor.kind());
    }
}
