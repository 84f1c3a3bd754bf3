package org.opendaylight.bgp.confederation.policy;

import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;

/** How an action changes a list of communities. */
public enum ListEdit {
    ADD,
    REMOVE,
    REPLACE;

    <T> Collection<T> apply(List<T> present, List<T> given) {
        final var result = new LinkedHashSet<T>(this == REPLACE ? List.of() : present);
        if (this == REMOVE) {
            given.forEach(result::remove);
        } else {
            result.addAll(given);
        }
        return result;
    }
}
