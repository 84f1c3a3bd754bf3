package org.opendaylight.bgp.confederation.design.model;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.opendaylight.bgp.confederation.rules.SelectionOptions;

/** A planned confederation that has passed validation. Immutable. */
public record Design(long identifier, List<Router> routers, List<Session> sessions, List<Link> links,
        List<Destination> destinations, SelectionOptions selection, long searchBudget) {
    public Design {
        routers = List.copyOf(routers);
        sessions = List.copyOf(sessions);
        links = List.copyOf(links);
        destinations = List.copyOf(destinations);
    }

    /** The routers of each member AS, by rising number. */
    public Map<Long, List<Router>> members() {
        return routers.stream().collect(Collectors.groupingBy(Router::memberAs, TreeMap::new, Collectors.toList()));
    }

    public Stream<Ends> sessionEnds() {
        return sessions.stream().map(Session::ends);
    }

    /** The dearest link inside each member that has one. */
    public Map<Long, Link> dearestInnerLinks() {
        return links.stream().filter(link -> !link.ends().crossesBorder())
            .collect(Collectors.toMap(link -> link.ends().first().memberAs(), Function.identity(),
                (one, other) -> other.cost() > one.cost() ? other : one));
    }

    public Design withSelection(SelectionOptions options) {
        return new Design(identifier, routers, sessions, links, destinations, options, searchBudget);
    }

    public Design withSession(Session added) {
        return new Design(identifier, routers, Stream.concat(sessions.stream(), Stream.of(added)).toList(), links,
            destinations, selection, searchBudget);
    }

    /** This design with new costs for some of its links. */
    public Design withCosts(List<Link> changed) {
        final var byEnds = changed.stream().collect(Collectors.toMap(Link::ends, Function.identity()));
        final var all = links.stream().map(link -> byEnds.getOrDefault(link.ends(), link)).toList();
        return new Design(identifier, routers, sessions, all, destinations, selection, searchBudget);
    }
}
