package org.opendaylight.bgp.confederation.it.controller;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.util.List;

/** An answer from RESTCONF. Status 0 means that none came; the body then says why. */
public record Response(int status, String body) {
    public boolean isSuccess() {
        return status / 100 == 2;
    }

    /** Fails unless the status is 2xx. */
    public Response checked() {
        if (!isSuccess()) {
            throw new AssertionError("RESTCONF answered " + status + ": " + body);
        }
        return this;
    }

    /** Returns the message of a refused write. */
    public String refusal() {
        return String.valueOf(string(status == 400 ? "errors/error/error-message" : "errors/error/error-info"));
    }

    /** Returns the body as a tree, which is empty if the body is no JSON object. */
    public JsonObject json() {
        return body.startsWith("{") ? JsonParser.parseString(body).getAsJsonObject() : new JsonObject();
    }

    /** Returns the values at a path, as {@link Json#strings} does. */
    public List<String> strings(final String path) {
        return Json.strings(json(), path);
    }

    /** Returns the first value at a path, or null. */
    public String string(final String path) {
        return Json.string(json(), path);
    }
}
