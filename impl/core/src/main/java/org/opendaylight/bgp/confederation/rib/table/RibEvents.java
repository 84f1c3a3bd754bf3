package org.opendaylight.bgp.confederation.rib.table;

import org.opendaylight.bgp.confederation.api.AddressFamily;
import org.opendaylight.bgp.confederation.api.AsPath;
import org.opendaylight.bgp.confederation.api.RefusalReason;
import org.opendaylight.bgp.confederation.rib.Rib;
import org.opendaylight.bgp.confederation.rules.Neighbor;
import org.opendaylight.bgp.confederation.wire.Nlri;

/** What a {@link Rib} reports. Calls come under its lock, once per route, so they must be cheap and never block. */
public interface RibEvents {
    void routeRefused(String instance, Neighbor from, AddressFamily family, Nlri key, AsPath path,
        RefusalReason reason);

    /** A route was withheld because it does not fit a message. */
    void routeTooLarge(String instance, Neighbor to, AddressFamily family, Nlri key);

    /** For the first time, an outside neighbour was sent a member's number that the operator may have chosen. */
    default void memberNumberShown(String instance, Neighbor to, AddressFamily family, Nlri key) {
        // The neighbour's counter shows it too, so a listener need not care.
    }
}
