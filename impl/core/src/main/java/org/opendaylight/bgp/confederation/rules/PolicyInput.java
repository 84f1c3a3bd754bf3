package org.opendaylight.bgp.confederation.rules;

import org.eclipse.jdt.annotation.Nullable;
import org.opendaylight.bgp.confederation.api.AddressFamily;

/**
 * A route as policy sees it.
 *
 * @param prefix null in a family without IP prefixes, and for a policy that does not {@link RoutePolicy#readsPrefix()}
 * @param to null on import
 */
public record PolicyInput(Speaker speaker, AddressFamily family, @Nullable IpPrefix prefix, RouteAttributes attributes,
        Party from, @Nullable Party to) {
    /** A neighbour with the router ID of its session. */
    public record Party(Neighbor neighbor, int routerId) {
    }
}
