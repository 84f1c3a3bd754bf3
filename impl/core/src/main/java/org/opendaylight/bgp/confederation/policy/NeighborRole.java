package org.opendaylight.bgp.confederation.policy;

import org.opendaylight.bgp.confederation.rules.Neighbor;

/** What a role condition can tell about a neighbour. */
public enum NeighborRole {
    OUTSIDE,
    MEMBER,
    CLIENT,
    NON_CLIENT,
    APPLICATION;

    static NeighborRole of(Neighbor neighbor) {
        return switch (neighbor.kind()) {
            case OUTSIDE -> OUTSIDE;
            case MEMBER -> MEMBER;
            case INTERNAL -> neighbor.client() ? CLIENT : NON_CLIENT;
            case APPLICATION -> APPLICATION;
        };
    }
}
