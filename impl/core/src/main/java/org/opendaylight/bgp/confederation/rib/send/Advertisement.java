package org.opendaylight.bgp.confederation.rib.send;

import org.opendaylight.bgp.confederation.rules.RouteAttributes;
import org.opendaylight.bgp.confederation.wire.Nlri;

/** A route as a neighbour was last sent it. */
public record Advertisement(int pathId, Nlri nlri, RouteAttributes attributes) {
}
