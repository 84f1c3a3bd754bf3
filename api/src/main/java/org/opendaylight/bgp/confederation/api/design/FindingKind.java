package org.opendaylight.bgp.confederation.api.design;

/** What the check of a design can find. */
public enum FindingKind {
    OSCILLATION,
    PARTITION,
    INCOMPLETE_MESH,
    FORWARDING_LOOP,
    NO_ROUTE,
    DUPLICATE_ROUTER_ID,
    AMBIGUITY,
    MAY_NOT_SETTLE,
    BUDGET_EXHAUSTED,
    SINGLE_REFLECTOR,
    NON_PRIVATE_MEMBER_AS,
    NO_CENTRAL_MEMBER,
    CHEAP_BORDER_LINK
}
