package org.opendaylight.bgp.confederation.api.design;

import java.util.List;
import java.util.Optional;

/**
 * A fault or a risk in a design.
 *
 * @param routers the names of the routers concerned
 * @param prefix the prefix, if the finding is about one
 * @param problem what is wrong, as a sentence
 * @param advice what to do, as a sentence
 */
public record Finding(FindingKind kind, Severity severity, List<String> routers, Optional<String> prefix,
        String problem, String advice) {
    public Finding {
        routers = List.copyOf(routers);
    }
}
