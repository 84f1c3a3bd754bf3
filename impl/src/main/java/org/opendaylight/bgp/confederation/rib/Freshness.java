package org.opendaylight.bgp.confederation.rib;

/** Whether the session that brought a route is still there. */
enum Freshness {
    FRESH,
    /** Kept through a graceful restart. */
    STALE,
    /** Kept beyond it, as a last resort. */
    LONG_LIVED_STALE
}
