package org.opendaylight.bgp.confederation.connection;

import org.opendaylight.bgp.confederation.settings.RouteSource;

/** Brings one neighbour's routes into the RIB. Started and stopped on the supervisor's thread. */
public interface RouteFeed {
    /** What it was made from; other settings need another feed. */
    RouteSource settings();

    /** Starts it; false if that is not possible yet and should be tried again. */
    boolean start();

    /** Stops it, started or not. */
    void stop();
}
