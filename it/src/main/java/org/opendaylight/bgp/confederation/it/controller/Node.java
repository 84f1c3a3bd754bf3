package org.opendaylight.bgp.confederation.it.controller;

import com.google.gson.JsonObject;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.opendaylight.bgp.confederation.it.Family;

/** The configuration of a neighbour, of a peer group, or an instance's global part. */
public final class Node {
    private final JsonObject json = new JsonObject();
    private final Map<Family, JsonObject> families = new EnumMap<>(Family.class);

    Node() {
    }

    /** Sets a leaf, a leaf-list (from a list) or a subtree (from a map or JSON tree). Null removes it. */
    public Node set(final String path, final Object value) {
        Json.set(json, path, value);
        return this;
    }

    public Node merge(final String text) {
        Json.merge(json, text);
        return this;
    }

    /** Replaces the families. A neighbour without any takes those of its peer group. */
    public Node families(final List<Family> wanted) {
        families.keySet().retainAll(wanted);
        wanted.forEach(this::entry);
        return this;
    }

    /** Sets something below a family's {@code afi-safi} entry, for example {@code send-max}. */
    public Node family(final Family family, final String path, final Object value) {
        Json.set(entry(family), path, value);
        return this;
    }

    public Node peerGroup(final String name) {
        return set("config/peer-group",
            "/bgp/neighbors/neighbor/bgp/peer-groups/peer-group[peer-group-name=\"" + name + "\"]");
    }

    public Node reflectorClient() {
        return set("route-reflector/config/route-reflector-client", true);
    }

    JsonObject entry(final Family family) {
        return families.computeIfAbsent(family, key -> {
            final var entry = new JsonObject();
            entry.addProperty("afi-safi-name", key.openConfigName());
            return entry;
        });
    }

    public JsonObject toJson() {
        final var copy = json.deepCopy();
        if (!families.isEmpty()) {
            Json.set(copy, "afi-safis/afi-safi", families.values());
        }
        return copy;
    }
}
