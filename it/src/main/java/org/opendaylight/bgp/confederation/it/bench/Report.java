package org.opendaylight.bgp.confederation.it.bench;

import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** Prints results as Markdown tables. */
final class Report {
    private static final String STOCK = "stock";

    private Report() {
    }

    static String of(Map<String, Result> results) {
        var text = new StringBuilder("""
            | | Transit | First round | In the tables | UPDATEs | Memory | Withdrawal | One update | 3, 30 receivers |
            |---|---|---|---|---|---|---|---|---|
            """);
        results.forEach((name, result) -> text.append(row(name, seconds(result.transit()), seconds(result.first()),
            seconds(result.tables()), format("%,d", result.updates()), format("%,d MB", result.memoryBytes() >> 20),
            seconds(result.withdrawal()), format("%.2f ms", result.singleUpdate().toNanos() / 1e6),
            result.fanOut().stream().map(Report::seconds).collect(Collectors.joining(", ")))));
        var stock = results.get(STOCK);
        if (stock != null) {
            text.append("\n| Against stock | Transit | In the tables | Memory | One update |\n|---|---|---|---|---|\n");
            results.forEach((name, result) -> text.append(name.equals(STOCK) ? "" : row(name,
                ratio(result.transit(), stock.transit()), ratio(result.tables(), stock.tables()),
                format("%.2f", (double) result.memoryBytes() / stock.memoryBytes()),
                ratio(result.singleUpdate(), stock.singleUpdate()))));
        }
        return text.toString();
    }

    private static String row(String... cells) {
        return "| " + String.join(" | ", cells) + " |\n";
    }

    private static String seconds(Duration time) {
        return format("%.2f s", time.toNanos() / 1e9);
    }

    private static String ratio(Duration time, Duration reference) {
        return format("%.2f", (double) time.toNanos() / reference.toNanos());
    }

    private static String format(String pattern, Object value) {
        return String.format(Locale.ROOT, pattern, value);
    }
}
