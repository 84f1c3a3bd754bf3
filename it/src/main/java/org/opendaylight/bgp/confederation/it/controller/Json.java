package org.opendaylight.bgp.confederation.it.controller;

import com.google.gson.Gson;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.util.ArrayList;
import java.util.List;

/** Reads and edits JSON trees by paths such as {@code global/config/as}. */
public final class Json {
    private static final Gson GSON = new Gson();

    private Json() {
    }

    /** Sets a value, creating the objects on the way. A null value removes the member. */
    public static void set(final JsonObject root, final String path, final Object value) {
        final int slash = path.indexOf('/');
        if (slash >= 0) {
            final String name = path.substring(0, slash);
            if (!root.has(name)) {
                root.add(name, new JsonObject());
            }
            set(root.getAsJsonObject(name), path.substring(slash + 1), value);
        } else if (value == null) {
            root.remove(path);
        } else {
            root.add(path, value instanceof JsonElement element ? element : GSON.toJsonTree(value));
        }
    }

    /** Merges an object given as text: objects member by member, arrays by appending, the rest by replacing. */
    public static void merge(final JsonObject root, final String text) {
        merge(root, JsonParser.parseString(text).getAsJsonObject());
    }

    private static void merge(final JsonObject root, final JsonObject extra) {
        extra.asMap().forEach((name, value) -> {
            if (root.get(name) instanceof JsonObject object && value instanceof JsonObject more) {
                merge(object, more);
            } else if (root.get(name) instanceof JsonArray array && value instanceof JsonArray more) {
                array.addAll(more);
            } else {
                root.add(name, value);
            }
        });
    }

    /** Returns all that stands at a path. Arrays are searched element by element, and module prefixes are optional. */
    public static List<JsonElement> find(final JsonElement root, final String path) {
        final var found = new ArrayList<JsonElement>();
        if (root instanceof JsonArray array) {
            array.forEach(element -> found.addAll(find(element, path)));
        } else if (path.isEmpty()) {
            found.add(root);
        } else if (root instanceof JsonObject object) {
            final String[] steps = (path.contains("/") ? path : path + "/").split("/", 2);
            object.asMap().forEach((name, value) -> {
                if (steps[0].equals("*") || name.equals(steps[0]) || name.endsWith(":" + steps[0])) {
                    found.addAll(find(value, steps[1]));
                }
            });
        }
        return found;
    }

    /** Returns the values at a path as text. A step {@code *} matches every member. */
    public static List<String> strings(final JsonElement root, final String path) {
        return find(root, path).stream().map(JsonElement::getAsString).toList();
    }

    /** Returns the first value at a path as text, or null. */
    public static String string(final JsonElement root, final String path) {
        return strings(root, path).stream().findFirst().orElse(null);
    }
}
