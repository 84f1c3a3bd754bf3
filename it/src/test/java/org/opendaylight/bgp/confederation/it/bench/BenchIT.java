package org.opendaylight.bgp.confederation.it.bench;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.opendaylight.bgp.confederation.it.Lab;
import org.opendaylight.bgp.confederation.it.SharedController;
import org.opendaylight.bgp.confederation.it.controller.Release;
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
    void aWrongOptionIsNamed() {
        assertEquals("there is no contender 'quagga'",
            assertThrows(IllegalArgumentException.class, () -> BenchOptions.parse("--only", "quagga")).getMessage());
        assertEquals("--prefixes takes a number from 1 to 7000000, not '1e6'",
            assertThrows(IllegalArgumentException.class, () -> BenchOptions.parse("--prefixes", "1e6")).getMessage());
    }
}
