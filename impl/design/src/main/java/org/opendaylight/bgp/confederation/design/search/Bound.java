package org.opendaylight.bgp.confederation.design.search;

/** What can stop a search. */
public enum Bound {
    /** The budget of steps. */
    STEPS,
    /** The memory for the routes that routers may come to hold: {@link RouteSpace#MAX_ROUTES}. */
    ROUTES
}
