package org.opendaylight.bgp.confederation.it.bench;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.opendaylight.bgp.confederation.it.Lab;

/** One workload on one speaker. If the receivers do not get their routes in time, the later steps are left out. */
final class Trial {
    private final List<Row> rows = new ArrayList<>();
    private final String name;
    private final Contender contender;
    private final Workload workload;
    private final List<Feed> feeds;
    private final Duration limit;

    Trial(String name, Contender contender, Workload workload, List<Feed> feeds, Duration limit) {
        this.name = name;
        this.contender = contender;
        this.workload = workload;
        this.feeds = feeds;
        this.limit = limit;
    }

    List<Row> run() {
        try (var lab = new Lab(null); var load = new Load(workload.prefixes())) {
            var topology = workload.topology(lab);
            load.connect(topology, contender.serve(lab, topology), contender.isConfederation());
            if (workload.kind() == Workload.Kind.LATENCY) {
                latency(lab, topology, load);
            } else {
                throughput(topology, load, row(""));
            }
        }
        return rows;
    }

    private void throughput(Topology topology, Load load, Map<Metric, Figure> figures) {
        boolean reflector = workload.kind() == Workload.Kind.REFLECTOR;
        long idle = contender.memoryBytes();
        double speakerCpu = cpuSeconds(contender.pid());
        double ownCpu = cpuSeconds(ProcessHandle.current().pid());
        long start = System.nanoTime();
        long deadline = start + limit.toNanos();
        load.pour(feeds);
        var end = load.untilAllHold(Receiver.from(0), deadline);
        figures.put(Metric.SENT, Figure.seconds(start, end, limit));
        if (reflector && end.isPresent()) {
            // The best feed may be through while the others, which must take over from it, are not.
            end = load.untilFeedsEnd(deadline);
            figures.put(Metric.TAKEN_IN, Figure.seconds(start, end, limit));
        }
        figures.put(Metric.GENERATOR, Figure.of(cpuSeconds(ProcessHandle.current().pid()) - ownCpu));
        if (end.isEmpty()) {
            return;
        }
        double spent = cpuSeconds(contender.pid());
        boolean cutShort = false;
        var signs = reflector ? List.<BooleanSupplier>of() : contender.signsOfFullTables(topology, workload.prefixes());
        if (!signs.isEmpty()) {
            var tables = Figure.seconds(start, TableWatch.untilAll(signs, deadline), limit);
            figures.put(Metric.TABLES, tables);
            spent = cpuSeconds(contender.pid());
            cutShort = tables.over();
        }
        figures.put(Metric.CPU, new Figure(spent - speakerCpu, cutShort));
        long memory = contender.memoryBytes();
        figures.put(Metric.MEMORY, new Figure(memory / 1048576.0, cutShort));
        figures.put(Metric.GROWTH, new Figure((memory - idle) / 1048576.0, cutShort));
        figures.put(Metric.LOST, step(load, load::loseBestFeed, reflector ? Receiver.from(1) : Receiver.NOTHING));
    }

    private void latency(Lab lab, Topology topology, Load load) {
        if (!probed("table pours in", load, () -> load.pour(feeds), Receiver.from(0))) {
            return;
        }
        var change = contender.preparePolicy(lab, topology);
        if (change.isEmpty() || probed("policy changes", load, change.get(), Receiver.from(0) + Receiver.EDITED)) {
            probed("feed is lost", load, load::loseBestFeed, Receiver.NOTHING);
        }
    }

    private boolean probed(String during, Load load, Runnable cause, int state) {
        var figures = row(during);
        load.startProbes();
        var time = step(load, cause, state);
        figures.put(Metric.STEP, time);
        figures.putAll(load.endProbes(System.nanoTime() + limit.toNanos()));
        return !time.over();
    }

    private Figure step(Load load, Runnable cause, int state) {
        long start = System.nanoTime();
        cause.run();
        return Figure.seconds(start, load.untilAllHold(state, start + limit.toNanos()), limit);
    }

    private Map<Metric, Figure> row(String during) {
        var row = new Row(name, during);
        rows.add(row);
        return row.figures();
    }

    private static double cpuSeconds(long pid) {
        return ProcessHandle.of(pid).flatMap(process -> process.info().totalCpuDuration())
            .orElseThrow(() -> new IllegalStateException("The speaker has ended")).toNanos() / 1e9;
    }
}
