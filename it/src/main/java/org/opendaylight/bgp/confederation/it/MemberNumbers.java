package org.opendaylight.bgp.confederation.it;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.opendaylight.bgp.confederation.it.controller.Json;

/** The numbers that each outside neighbour must never see: those of every confederation that it was a neighbour of. */
final class MemberNumbers {
    private final Map<String, Set<Long>> secrets = new HashMap<>();
    private final Map<String, Set<Long>> excused = new HashMap<>();

    /** Takes the body of an instance's PUT. */
    void note(final String instance) {
        final var json = JsonParser.parseString(instance);
        if (!"true".equals(Json.string(json, "protocol/bgp/global/confederation/config/enabled"))) {
            return;
        }
        final var members = numbers(json, "global/confederation/config/member-as");
        members.addAll(numbers(json, "global/config/as"));
        members.removeAll(numbers(json, "global/confederation/config/identifier"));
        Json.strings(json, "protocol/bgp/neighbors/neighbor/neighbor-address")
            .forEach(address -> secrets.computeIfAbsent(address, unused -> new HashSet<>()).addAll(members));
    }

    void excuse(final Speaker neighbor, final long as) {
        excused.computeIfAbsent(neighbor.address(), unused -> new HashSet<>()).add(as);
    }

    long[] keptFrom(final Speaker neighbor) {
        return secrets.getOrDefault(neighbor.address(), Set.of()).stream()
            .filter(as -> !excused.getOrDefault(neighbor.address(), Set.of()).contains(as))
            .mapToLong(Long::longValue).sorted().toArray();
    }

    private static Set<Long> numbers(final JsonElement instance, final String path) {
        return Json.strings(instance, "protocol/bgp/" + path).stream().map(Long::valueOf)
            .collect(Collectors.toCollection(HashSet::new));
    }
}
