package org.opendaylight.bgp.confederation.it.design;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.opendaylight.bgp.confederation.it.Family;
import org.opendaylight.bgp.confederation.it.Lab;
import org.opendaylight.bgp.confederation.it.Loopback;
import org.opendaylight.bgp.confederation.it.controller.Instance;
import org.opendaylight.bgp.confederation.it.neighbor.ScriptedNeighbor;
import org.opendaylight.bgp.confederation.it.neighbor.Update;

/**
 * A design built from real speakers: an instance of the controller for each router, a scripted neighbour for each exit,
 * and the instances' next-hop-costs in place of an IGP.
 */
final class LiveDesign {
    private final Map<String, JsonObject> routers = new LinkedHashMap<>();
    private final Map<String, Instance> instances = new LinkedHashMap<>();
    private final Map<String, ScriptedNeighbor> exits = new HashMap<>();
    private final List<ScriptedNeighbor> outsiders = new ArrayList<>();
    private final JsonObject design;
    private final Lab lab;

    LiveDesign(final Lab lab, final JsonObject design) {
        this.lab = lab;
        this.design = design;
        entries("router").forEach(router -> routers.put(text(router, "name"), router));
        final long[] members = routers.keySet().stream().mapToLong(this::memberAs).distinct().toArray();
        routers.forEach((name, router) -> {
            final var instance = Instance.confederation(design.get("identifier").getAsLong(), memberAs(name), members);
            instance.global().set("config/router-id", text(router, "router-id"));
            instances.put(name, instance);
        });
        entries("exit").forEach(exit -> exits.put(text(exit, "router"),
            outsider(text(exit, "router"), Long.parseLong(text(exit, "as-path").split(" ")[0]))));
    }

    /** Adds an outside neighbour to a router, before the start. */
    ScriptedNeighbor outsider(final String router, final long as) {
        final var neighbor = lab.outside(as).families(Family.IPV4);
        instances.get(router).with(neighbor);
        outsiders.add(neighbor);
        return neighbor;
    }

    ScriptedNeighbor exitAt(final String router) {
        return exits.get(router);
    }

    void start() {
        final var cables = new HashMap<String, String>();
        for (var session : entries("session")) {
            cables.put(addNeighbor(text(session, "a"), text(session, "b")),
                addNeighbor(text(session, "b"), text(session, "a")));
        }
        configure();
        outsiders.forEach(lab::connect);
        cables.forEach((one, other) -> lab.onClose(new Cable(lab.controller().bgp(), one, other)::close));
        for (var exit : entries("exit")) {
            exitAt(text(exit, "router")).send(Update.announce(text(exit, "prefix")).path(text(exit, "as-path"))
                .med(exit.get("med").getAsLong()).nextHop(nextHop(text(exit, "router"))));
        }
    }

    /** Gives a link of the design a new cost, and tells the running instances. */
    void change(final JsonObject link) {
        entries("link").stream().filter(old -> old.get("a").equals(link.get("a")) && old.get("b").equals(link.get("b")))
            .findFirst().orElseThrow().add("cost", link.get("cost"));
        configure();
    }

    private String addNeighbor(final String router, final String neighbor) {
        final String address = Loopback.nextAddress();
        instances.get(router).neighbor(address).families(List.of(Family.IPV4)).set("config/peer-as", memberAs(neighbor))
            .set("transport/config/passive-mode", true);
        return address;
    }

    private void configure() {
        instances.forEach((name, instance) -> {
            instance.global().set("confederation/bgp-confederation:next-hop-costs/next-hop-cost",
                costsFrom(name).entrySet().stream()
                    .map(cost -> Map.of("prefix", nextHop(cost.getKey()) + "/32", "cost", cost.getValue())).toList());
            lab.configure(instance);
        });
    }

    // Bellman-Ford
    private Map<String, Long> costsFrom(final String start) {
        final var costs = new HashMap<>(Map.of(start, 0L));
        for (int round = 0; round < routers.size(); round++) {
            for (var link : entries("link")) {
                Map.of("a", "b", "b", "a").forEach((near, far) -> {
                    final Long cost = costs.get(text(link, near));
                    if (cost != null) {
                        costs.merge(text(link, far), cost + link.get("cost").getAsLong(), Math::min);
                    }
                });
            }
        }
        return costs;
    }

    private String nextHop(final String router) {
        return text(routers.get(router), "router-id");
    }

    private long memberAs(final String router) {
        return routers.get(router).get("member-as").getAsLong();
    }

    private List<JsonObject> entries(final String list) {
        return design.getAsJsonArray(list).asList().stream().map(JsonElement::getAsJsonObject).toList();
    }

    private static String text(final JsonObject entry, final String name) {
        return entry.get(name).getAsString();
    }
}
