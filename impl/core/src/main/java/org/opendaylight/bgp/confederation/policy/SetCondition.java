package org.opendaylight.bgp.confederation.policy;

import java.util.Set;
import org.opendaylight.bgp.confederation.rules.PolicyInput;

/**
 * Compares a property of the route with a set.
 *
 * @param members values of the type that the property documents
 */
public record SetCondition(RouteProperty property, Set<?> members, MatchMode mode) implements Condition {
    public SetCondition {
        members = Set.copyOf(members);
    }

    @Override
    public boolean matches(PolicyInput route) {
        return mode.holds(property.valuesOf(route), members);
    }

    @Override
    public boolean readsReceiver() {
        return property == RouteProperty.RECEIVER || property == RouteProperty.NEIGHBOR_ADDRESS;
    }
}
