package org.opendaylight.bgp.confederation.northbound.validation;

import org.eclipse.jdt.annotation.Nullable;

/**
 * One RESTCONF request to try out.
 *
 * @param path what follows {@code /rests/data/} in its URL
 * @param body JSON; null for a delete
 */
public record Edit(Method method, String path, @Nullable String body) {
    /** The RESTCONF methods that address their target. */
    public enum Method {
        PUT,
        PATCH,
        DELETE
    }

    // A body may hold a TCP-MD5 key.
    @Override
    public String toString() {
        return method + " " + path;
    }
}
