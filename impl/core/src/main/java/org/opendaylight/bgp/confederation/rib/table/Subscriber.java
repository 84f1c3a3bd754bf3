package org.opendaylight.bgp.confederation.rib.table;

import org.opendaylight.bgp.confederation.api.AddressFamily;
import org.opendaylight.bgp.confederation.wire.Nlri;

/** The sending side of a session, as the tables see it. Called under the RIB's lock. */
public interface Subscriber {
    /** The selected paths of that key have changed. */
    void review(AddressFamily family, Nlri key);

    /** The neighbour's own route-target memberships have changed. */
    void reviewRouteTargets();
}
