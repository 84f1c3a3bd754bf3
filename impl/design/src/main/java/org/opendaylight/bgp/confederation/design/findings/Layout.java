package org.opendaylight.bgp.confederation.design.findings;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.opendaylight.bgp.confederation.api.design.Finding;
import org.opendaylight.bgp.confederation.api.design.FindingKind;
import org.opendaylight.bgp.confederation.api.design.Severity;
import org.opendaylight.bgp.confederation.design.model.Design;
import org.opendaylight.bgp.confederation.design.model.Ends;
import org.opendaylight.bgp.confederation.design.model.Link;
import org.opendaylight.bgp.confederation.design.model.Router;

/** Finds arrangements of reflectors, members and links that invite trouble. */
final class Layout {
    private Layout() {
    }

    static Stream<Finding> findings(Design design) {
        return Stream.of(singleReflectors(design), noCentralMember(design).stream(), cheapBorderLinks(design))
            .flatMap(Function.identity());
    }

    private static Stream<Finding> singleReflectors(Design design) {
        final var reflectors = new TreeMap<Router, List<Router>>(Router.ORDER);
        for (var session : design.sessions()) {
            final var client = session.client();
            if (client != null) {
                reflectors.computeIfAbsent(client, key -> new ArrayList<>()).add(session.ends().opposite(client));
            }
        }
        final var dependants = new TreeMap<Router, List<Router>>(Router.ORDER);
        reflectors.forEach((client, own) -> {
            if (own.size() == 1) {
                dependants.computeIfAbsent(own.get(0), key -> new ArrayList<>()).add(client);
            }
        });
        return dependants.entrySet().stream().map(each -> warning(FindingKind.SINGLE_REFLECTOR,
            Stream.concat(Stream.of(each.getKey()), each.getValue().stream()),
            each.getKey().name() + " is the only reflector of " + Phrases.routers(each.getValue()) + ".",
            "Give each client a second reflector, so that it keeps its routes when one fails."));
    }

    private static Optional<Finding> noCentralMember(Design design) {
        final var borders = design.sessionEnds().filter(Ends::crossesBorder).toList();
        final var neighbors = new TreeMap<Long, Set<Long>>();
        borders.forEach(ends -> ends.routers().forEach(end -> neighbors
            .computeIfAbsent(end.memberAs(), key -> new HashSet<>()).add(ends.opposite(end).memberAs())));
        return neighbors.keySet().stream().max(Comparator.comparingInt(member -> neighbors.get(member).size()))
            .flatMap(center -> bypassing(center, borders));
    }

    private static Optional<Finding> bypassing(long center, List<Ends> borders) {
        final var bypasses = borders.stream().filter(ends -> !ends.touchesMember(center)).toList();
        return bypasses.isEmpty() ? Optional.empty() : Optional.of(warning(FindingKind.NO_CENTRAL_MEMBER,
            bypasses.stream().flatMap(Ends::routers),
            "The members are not arranged around one: even " + center + ", which has the most neighbours, is bypassed "
                + "by " + Phrases.list(bypasses.stream().map(Phrases::pair).toList()) + ".",
            "Let every member have sessions with one central member only, so that a route has few ways to travel."));
    }

    // RFC 3345 names this as a cause of its type I.
    private static Stream<Finding> cheapBorderLinks(Design design) {
        final var dearest = design.dearestInnerLinks();
        return design.links().stream().filter(link -> link.ends().crossesBorder())
            .flatMap(border -> border.ends().routers().map(end -> dearest.get(end.memberAs())).filter(Objects::nonNull)
                .max(Comparator.comparingLong(Link::cost)).filter(inner -> inner.cost() > border.cost()).stream()
                .map(inner -> warning(FindingKind.CHEAP_BORDER_LINK, border.ends().routers(),
                    "The border link " + Phrases.pair(border.ends()) + " costs " + border.cost() + ", less than the "
                        + inner.cost() + " of " + Phrases.pair(inner.ends()) + " inside member "
                        + inner.ends().first().memberAs() + ".",
                    "Make it cost more than " + inner.cost() + ", so that routers lean to the exits of their own "
                        + "member.")));
    }

    private static Finding warning(FindingKind kind, Stream<Router> routers, String problem, String advice) {
        return new Finding(kind, Severity.WARNING, Router.names(routers.toList()), Optional.empty(), problem, advice);
    }
}
