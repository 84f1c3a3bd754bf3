package org.opendaylight.bgp.confederation.design.model;

import org.opendaylight.bgp.confederation.api.AsPath;
import org.opendaylight.bgp.confederation.rules.Origin;

/**
 * A route from outside, and the router that it arrives at.
 *
 * @param med unsigned, or {@link RouteAttributes#ABSENT}
 */
public record Exit(Router router, AsPath path, Origin origin, long med, long localPref) {
}
