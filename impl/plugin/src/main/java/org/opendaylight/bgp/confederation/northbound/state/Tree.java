package org.opendaylight.bgp.confederation.northbound.state;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.Nullable;
import org.opendaylight.bgp.confederation.text.RecordJson;

/** Builds a JSON object by paths such as {@code timers/state/uptime}. */
final class Tree {
    private final JsonObject root = new JsonObject();

    /** Sets a leaf, a leaf-list or a query result. Null sets nothing. */
    Tree set(final String path, final @Nullable Object value) {
        if (value != null) {
            put(path, RecordJson.tree(value));
        }
        return this;
    }

    Tree list(final String path, final Stream<Tree> entries) {
        final var array = new JsonArray();
        entries.forEach(entry -> array.add(entry.root));
        if (!array.isEmpty()) {
            put(path, array);
        }
        return this;
    }

    JsonObject json() {
        return root;
    }

    private void put(final String path, final JsonElement value) {
        final String[] steps = path.split("/");
        var parent = root;
        for (int i = 0; i < steps.length - 1; i++) {
            parent = parent.asMap().computeIfAbsent(steps[i], unused -> new JsonObject()).getAsJsonObject();
        }
        parent.add(steps[steps.length - 1], value);
    }
}
