package org.opendaylight.bgp.confederation.design.output;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.Nullable;
import org.opendaylight.bgp.confederation.api.design.DesignReport;
import org.opendaylight.bgp.confederation.api.design.Finding;
import org.opendaylight.bgp.confederation.api.design.FindingKind;
import org.opendaylight.bgp.confederation.api.design.Severity;
import org.opendaylight.bgp.confederation.api.design.Verdict;
import org.opendaylight.bgp.confederation.design.model.Design;
import org.opendaylight.bgp.confederation.design.model.Destination;
import org.opendaylight.bgp.confederation.design.model.Ends;
import org.opendaylight.bgp.confederation.design.model.Exit;
import org.opendaylight.bgp.confederation.design.model.Keyword;
import org.opendaylight.bgp.confederation.design.model.Router;
import org.opendaylight.bgp.confederation.rules.ReceiveOptions;
import org.opendaylight.bgp.confederation.rules.RouteAttributes;
import org.opendaylight.bgp.confederation.text.Printable;

/** A design and its findings as a Graphviz graph. Names appear only inside quoted labels. */
public final class DotPicture {
    private static final Map<Severity, String> FILL = Map.of(Severity.ERROR, "#f8c9c4", Severity.WARNING, "#ffe6b3");
    private static final Map<Severity, String> INK = Map.of(Severity.ERROR, "#c5221f", Severity.WARNING, "#c77700");
    // The kinds that are about the line between two of their routers
    private static final Set<FindingKind> ON_EDGES = EnumSet.of(FindingKind.OSCILLATION, FindingKind.MAY_NOT_SETTLE,
        FindingKind.FORWARDING_LOOP, FindingKind.CHEAP_BORDER_LINK);
    private static final int MAX_EXIT_LINES = 6;

    private final Design design;
    private final Map<String, List<Finding>> findings = new HashMap<>();
    private final List<String> lines = new ArrayList<>();

    private DotPicture(Design design, DesignReport report) {
        this.design = design;
        report.findings().forEach(finding -> finding.routers()
            .forEach(router -> findings.computeIfAbsent(router, key -> new ArrayList<>()).add(finding)));
    }

    public static String of(Design design, DesignReport report) {
        return new DotPicture(design, report).draw(report.verdict());
    }

    private String draw(Verdict verdict) {
        lines.add("graph confederation {");
        lines.add("  label=" + label(Stream.of("", "Confederation " + design.identifier() + ": " + Keyword.of(verdict),
            "solid: session (bold between members, arrow to a client)    dashed: link only    number: IGP cost",
            "red: error    amber: warning    blue: exit")) + ";");
        lines.add("  graph [fontname=Helvetica, fontsize=12, nodesep=0.5];");
        lines.add("  node [fontname=Helvetica, fontsize=11, shape=box, style=\"rounded,filled\", fillcolor=white];");
        lines.add("  edge [fontname=Helvetica, fontsize=11];");
        design.members().forEach(this::member);
        edges();
        exits();
        lines.add("}");
        return Printable.lines(lines.stream());
    }

    private void member(long number, List<Router> routers) {
        lines.add("  subgraph cluster_" + number + " {");
        lines.add("    label=\"member " + number + "\"; labeljust=l; style=\"rounded,filled\"; color=\"#eceff1\";");
        for (var router : routers) {
            final var own = findingsAt(router);
            final var kinds = own.stream().map(Finding::kind).distinct().map(Keyword::of);
            lines.add("    " + id(router) + " [label=" + label(Stream.concat(Stream.of(router.name()), kinds))
                + worst(own.stream()).map(severity -> ", fillcolor=\"" + FILL.get(severity) + "\"" + ink(severity))
                    .orElse("") + "];");
        }
        lines.add("  }");
    }

    // A session and a link between the same routers share one line.
    private void edges() {
        final var costs = new LinkedHashMap<Ends, Long>();
        design.links().forEach(link -> costs.put(link.ends(), link.cost()));
        for (var session : design.sessions()) {
            final var ends = session.ends();
            final var client = session.client();
            edge(ends, costs.remove(ends), (ends.crossesBorder() ? "penwidth=2.5" : "penwidth=1")
                + (client == null ? "" : client.equals(ends.second()) ? ", dir=forward" : ", dir=back"));
        }
        costs.forEach((ends, cost) -> edge(ends, cost, "style=dashed"));
    }

    private void edge(Ends ends, @Nullable Long cost, String style) {
        final var shared = findingsAt(ends.first()).stream().filter(finding -> ON_EDGES.contains(finding.kind())
            && finding.routers().contains(ends.second().name()));
        lines.add("  " + id(ends.first()) + " -- " + id(ends.second()) + " [" + style
            + (cost == null ? "" : ", label=\" " + cost + " \"") + worst(shared).map(DotPicture::ink).orElse("")
            + "];");
    }

    private void exits() {
        final var texts = new TreeMap<Router, List<String>>(Router.ORDER);
        for (var destination : design.destinations()) {
            for (var exit : destination.exits()) {
                texts.computeIfAbsent(exit.router(), key -> new ArrayList<>()).addAll(describe(destination, exit));
            }
        }
        texts.forEach((router, text) -> {
            lines.add("  exits_" + id(router) + " [shape=note, style=filled, fillcolor=\"#dbe9fb\", label="
                + label(Stream.concat(text.stream().limit(MAX_EXIT_LINES),
                    text.size() > MAX_EXIT_LINES ? Stream.of("...") : Stream.empty())) + "];");
            lines.add("  " + id(router) + " -- exits_" + id(router) + " [dir=back, color=\"#3b78c4\"];");
        });
    }

    private static List<String> describe(Destination destination, Exit exit) {
        final boolean usualPreference = exit.localPref() == ReceiveOptions.DEFAULT.defaultLocalPref();
        return List.of(destination.prefix().toString(), "path " + exit.path()
            + (exit.med() == RouteAttributes.ABSENT ? "" : ", MED " + exit.med())
            + (usualPreference ? "" : ", LOCAL_PREF " + exit.localPref()));
    }

    private List<Finding> findingsAt(Router router) {
        return findings.getOrDefault(router.name(), List.of());
    }

    private static Optional<Severity> worst(Stream<Finding> some) {
        return some.map(Finding::severity).min(Comparator.naturalOrder());
    }

    private static String ink(Severity severity) {
        return ", color=\"" + INK.get(severity) + "\"";
    }

    private static String id(Router router) {
        return "r" + router.index();
    }

    // Graphviz expands both backslash escapes and HTML entities in a quoted label.
    private static String label(Stream<String> text) {
        return text.map(line -> Printable.line(line).replace("\\", "\\\\").replace("\"", "\\\"").replace("&", "&amp;"))
            .collect(Collectors.joining("\\n", "\"", "\""));
    }
}
