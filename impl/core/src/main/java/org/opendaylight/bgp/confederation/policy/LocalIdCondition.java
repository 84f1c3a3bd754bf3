package org.opendaylight.bgp.confederation.policy;

import com.google.common.collect.Sets;
import java.util.Set;
import org.opendaylight.bgp.confederation.rules.PolicyInput;

/** A test of ORIGINATOR_ID or CLUSTER_LIST whose set also holds our own router ID or cluster IDs. */
public record LocalIdCondition(SetCondition listed) implements Condition {
    @Override
    public boolean matches(PolicyInput route) {
        final var speaker = route.speaker();
        final var own = listed.property() == RouteProperty.CLUSTER_LIST ? speaker.clusterIds()
            : Set.of(speaker.routerId());
        return listed.mode().holds(listed.property().valuesOf(route), Sets.union(listed.members(), own));
    }
}
