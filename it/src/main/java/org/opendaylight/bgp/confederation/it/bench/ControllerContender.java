package org.opendaylight.bgp.confederation.it.bench;

import java.net.InetSocketAddress;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.opendaylight.bgp.confederation.it.Await;
import org.opendaylight.bgp.confederation.it.Family;
import org.opendaylight.bgp.confederation.it.Lab;
import org.opendaylight.bgp.confederation.it.controller.Controller;
import org.opendaylight.bgp.confederation.it.controller.Heap;
import org.opendaylight.bgp.confederation.it.controller.Instance;
import org.opendaylight.bgp.confederation.it.neighbor.Nlri;
import org.opendaylight.bgp.confederation.it.neighbor.PathText;
import org.opendaylight.bgp.confederation.it.neighbor.ScriptedNeighbor;

/** The controller, with or without the plug-in. */
final class ControllerContender implements Contender {
    private final Controller controller;
    private final Mode mode;
    private final Runnable onClose;
    private Instance instance;

    /** What kind of instance it runs. */
    enum Mode {
        CONFEDERATION,
        CONFEDERATION_WITHOUT_NEIGHBOR_TABLES,
        PLAIN
    }

    ControllerContender(Controller controller, Mode mode, Runnable onClose) {
        this.controller = controller;
        this.mode = mode;
        this.onClose = onClose;
    }

    @Override
    public InetSocketAddress serve(Lab lab, Topology topology) {
        instance = mode == Mode.PLAIN ? Instance.plain(Topology.OWN_AS)
            : Instance.confederation(Topology.IDENTIFIER, Topology.OWN_AS, Topology.OTHER_MEMBER_AS);
        if (mode == Mode.CONFEDERATION_WITHOUT_NEIGHBOR_TABLES) {
            instance.global().set("confederation/bgp-confederation:options/neighbor-tables", false);
        }
        topology.all().forEach(instance::neighbor);
        controller.configure(instance);
        String path = Instance.pathOf(instance.name());
        lab.onClose(() -> controller.restconf().deleteIfPresent(path));
        return controller.bgp();
    }

    @Override
    public String expectedPath(ScriptedNeighbor receiver, String path) {
        if (mode != Mode.PLAIN) {
            return Topology.prependedFor(receiver) + path;
        }
        // With no policy bgpcep prepends nothing, and its datastore drops the numbers that a segment repeats.
        return PathText.segments(PathText.encode(path)).stream()
            .map(segment -> new PathText.Segment(segment.type(), segment.numbers().stream().distinct().toList()))
            .map(PathText.Segment::toString).collect(Collectors.joining(" "));
    }

    @Override
    public void awaitTables(Topology topology, Nlri route, boolean present, Duration limit) {
        var tables = new ArrayList<>(List.of("loc-rib"));
        if (mode != Mode.CONFEDERATION_WITHOUT_NEIGHBOR_TABLES) {
            tables.add(peer(topology.feeder()) + "/adj-rib-in");
            topology.receivers().forEach(receiver -> tables.add(peer(receiver) + "/adj-rib-out"));
        }
        for (String table : tables) {
            String path = "data/bgp-rib:bgp-rib/rib=%s/%s/tables=%s/bgp-inet:ipv4-routes/ipv4-route=%s,0".formatted(
                instance.name(), table, Family.IPV4.tableKey(), escape(route.toString())) + "?content=nonconfig";
            Await.value(route + " in " + table, limit, () -> controller.restconf().get(path),
                response -> present ? response.isSuccess() : response.status() == 409);
        }
    }

    @Override
    public long memoryBytes() {
        return Heap.liveBytes(controller);
    }

    @Override
    public void close() {
        onClose.run();
    }

    private static String peer(ScriptedNeighbor neighbor) {
        return "peer=" + escape("bgp://" + neighbor.routerId());
    }

    private static String escape(String key) {
        return URLEncoder.encode(key, StandardCharsets.UTF_8);
    }
}
