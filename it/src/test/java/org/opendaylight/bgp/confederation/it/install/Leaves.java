package org.opendaylight.bgp.confederation.it.install;

import com.google.gson.JsonElement;
import java.util.List;

/** Flattens JSON for comparing, because the datastore keeps no order in most lists. */
final class Leaves {
    private Leaves() {
    }

    static List<String> of(JsonElement element) {
        if (element.isJsonObject()) {
            return element.getAsJsonObject().entrySet().stream()
                .flatMap(entry -> of(entry.getValue()).stream().map(leaf -> entry.getKey() + "/" + leaf))
                .sorted().toList();
        }
        if (element.isJsonArray()) {
            return element.getAsJsonArray().asList().stream().map(entry -> of(entry).toString()).sorted().toList();
        }
        return List.of(element.getAsString());
    }
}
