package org.opendaylight.bgp.confederation.design.output;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.opendaylight.bgp.confederation.api.design.Cycle;
import org.opendaylight.bgp.confederation.api.design.DesignReport;
import org.opendaylight.bgp.confederation.api.design.Finding;
import org.opendaylight.bgp.confederation.api.design.PrefixReport;
import org.opendaylight.bgp.confederation.api.design.Severity;
import org.opendaylight.bgp.confederation.api.design.StableState;
import org.opendaylight.bgp.confederation.api.design.UsedRoute;
import org.opendaylight.bgp.confederation.api.design.Verdict;
import org.opendaylight.bgp.confederation.design.model.Keyword;
import org.opendaylight.bgp.confederation.text.Printable;

/** A report for people. */
public final class TextReport {
    private final List<String> lines = new ArrayList<>();

    private TextReport() {
    }

    public static String of(DesignReport report) {
        final var text = new TextReport();
        text.summary(report);
        report.findings().forEach(text::finding);
        report.prefixes().forEach(text::prefix);
        return Printable.lines(text.lines.stream());
    }

    private void summary(DesignReport report) {
        final var sessions = report.sessions();
        lines.add("Verdict:  " + Keyword.of(report.verdict())
            + (report.prefixes().isEmpty() ? " (there are no exits, so only the structure was checked)" : ""));
        lines.add("Findings: " + counted(report.count(Severity.ERROR), "error") + ", "
            + counted(report.count(Severity.WARNING), "warning"));
        lines.add("Sessions: " + sessions.total() + ", and " + sessions.atBusiestRouter() + " at the busiest router, "
            + sessions.busiestRouter() + " (a full mesh: " + sessions.fullMeshTotal() + " and "
            + sessions.fullMeshPerRouter() + ")");
        lines.add(String.format(Locale.ROOT, "Search:   %,d of %,d steps", report.steps(), report.budget()));
    }

    private void finding(Finding finding) {
        lines.add("");
        lines.add(Keyword.of(finding.severity()) + ": " + Keyword.of(finding.kind()));
        lines.add("  " + finding.problem());
        lines.add("  " + finding.advice());
    }

    private void prefix(PrefixReport prefix) {
        lines.add("");
        lines.add(prefix.prefix() + ": " + Keyword.of(prefix.verdict()));
        for (int i = 0; i < prefix.states().size(); i++) {
            if (prefix.verdict() != Verdict.STABLE) {
                lines.add(i == 0 ? "  One stable state:" : "  Another:");
            }
            prefix.states().get(i).choices().forEach(this::choice);
        }
        prefix.cycle().ifPresent(this::cycle);
        if (!prefix.remedies().isEmpty()) {
            lines.add("  Remedies, each checked on its own:");
        }
        for (var remedy : prefix.remedies()) {
            lines.add("    - " + remedy.advice() + (remedy.verdict() == Verdict.STABLE ? ""
                : " Other prefixes keep the verdict at '" + Keyword.of(remedy.verdict()) + "'."));
        }
    }

    private void choice(StableState.Choice choice) {
        lines.add("    " + choice.router() + " uses " + route(choice.route())
            + choice.nearer().map(exit -> "; not its nearest, " + exit.router() + " at cost " + exit.cost())
                .orElse(""));
    }

    private void cycle(Cycle cycle) {
        lines.add("  This repeats for ever:");
        int number = 0;
        for (var step : cycle.steps()) {
            lines.add("    " + ++number + ". " + step.router() + " changes to " + route(step.route()) + ",");
            lines.add("       because " + step.reason() + ".");
        }
        if (!cycle.followers().isEmpty()) {
            lines.add("  Changing with them: " + String.join(", ", cycle.followers()));
        }
    }

    private static String route(Optional<UsedRoute> route) {
        return route.map(used -> "exit " + used.exit() + " at " + used.exitRouter() + ", path " + used.path()
            + used.learnedFrom().map(from -> ", from " + from + ", cost " + used.cost()).orElse("")).orElse("no route");
    }

    private static String counted(long count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }
}
