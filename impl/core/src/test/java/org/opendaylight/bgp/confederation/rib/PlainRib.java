package org.opendaylight.bgp.confederation.rib;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.opendaylight.bgp.confederation.rules.Addresses;
import org.opendaylight.bgp.confederation.rules.Candidate;
import org.opendaylight.bgp.confederation.rules.Neighbor;
import org.opendaylight.bgp.confederation.rules.PolicyInput;
import org.opendaylight.bgp.confederation.rules.PolicyResult;
import org.opendaylight.bgp.confederation.rules.ReceiveRules;
import org.opendaylight.bgp.confederation.rules.RouteAttributes;
import org.opendaylight.bgp.confederation.rules.Selector;
import org.opendaylight.bgp.confederation.rules.SendRules;
import org.opendaylight.bgp.confederation.settings.InstanceSettings;
import org.opendaylight.bgp.confederation.wire.Nlri;
import org.opendaylight.bgp.confederation.wire.RouteKeys;
import org.opendaylight.bgp.confederation.wire.WireRoute;

/** What each neighbour should hold, worked out from scratch by the rules, with none of the RIB's short cuts. */
final class PlainRib {
    private final Map<Nlri, List<Held>> selected = new HashMap<>();
    private final InstanceSettings settings;

    private record Held(Neighbor neighbor, int routerId, long pathId, RouteAttributes attributes) implements Candidate {
    }

    PlainRib(InstanceSettings settings, List<Router> routers) {
        this.settings = settings;
        final var accepted = new HashMap<Nlri, List<Held>>();
        routers.forEach(router -> router.announced.forEach((route, attributes) -> accept(router, route, attributes)
            .ifPresent(held -> accepted.computeIfAbsent(route.key(), unused -> new ArrayList<>()).add(held))));
        final var selector = new Selector<Held>(settings.selection(), settings.costs()::costOf);
        accepted.forEach((key, left) -> {
            final var best = new ArrayList<Held>();
            while (!left.isEmpty() && best.size() < settings.families().get(Router.FAMILY)) {
                best.add(selector.select(left).winner());
                left.remove(best.get(best.size() - 1));
            }
            selected.put(key, best);
        });
    }

    /** As {@link Router#table}. */
    List<String> tableOf(Router to) {
        return selected.entrySet().stream().flatMap(entry -> entry.getValue().stream()
                .limit(to.addPath ? Long.MAX_VALUE : 1).flatMap(held -> export(entry.getKey(), held, to).stream())
                .limit(Router.MOST_PATHS).map(attributes -> entry.getKey() + " " + attributes))
            .sorted().toList();
    }

    /** The neighbour that each prefix's best route is from. */
    Map<String, String> sources() {
        return selected.entrySet().stream().collect(Collectors.toMap(entry -> RouteKeys.text(Router.FAMILY,
            entry.getKey()), entry -> Addresses.text(entry.getValue().get(0).neighbor().address())));
    }

    private Optional<Held> accept(Router router, WireRoute route, RouteAttributes attributes) {
        final var from = settings.neighbors().get(router.address);
        if (ReceiveRules.check(settings.speaker(), Router.FAMILY, from.neighbor(), attributes).isPresent()) {
            return Optional.empty();
        }
        final var result = from.importPolicy().apply(input(route.key(),
            ReceiveRules.accept(from.neighbor(), attributes),
            new PolicyInput.Party(from.neighbor(), router.routerId), null));
        return result instanceof PolicyResult.Accepted passed
            ? Optional.of(new Held(from.neighbor(), router.routerId, route.pathId(), passed.attributes()))
            : Optional.empty();
    }

    private Optional<RouteAttributes> export(Nlri key, Held held, Router router) {
        final var to = settings.neighbors().get(router.address);
        if (SendRules.check(held.neighbor(), to.neighbor(), held.attributes()).isPresent()) {
            return Optional.empty();
        }
        final var result = to.exportPolicy().apply(input(key, held.attributes(),
            new PolicyInput.Party(held.neighbor(), held.routerId()),
            new PolicyInput.Party(to.neighbor(), router.routerId)));
        return result instanceof PolicyResult.Accepted passed
            ? Optional.of(SendRules.rewrite(settings.speaker(), Router.FAMILY, held, to.neighbor(), passed))
            : Optional.empty();
    }

    private PolicyInput input(Nlri key, RouteAttributes route, PolicyInput.Party from, PolicyInput.Party to) {
        return new PolicyInput(settings.speaker(), Router.FAMILY, RouteKeys.prefix(Router.FAMILY, key).orElseThrow(),
            route, from, to);
    }
}
