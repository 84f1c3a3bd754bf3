package org.opendaylight.bgp.confederation.policy;

import org.opendaylight.bgp.confederation.rules.PolicyInput;

/** Holds when the route's prefix is in a prefix set, or with {@code inverted} when it is not. */
public record PrefixCondition(PrefixRanges ranges, boolean inverted) implements Condition {
    @Override
    public boolean matches(PolicyInput route) {
        final var prefix = route.prefix();
        return inverted != (prefix != null && ranges.contains(prefix));
    }

    @Override
    public boolean readsPrefix() {
        return true;
    }
}
