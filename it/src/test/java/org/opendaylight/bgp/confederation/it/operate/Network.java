package org.opendaylight.bgp.confederation.it.operate;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import org.opendaylight.bgp.confederation.it.Await;
import org.opendaylight.bgp.confederation.it.Lab;
import org.opendaylight.bgp.confederation.it.controller.Instance;
import org.opendaylight.bgp.confederation.it.controller.Json;
import org.opendaylight.bgp.confederation.it.controller.Response;
import org.opendaylight.bgp.confederation.it.neighbor.ScriptedNeighbor;

/** Member AS 65001 of confederation 64500, with an internal neighbour, one in each other member, and one outside. */
final class Network {
    static final long ID = 64500;
    static final long OURS = 65001;
    static final String CONFEDERATION = "global/confederation";
    static final String PREFIX = "203.0.113.0/24";

    final Instance instance = Instance.confederation(ID, OURS, 65002, 65003);
    final ScriptedNeighbor internal;
    final ScriptedNeighbor member;
    final ScriptedNeighbor third;
    final ScriptedNeighbor outside;

    private final Lab lab;
    private int marks;

    Network(final Lab lab) {
        this.lab = lab;
        internal = lab.internal(OURS);
        member = lab.member(65002);
        third = lab.member(65003);
        outside = lab.outside(100);
        instance.with(internal, member, third, outside);
    }

    Network start() {
        lab.start(instance, internal, member, third, outside);
        return this;
    }

    /** The RESTCONF path of a node below {@code bgp}. */
    String path(final String below) {
        return instance.bgpPath() + "/" + below;
    }

    static String entry(final ScriptedNeighbor neighbor) {
        return "neighbors/neighbor=" + neighbor.address();
    }

    /** Lets a test write JSON with single quotes. */
    static String json(final String text) {
        return JsonParser.parseString(text).toString();
    }

    /** Calls one of our RPCs for the instance; {@code more} are the other members of its input. */
    Response rpc(final String name, final String more) {
        return lab.restconf().rpc("bgp-confederation:" + name,
            json("{instance: '" + instance.name() + "'" + (more.isEmpty() ? "" : ", " + more) + "}"));
    }

    Response explain(final String prefix) {
        return rpc("explain-route", "prefix: '" + prefix + "'").checked();
    }

    /** Tries a request out. A delete has an empty body. */
    Response validate(final String method, final String path, final String body) {
        final var edit = new JsonObject();
        edit.addProperty("method", method.toLowerCase(Locale.ROOT));
        edit.addProperty("path", path.substring("data/".length()));
        if (!body.isEmpty()) {
            edit.addProperty("body", body);
        }
        return lab.restconf().rpc("bgp-confederation:validate", "{\"edit\": [" + edit + "]}");
    }

    /** Waits until the operational state has those values at a path below a node. */
    void awaitState(final String node, final String path, final String... expected) {
        Await.equal(node + " " + path, List.of(expected), () -> lab.restconf().state(path(node)).strings("*/" + path));
    }

    /** Makes a request, and checks that it resets exactly those neighbours, and that its dry run said so. */
    void change(final String method, final String path, final String body, final ScriptedNeighbor... reset) {
        final var expected = Arrays.stream(reset).map(ScriptedNeighbor::address).collect(Collectors.toSet());
        final var forecast = validate(method, path, body).checked();
        assertEquals("true", forecast.string("output/valid"), forecast.body());
        assertEquals(expected, Set.copyOf(forecast.strings("output/resets/neighbor")), forecast.body());
        lab.restconf().send(method, path, body).checked();
        assertOnlyDown(reset);
    }

    /** Checks, once all earlier writes have taken effect, that those sessions are gone and the others are not. */
    void assertOnlyDown(final ScriptedNeighbor... down) {
        final String mark = "mark " + ++marks;
        lab.restconf().put(path(CONFEDERATION + "/bgp-confederation:members/member=" + OURS),
            json("{'bgp-confederation:member': [{as: " + OURS + ", description: '" + mark + "'}]}")).checked();
        awaitState(CONFEDERATION + "/state/bgp-confederation:member=" + OURS, "description", mark);
        // Scripted neighbours never reconnect by themselves.
        final var explained = explain(PREFIX);
        for (var neighbor : List.of(internal, member, third, outside)) {
            if (List.of(down).contains(neighbor)) {
                Await.until(neighbor + " to be reset", () -> !neighbor.isEstablished());
            } else {
                assertNotEquals("session-down", Json.string(about(explained, "neighbors", neighbor), "withheld"));
                assertTrue(neighbor.isEstablished(), neighbor + " was reset");
            }
        }
    }

    /** A neighbour's entry in a list of an RPC's output. */
    static JsonElement about(final Response response, final String list, final ScriptedNeighbor neighbor) {
        return Json.find(response.json(), "output/" + list).stream()
            .filter(entry -> neighbor.address().equals(Json.string(entry, "neighbor"))).findFirst()
            .orElseThrow(() -> new AssertionError("No " + neighbor + " in " + list + " of " + response.body()));
    }

    /** The lines of the controller's log that hold all those texts. */
    List<String> logLines(final String... texts) {
        return lab.controller().log().lines().filter(line -> Arrays.stream(texts).allMatch(line::contains)).toList();
    }

    static void assertHolds(final String text, final String... parts) {
        for (String part : parts) {
            assertTrue(text.contains(part), "No <" + part + "> in " + text);
        }
    }
}
