package org.opendaylight.bgp.confederation.design.input;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.opendaylight.bgp.confederation.api.AsPath;
import org.opendaylight.bgp.confederation.design.model.Design;
import org.opendaylight.bgp.confederation.design.model.Destination;
import org.opendaylight.bgp.confederation.design.model.Ends;
import org.opendaylight.bgp.confederation.design.model.Exit;
import org.opendaylight.bgp.confederation.design.model.Igp;
import org.opendaylight.bgp.confederation.design.model.Islands;
import org.opendaylight.bgp.confederation.design.model.Link;
import org.opendaylight.bgp.confederation.design.model.Router;
import org.opendaylight.bgp.confederation.design.model.Session;
import org.opendaylight.bgp.confederation.design.search.Network;
import org.opendaylight.bgp.confederation.rules.IpPrefix;
import org.opendaylight.bgp.confederation.rules.Origin;
import org.opendaylight.bgp.confederation.rules.ReceiveOptions;
import org.opendaylight.bgp.confederation.rules.RouteAttributes;

/** Reads and validates a design: the input of the {@code check-design} RPC, with or without its wrapper. */
public final class DesignReader {
    private static final long DEFAULT_BUDGET = 1_000_000_000;

    private final Map<String, Router> routers = new LinkedHashMap<>();
    private final Map<Router, Entry> firstExitAt = new LinkedHashMap<>();

    private DesignReader() {
    }

    public static Design read(Path file) throws InvalidDesignException {
        final var tree = new JsonTree(SavedText.read(file));
        return new DesignReader().design(tree.parse(), tree::lineOf);
    }

    /** Reads JSON that nobody has before them as a file, so messages name entries but no lines. */
    public static Design read(String json) throws InvalidDesignException {
        return new DesignReader().design(new JsonTree(json).parse(), object -> Optional.empty());
    }

    private Design design(JsonElement json, Function<JsonObject, Optional<String>> lines)
            throws InvalidDesignException {
        final var top = new Entry(unwrapped(json), "the design",
            List.of("identifier", "router", "session", "link", "exit", "selection", "search-budget"), lines);
        final long identifier = top.get("identifier", Values::asNumber);
        readRouters(top);
        final var design = new Design(identifier, List.copyOf(routers.values()), sessions(top), links(top),
            destinations(top, identifier), SelectionReader.read(top),
            top.get("search-budget", Values.number(1, Limits.UINT32), DEFAULT_BUDGET));
        checkNextHops(design);
        return design;
    }

    private static JsonElement unwrapped(JsonElement json) throws InvalidDesignException {
        if (json instanceof JsonObject object) {
            for (var field : object.entrySet()) {
                if ("input".equals(Entry.plain(field.getKey()))) {
                    return new Entry(json, "the file", List.of("input"), any -> Optional.empty()).has("input")
                        ? field.getValue() : new JsonObject();
                }
            }
        }
        return json;
    }

    private void readRouters(Entry top) throws InvalidDesignException {
        final var seen = new HashMap<String, Entry>();
        for (var entry : top.list("router", Limits.ROUTERS, "name", "member-as", "router-id", "cluster-id")) {
            final String name = entry.get("name", Values::name);
            refuseRepeat(seen, name, entry, "the name '" + name + "'");
            final int id = entry.get("router-id", Values::id);
            // RFC 6286 section 2.1
            if (id == 0) {
                throw entry.error("router-id", "0.0.0.0 cannot be a router ID");
            }
            routers.put(name, new Router(routers.size(), name, entry.get("member-as", Values::asNumber), id,
                entry.get("cluster-id", Values::id, id)));
        }
        if (routers.isEmpty()) {
            throw top.error("'router' must list at least one router");
        }
        if (routers.values().stream().mapToLong(Router::memberAs).distinct().count() > Limits.MEMBERS) {
            throw top.error("router", "there are more than the limit of " + Limits.MEMBERS + " members");
        }
    }

    private List<Session> sessions(Entry top) throws InvalidDesignException {
        final var sessions = new ArrayList<Session>();
        final var seen = new HashMap<Ends, Entry>();
        for (var entry : top.list("session", Limits.SESSIONS, "a", "b", "client")) {
            final var ends = ends(entry, seen);
            sessions.add(new Session(ends, entry.get("client", name -> client(ends, name), null)));
        }
        return sessions;
    }

    private static Router client(Ends ends, String name) {
        if (ends.crossesBorder()) {
            throw new IllegalArgumentException("reflection stays inside one member, but " + both(ends) + " are in "
                + ends.first().memberAs() + " and " + ends.second().memberAs());
        }
        return ends.routers().filter(end -> end.name().equals(name)).findFirst().orElseThrow(
            () -> new IllegalArgumentException("'" + name + "' must name the one of " + both(ends)
                + " that is the client"));
    }

    private List<Link> links(Entry top) throws InvalidDesignException {
        final var links = new ArrayList<Link>();
        final var seen = new HashMap<Ends, Entry>();
        for (var entry : top.list("link", Limits.LINKS, "a", "b", "cost")) {
            links.add(new Link(ends(entry, seen), entry.get("cost", Values.number(1, Link.MAX_COST))));
        }
        return links;
    }

    private Ends ends(Entry entry, Map<Ends, Entry> seen) throws InvalidDesignException {
        final var ends = new Ends(entry.get("a", this::router), entry.get("b", this::router));
        if (ends.first().equals(ends.second())) {
            throw entry.error("both ends are '" + ends.first().name() + "'");
        }
        refuseRepeat(seen, ends, entry, "the pair " + both(ends));
        return ends;
    }

    private List<Destination> destinations(Entry top, long identifier) throws InvalidDesignException {
        final int maxPrefixes = Math.min(Limits.PREFIXES, Limits.CHOICES / routers.size());
        final var exits = new LinkedHashMap<IpPrefix, Map<Exit, Integer>>();
        final var seen = new HashMap<Map.Entry<IpPrefix, Exit>, Entry>();
        for (var entry : top.list("exit", Limits.EXITS, "router", "prefix", "as-path", "origin", "med", "local-pref")) {
            final var prefix = entry.get("prefix", IpPrefix::parse);
            final var exit = exit(entry, identifier);
            refuseRepeat(seen, Map.entry(prefix, exit), entry, "this exit");
            exits.computeIfAbsent(prefix, key -> new LinkedHashMap<>()).put(exit, seen.size());
            firstExitAt.putIfAbsent(exit.router(), entry);
            if (exits.size() > maxPrefixes) {
                throw entry.error("a design of this size has a limit of " + maxPrefixes
                    + " prefixes; those with equal exits behave alike, so one can stand for all");
            }
        }
        return exits.entrySet().stream()
            .map(each -> new Destination(each.getKey(), List.copyOf(each.getValue().keySet()), each.getValue()))
            .toList();
    }

    private Exit exit(Entry entry, long identifier) throws InvalidDesignException {
        final var exit = new Exit(entry.get("router", this::router), entry.get("as-path", AsPath::parse),
            entry.get("origin", Values.oneOf(Origin.class), Origin.IGP),
            entry.get("med", Values.number(0, Limits.UINT32), RouteAttributes.ABSENT),
            entry.get("local-pref", Values.number(0, Limits.UINT32), ReceiveOptions.DEFAULT.defaultLocalPref()));
        if (exit.path().segments().isEmpty()) {
            throw entry.error("as-path", "a route from outside has at least its neighbour's AS in its path");
        }
        final var refusal = Network.refusal(identifier, exit);
        if (refusal.isPresent()) {
            throw entry.error("as-path", "'" + exit.router().name() + "' would refuse this route: "
                + refusal.orElseThrow().description());
        }
        return exit;
    }

    // Routers that no session joins to the exit never see its next hop: that is a partition, and a finding.
    private void checkNextHops(Design design) throws InvalidDesignException {
        final var igp = new Igp(design);
        final var islands = new Islands(design, design.sessionEnds());
        for (var exit : firstExitAt.entrySet()) {
            for (var router : design.routers()) {
                final long cost = igp.cost(router, exit.getKey());
                if (cost > Limits.UINT32 && islands.connects(router, exit.getKey())) {
                    throw exit.getValue().error("the next hop at '" + exit.getKey().name() + "' is unreachable from '"
                        + router.name() + "': " + (cost == Igp.UNREACHABLE ? "no chain of links joins the two"
                            : "the cheapest path costs more than " + Limits.UINT32));
                }
            }
        }
    }

    private Router router(String name) {
        final var router = routers.get(name);
        if (router == null) {
            throw new IllegalArgumentException("no router is named '" + name + "'"
                + Spelling.hint(name, routers.keySet()).orElse(""));
        }
        return router;
    }

    private static <K> void refuseRepeat(Map<K, Entry> seen, K key, Entry entry, String what)
            throws InvalidDesignException {
        final var earlier = seen.putIfAbsent(key, entry);
        if (earlier != null) {
            throw entry.error(what + " is a duplicate of " + earlier.place());
        }
    }

    private static String both(Ends ends) {
        return "'" + ends.first().name() + "' and '" + ends.second().name() + "'";
    }
}
