package org.opendaylight.bgp.confederation.instance;

import org.eclipse.jdt.annotation.Nullable;
import org.opendaylight.bgp.confederation.settings.InstancePlan;

/**
 * A BGP instance that this node owns.
 *
 * @param running null unless the plan is a confederation's
 */
public record OwnedInstance(String name, InstancePlan plan, @Nullable RunningInstance running) {
}
