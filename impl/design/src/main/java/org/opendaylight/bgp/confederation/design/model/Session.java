package org.opendaylight.bgp.confederation.design.model;

import org.eclipse.jdt.annotation.Nullable;

/**
 * A BGP session.
 *
 * @param client the end that is a route reflector client of the other, if one is
 */
public record Session(Ends ends, @Nullable Router client) {
}
