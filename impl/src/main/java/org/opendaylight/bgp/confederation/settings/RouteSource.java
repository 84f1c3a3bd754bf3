package org.opendaylight.bgp.confederation.settings;

import java.util.Set;
import org.opendaylight.bgp.confederation.api.AddressFamily;

/** Where a neighbour's routes come from. */
public sealed interface RouteSource permits SessionSettings, RouteSource.ApplicationRib {
    /** The {@code application-rib} of that id in the configuration datastore. */
    record ApplicationRib(String id, Set<AddressFamily> families) implements RouteSource {
        public ApplicationRib {
            families = Set.copyOf(families);
        }
    }
}
