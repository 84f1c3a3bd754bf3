package org.opendaylight.bgp.confederation.policy;

import java.util.Collection;
import java.util.Collections;
import java.util.Set;

/** How the values of a route must relate to a defined set. */
public enum MatchMode {
    /** The route has a member of the set. */
    ANY,
    /** The route has every member of the set, and may have more. */
    ALL,
    /** The route has no member of the set. */
    INVERT;

    boolean holds(Collection<?> values, Set<?> members) {
        return switch (this) {
            case ANY -> !Collections.disjoint(members, values);
            case ALL -> values.containsAll(members);
            case INVERT -> Collections.disjoint(members, values);
        };
    }
}
