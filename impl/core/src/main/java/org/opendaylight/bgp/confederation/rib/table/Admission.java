package org.opendaylight.bgp.confederation.rib.table;

import org.eclipse.jdt.annotation.Nullable;
import org.opendaylight.bgp.confederation.api.RefusalReason;
import org.opendaylight.bgp.confederation.rules.Neighbor;
import org.opendaylight.bgp.confederation.rules.RouteAttributes;

/**
 * What the receive rules and import policy made of an arrival. The routes of one UPDATE share it. Exactly one of the
 * last three components is not null.
 *
 * @param neighbor the sender with the options that applied
 * @param rejectedBy the rule of import policy that rejected it
 */
public record Admission(Arrival arrival, Neighbor neighbor, @Nullable RouteAttributes accepted,
        @Nullable RefusalReason refusal, @Nullable String rejectedBy) {
}
