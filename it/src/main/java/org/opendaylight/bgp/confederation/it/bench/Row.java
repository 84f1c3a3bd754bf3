package org.opendaylight.bgp.confederation.it.bench;

import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/**
 * A contender's figures in one workload. A step that did not run has none.
 *
 * @param during what else happened while probes were timed; empty in the other workloads
 */
record Row(String contender, String during, Map<Metric, Figure> figures) {
    Row(String contender, String during) {
        this(contender, during, new EnumMap<>(Metric.class));
    }

    /** One row for the rows of each label, with the median of each figure. */
    static List<Row> medians(List<Row> rows) {
        return rows.stream().collect(Collectors.groupingBy(Row::label, LinkedHashMap::new, Collectors.toList()))
            .values().stream().map(Row::median).toList();
    }

    String label() {
        return during.isEmpty() ? contender : contender + ", " + during;
    }

    @Override
    public String toString() {
        return figures.entrySet().stream().map(cell -> cell.getKey().title() + " " + cell.getKey()
            .text(cell.getValue())).collect(Collectors.joining("; ", label() + ": ", ""));
    }

    private static Row median(List<Row> rounds) {
        var row = new Row(rounds.get(0).contender, rounds.get(0).during);
        for (var metric : Metric.values()) {
            var sorted = rounds.stream().map(round -> round.figures.get(metric)).filter(Objects::nonNull)
                .sorted(Comparator.comparingDouble(Figure::value)).toList();
            if (!sorted.isEmpty()) {
                row.figures.put(metric, sorted.get(sorted.size() / 2));
            }
        }
        return row;
    }
}
