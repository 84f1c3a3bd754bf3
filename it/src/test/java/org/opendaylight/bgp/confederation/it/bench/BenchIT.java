package org.opendaylight.bgp.confederation.it.bench;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.opendaylight.bgp.confederation.it.Await;
import org.opendaylight.bgp.confederation.it.Lab;
import org.opendaylight.bgp.confederation.it.SharedController;
import org.opendaylight.bgp.confederation.it.controller.Release;
import org.opendaylight.bgp.confederation.it.neighbor.Update;
import org.opendaylight.bgp.confederation.it.router.Bird;
import org.opendaylight.bgp.confederation.it.table.Change;
import org.opendaylight.bgp.confederation.it.table.GeneratedTable;

/** Keeps the benchmark working. It judges no time. */
@ExtendWith(SharedController.class)
@Tag(Release.INDEPENDENT)
class BenchIT {
    private static final List<Change> TABLE = GeneratedTable.of(2000, 1);

    @Test
    void routesWithEqualAttributesShareAnUpdate(Lab lab) {
        var contender = new ControllerContender(lab.controller(), ControllerContender.Mode.CONFEDERATION, () -> { });
        try (var transit = new Transit(contender, TABLE, Result.FEW)) {
            long updates = transit.start().announce().updates();
            assertTrue(updates <= TABLE.size() + 2, updates + " UPDATEs for " + TABLE.size() + " sets of attributes");
            assertTrue(transit.withdraw().updates() < 10);
        }
    }

    @Test
    void aRouterIsMeasuredAndReported() {
        var report = Report.of(Map.of("bird", Result.measure(new RouterContender(Bird::new), TABLE, 1, false)));
        assertTrue(report.matches("(?s).*\\| bird \\| \\d+\\.\\d\\d s \\|.* ms \\|.*"), report);
    }

    @Test
    void theTableReachesReceiversAndTablesAndGoesWithItsFeed(Lab lab) {
        assertMeasured(run(lab, Workload.Kind.TABLE, 3).get(0), Metric.SENT, Metric.TABLES, Metric.MEMORY, Metric.LOST);
    }

    @Test
    void clientsGetTheBestFeedAndThenTheNext(Lab lab) {
        assertMeasured(run(lab, Workload.Kind.REFLECTOR, 5).get(0), Metric.SENT, Metric.TAKEN_IN, Metric.LOST);
    }

    @Test
    void probesArriveDuringEachStep(Lab lab) {
        var rows = run(lab, Workload.Kind.LATENCY, 3);
        assertEquals(List.of("table pours in", "policy changes", "feed is lost"),
            rows.stream().map(Row::during).toList());
        rows.forEach(row -> assertMeasured(row, Metric.STEP, Metric.P99));
    }

    @Test
    void aReceiverRefusesWrongPaths() {
        String sent = Topology.FEEDER_AS + " " + Feed.originOf(0);
        assertTrue(receive(Topology.IDENTIFIER + " " + sent).holdsOnly(Receiver.from(0)));
        for (String wrong : List.of(sent, Topology.IDENTIFIER + " (7) " + sent, Topology.IDENTIFIER + " 7 " + sent,
                Topology.IDENTIFIER + " " + sent + " 7")) {
            assertThrows(IllegalStateException.class, () -> receive(wrong), wrong);
        }
    }

    @Test
    void targetsAreJudgedAgainstTheFasterRouter() {
        var workload = new Workload(Workload.Kind.TABLE, 10, 3);
        var rows = List.of(new Row("plugin-none", "", Map.of(Metric.SENT, Figure.of(6), Metric.LOST, Figure.of(3))),
            new Row("bird", "", Map.of(Metric.SENT, Figure.of(4), Metric.LOST, new Figure(300, true))),
            new Row("frr", "", Map.of(Metric.SENT, Figure.of(20), Metric.LOST, Figure.of(2))));
        assertEquals(List.of(
            "| table | plugin-none: Receivers have all, against the faster router | 1.50 | 1.00 | missed |",
            "| table | plugin-none: Feed lost, against the faster router | 1.50 | 2.00 | met |"),
            Targets.of(List.of(workload), Map.of(workload, rows)).lines().skip(2).toList());
        assertTrue(Report.of(rows).contains("| bird | 4.00 s | over 300 s |"));
    }

    @Test
    void aWrongOptionIsNamed() {
        assertEquals("there is no contender 'quagga'",
            assertThrows(IllegalArgumentException.class, () -> BenchOptions.parse("--only", "quagga")).getMessage());
        assertEquals("--prefixes takes a number from 1 to 7000000, not '1e6'",
            assertThrows(IllegalArgumentException.class, () -> BenchOptions.parse("--prefixes", "1e6")).getMessage());
        assertEquals("there is no workload 'mesh'",
            assertThrows(IllegalArgumentException.class, () -> BenchOptions.parse("--workload", "mesh")).getMessage());
    }

    private static List<Row> run(Lab lab, Workload.Kind kind, int receivers) {
        var contender = new ControllerContender(lab.controller(), ControllerContender.Mode.CONFEDERATION, () -> { });
        var workload = new Workload(kind, 300, receivers);
        return new Trial("plugin", contender, workload, workload.encodeFeeds(), Await.LIMIT).run();
    }

    private static void assertMeasured(Row row, Metric... metrics) {
        assertTrue(row.figures().keySet().containsAll(List.of(metrics)), row.toString());
        assertFalse(row.figures().values().stream().anyMatch(Figure::over), row.toString());
    }

    private static Receiver receive(String path) {
        var outside = new Receiver(100, true, 1, probe -> { });
        byte[] update = Update.announce(Prefixes.of(0)).path(path).encode();
        outside.update(update, Handshake.HEADER, update.length);
        return outside;
    }
}
