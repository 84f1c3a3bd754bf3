package org.opendaylight.bgp.confederation.wire;

/**
 * One NLRI of an UPDATE.
 *
 * @param key what identifies the route: the NLRI without labels and the like, in the form that withdraws it
 * @param nlri the NLRI as announced
 * @param pathId the ADD-PATH identifier, else 0
 */
public record WireRoute(Nlri key, Nlri nlri, long pathId) {
}
