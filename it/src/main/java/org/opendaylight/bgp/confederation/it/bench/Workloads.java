package org.opendaylight.bgp.confederation.it.bench;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** {@code ./run bench --workload}: each workload on each contender, every time in a fresh process. */
final class Workloads {
    private final Map<Workload, List<Row>> results = new LinkedHashMap<>();
    private final BenchOptions options;
    private final Function<String, Contender> contenders;
    private boolean failed;

    Workloads(BenchOptions options, Function<String, Contender> contenders) {
        this.options = options;
        this.contenders = contenders;
    }

    /** Prints the results, and tells whether all checks passed. A missed target is a result, not a failure. */
    boolean run() {
        System.out.printf("Rounds: %d; processors: %d%n", options.rounds(), Runtime.getRuntime().availableProcessors());
        for (var workload : options.workloads()) {
            measure(workload);
            if (options.scaling()) {
                workload.tenths().forEach(this::measure);
            }
        }
        results.forEach((workload, rows) -> System.out.print("\n### " + workload + "\n\n" + Report.of(rows)));
        System.out.print("\n" + Targets.of(options.workloads(), results));
        return !failed;
    }

    private void measure(Workload workload) {
        System.out.println("Measuring " + workload);
        var feeds = workload.encodeFeeds();
        var rows = new ArrayList<Row>();
        for (int round = 0; round < options.rounds(); round++) {
            for (String name : options.contenders()) {
                try (var contender = contenders.apply(name)) {
                    for (var row : new Trial(name, contender, workload, feeds, options.limit()).run()) {
                        System.out.println("  " + row);
                        rows.add(row);
                    }
                } catch (AssertionError | RuntimeException e) {
                    // The others' figures are still worth having.
                    System.err.println(name + " failed: " + e);
                    failed = true;
                }
            }
        }
        results.put(workload, Row.medians(rows));
    }
}
