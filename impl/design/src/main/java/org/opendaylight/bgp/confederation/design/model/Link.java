package org.opendaylight.bgp.confederation.design.model;

/** An IGP link; its cost is at least 1 and the same in both directions. */
public record Link(Ends ends, long cost) {
    /** That of an IS-IS wide metric (RFC 5305 section 3). */
    public static final long MAX_COST = 0xFF_FFFF;
}
