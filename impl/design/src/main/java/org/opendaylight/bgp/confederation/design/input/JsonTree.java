package org.opendaylight.bgp.confederation.design.input;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import java.io.EOFException;
import java.io.IOException;
import java.io.StringReader;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Strict JSON with the line of each object. Gson's own tree takes a repeated key silently, knows no lines and has no
 * limits. Numbers are kept as text, so that none is rounded.
 */
final class JsonTree {
    // Gson shows its position only inside messages.
    private static final Pattern POSITION = Pattern.compile(" at line (\\d+) column (\\d+)");

    private final Map<JsonObject, String> lines = new IdentityHashMap<>();
    private final JsonReader reader;
    private int values;

    JsonTree(String text) {
        reader = new JsonReader(new StringReader(text));
    }

    JsonElement parse() throws InvalidDesignException {
        try {
            final var root = value(1);
            if (reader.peek() != JsonToken.END_DOCUMENT) {
                throw error("more text follows the design");
            }
            return root;
        } catch (EOFException e) {
            throw new InvalidDesignException(values == 0 ? "the file is empty"
                : position() + ": the JSON ends too early; a closing bracket is missing", e);
        } catch (IOException | NumberFormatException e) {
            throw new InvalidDesignException(position() + ": this is not valid JSON; just before here, look for a "
                + "missing or extra comma, bracket or double quote, a comment, or a wrong backslash", e);
        }
    }

    /** Where a parsed object opens, such as {@code line 7}. */
    Optional<String> lineOf(JsonObject object) {
        return Optional.ofNullable(lines.get(object));
    }

    private JsonElement value(int depth) throws IOException, InvalidDesignException {
        final var token = reader.peek();
        if (depth > Limits.NESTING) {
            throw error("the JSON nests deeper than the limit of " + Limits.NESTING + " levels");
        }
        if (++values > Limits.VALUES) {
            throw error("the JSON has more than the limit of " + Limits.VALUES + " values");
        }
        return switch (token) {
            case BEGIN_OBJECT -> object(depth);
            case BEGIN_ARRAY -> array(depth);
            case BOOLEAN -> new JsonPrimitive(reader.nextBoolean());
            case NULL -> {
                reader.nextNull();
                yield JsonNull.INSTANCE;
            }
            // Programs that keep numbers as floats write 5.0 for 5.
            case NUMBER -> new JsonPrimitive(bounded(reader.nextString()).replaceFirst("\\.0$", ""));
            default -> new JsonPrimitive(bounded(reader.nextString()));
        };
    }

    private JsonObject object(int depth) throws IOException, InvalidDesignException {
        final var object = new JsonObject();
        reader.beginObject();
        lines.put(object, position("line $1"));
        while (reader.hasNext()) {
            final String name = bounded(reader.nextName());
            if (object.has(name)) {
                throw error("'" + name + "' is given twice");
            }
            object.add(name, value(depth + 1));
        }
        reader.endObject();
        return object;
    }

    private JsonArray array(int depth) throws IOException, InvalidDesignException {
        final var array = new JsonArray();
        reader.beginArray();
        while (reader.hasNext()) {
            array.add(value(depth + 1));
        }
        reader.endArray();
        return array;
    }

    private String bounded(String text) throws InvalidDesignException {
        if (text.length() > Limits.TEXT_LENGTH) {
            throw error("a text is longer than the limit of " + Limits.TEXT_LENGTH + " characters");
        }
        return text;
    }

    private InvalidDesignException error(String cause) {
        return new InvalidDesignException(position() + ": " + cause);
    }

    private String position() {
        return position("line $1, column $2");
    }

    private String position(String form) {
        final var found = POSITION.matcher(reader.toString());
        return found.find() ? POSITION.matcher(found.group()).replaceFirst(form) : reader.getPath();
    }
}
