package org.opendaylight.bgp.confederation.it.bench;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Holds results against the project's targets. A target whose reference was not run is left out. */
final class Targets {
    private static final String NONE = "plugin-none";
    private static final List<String> WITH_TABLES = List.of("plugin", "plugin-lean");
    private static final List<String> OURS = List.of(NONE, "plugin", "plugin-lean");
    private static final int P99_MILLIS = 100;

    private final Map<Workload, List<Row>> results;
    private final StringBuilder text = new StringBuilder();

    private Targets(Map<Workload, List<Row>> results) {
        this.results = results;
    }

    static String of(List<Workload> asked, Map<Workload, List<Row>> results) {
        var targets = new Targets(results);
        asked.forEach(targets::judge);
        return targets.text.isEmpty() ? ""
            : "| Workload | Target | Measured | Limit | Verdict |\n|---|---|---|---|---|\n" + targets.text;
    }

    private void judge(Workload workload) {
        ratio(workload, NONE, Metric.SENT, "the faster router", fasterRouter(workload, Metric.SENT), 1);
        ratio(workload, NONE, Metric.LOST, "the faster router", fasterRouter(workload, Metric.LOST), 2);
        ratio(workload, NONE, Metric.MEMORY, "bird", find(workload, "bird", Metric.MEMORY), 1.5);
        for (String name : WITH_TABLES) {
            ratio(workload, name, Metric.SENT, NONE, find(workload, NONE, Metric.SENT), 1.5);
            ratio(workload, name, Metric.LOST, NONE, find(workload, NONE, Metric.LOST), 1.5);
            ratio(workload, name, Metric.TABLES, "stock", find(workload, "stock", Metric.TABLES), 1);
        }
        workload.tenths().forEach(tenth -> OURS.forEach(name -> scaling(workload, tenth, name)));
        for (var row : results.getOrDefault(workload, List.of())) {
            var p99 = row.figures().get(Metric.P99);
            if (p99 != null && OURS.contains(row.contender())) {
                line(workload, row.label() + ": p99", Metric.P99.text(p99), P99_MILLIS + " ms",
                    verdict(p99.value() < P99_MILLIS, p99.over(), false));
            }
        }
    }

    private void scaling(Workload workload, Workload tenth, String name) {
        String reference = tenth.receivers() == workload.receivers() ? tenth.prefixes() + " prefixes"
            : tenth.receivers() + " receivers";
        // A tenth is rounded down, so the factor may be more than ten.
        double factor = (double) workload.prefixes() / tenth.prefixes() * workload.receivers() / tenth.receivers();
        for (var metric : List.of(Metric.SENT, Metric.CPU, Metric.GROWTH, Metric.LOST)) {
            ratio(workload, name, metric, reference, find(tenth, name, metric), 1.2 * factor);
        }
    }

    private void ratio(Workload workload, String name, Metric metric, String against, Optional<Figure> reference,
            double most) {
        find(workload, name, metric).ifPresent(ours -> reference.filter(base -> base.value() > 0).ifPresent(base -> {
            double ratio = ours.value() / base.value();
            String bound = ours.over() ? "over " : base.over() ? "under " : "";
            line(workload, name + ": " + metric.title() + ", against " + against,
                ours.over() && base.over() ? "" : bound + decimal(ratio), decimal(most),
                verdict(ratio <= most, ours.over(), base.over()));
        }));
    }

    private static String verdict(boolean within, boolean mayBeMore, boolean mayBeLess) {
        if (within) {
            return mayBeMore ? "unknown" : "met";
        }
        return mayBeLess ? "unknown" : "missed";
    }

    private Optional<Figure> fasterRouter(Workload workload, Metric metric) {
        return Stream.of("bird", "frr").flatMap(name -> find(workload, name, metric).stream())
            .min(Comparator.comparingDouble(Figure::value));
    }

    private Optional<Figure> find(Workload workload, String name, Metric metric) {
        return results.getOrDefault(workload, List.of()).stream().filter(row -> row.contender().equals(name))
            .findFirst().map(row -> row.figures().get(metric));
    }

    private void line(Workload workload, String target, String measured, String limit, String verdict) {
        text.append(Report.row(workload.kind().toString(), target, measured, limit, verdict));
    }

    private static String decimal(double value) {
        return String.format(Locale.ROOT, "%.2f", value);
    }
}
