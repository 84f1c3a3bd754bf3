package org.opendaylight.bgp.confederation.it.controller;

import com.google.gson.JsonObject;
import org.opendaylight.bgp.confederation.it.Family;

/** Writes the unicast routes of an application peer, as an orchestrator would. */
public record ApplicationRib(Restconf restconf, String address) implements AutoCloseable {
    public void add(final String prefix, final String nextHop) {
        add(prefix, nextHop, "{}");
    }

    /** Adds a route with ORIGIN IGP and further attributes, for example {@code {"multi-exit-disc": {"med": 5}}}. */
    public void add(final String prefix, final String nextHop, final String moreAttributes) {
        final var attributes = new JsonObject();
        Json.set(attributes, "origin/value", "igp");
        Json.set(attributes, version(nextHop) + "-next-hop/global", nextHop);
        Json.merge(attributes, moreAttributes);
        restconf.put(routePath(prefix), """
            {"bgp-inet:%s-route": [{"route-key": "%s", "path-id": 0, "prefix": "%2$s", "attributes": %s}]}"""
            .formatted(version(prefix), prefix, attributes)).checked();
    }

    public void remove(final String prefix) {
        restconf.delete(routePath(prefix)).checked();
    }

    /** Removes all routes. */
    @Override
    public void close() {
        restconf.deleteIfPresent(path());
    }

    private String path() {
        return "data/bgp-rib:application-rib=" + address;
    }

    private String routePath(final String prefix) {
        return "%s/tables=%s/bgp-inet:%s-routes/%3$s-route=%s,0".formatted(path(),
            (prefix.contains(":") ? Family.IPV6 : Family.IPV4).tableKey(), version(prefix), Restconf.key(prefix));
    }

    private static String version(final String text) {
        return text.contains(":") ? "ipv6" : "ipv4";
    }
}
