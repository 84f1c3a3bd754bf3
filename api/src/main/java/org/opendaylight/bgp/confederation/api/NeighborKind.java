package org.opendaylight.bgp.confederation.api;

/** What a neighbour is to a member of a confederation. */
public enum NeighborKind {
    /** In our member AS. */
    INTERNAL,
    /** In another member AS of our confederation. */
    MEMBER,
    /** In any other AS. */
    OUTSIDE,
    /** An application peer: its routes are originated here, and it is sent nothing. */
    APPLICATION
}
