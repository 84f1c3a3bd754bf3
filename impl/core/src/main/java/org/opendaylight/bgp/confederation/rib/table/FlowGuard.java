package org.opendaylight.bgp.confederation.rib.table;

import java.time.Instant;
import java.util.EnumMap;
import java.util.Map;
import org.eclipse.jdt.annotation.Nullable;
import org.opendaylight.bgp.confederation.api.AddressFamily;
import org.opendaylight.bgp.confederation.rules.FlowWatch;
import org.opendaylight.bgp.confederation.rules.RouteOrigin;
import org.opendaylight.bgp.confederation.wire.FlowDestination;
import org.opendaylight.bgp.confederation.wire.Nlri;
import org.opendaylight.bgp.confederation.wire.WireRoute;

/** Keeps flow rules valid while the unicast tables change. It holds nothing until a rule has to be validated. */
final class FlowGuard {
    private final Map<AddressFamily, FlowWatch<Nlri>> watches = new EnumMap<>(AddressFamily.class);
    private final RouteTables tables;

    FlowGuard(RouteTables tables) {
        this.tables = tables;
    }

    boolean isFeasible(AddressFamily family, AddressFamily unicast, Path rule) {
        // RFC 8955 section 6 a
        final String destination = FlowDestination.ofRule(family, rule.nlri());
        return destination != null && watches.computeIfAbsent(family, unused -> start(family, unicast))
            .isFeasible(destination, RouteOrigin.of(rule));
    }

    /** Hears that the paths of a key have changed, in any family. */
    void stored(AddressFamily family, Nlri key) {
        if (watches.isEmpty()) {
            return;
        }
        watches.forEach((flows, watch) -> {
            if (family == flows) {
                follow(watch, flows, key);
            } else if (family == FlowDestination.unicastOf(flows)) {
                watch.unicastChanged(FlowDestination.ofRoute(family, key), origin(tables.destination(family, key)))
                    .forEach(rule -> judgeAgain(flows, rule));
            }
        });
    }

    void settingsChanged() {
        if (tables.settings().neighbors().values().stream()
                .noneMatch(settings -> settings.neighbor().receiving().validateFlows())) {
            watches.clear();
        }
    }

    private FlowWatch<Nlri> start(AddressFamily family, AddressFamily unicast) {
        final var watch = new FlowWatch<Nlri>();
        tables.table(unicast).forEach((key, destination) ->
            watch.unicastChanged(FlowDestination.ofRoute(unicast, key), origin(destination)));
        tables.table(family).forEach((key, rules) -> follow(watch, family, key));
        return watch;
    }

    private void follow(FlowWatch<Nlri> watch, AddressFamily family, Nlri key) {
        final String destination = FlowDestination.ofRule(family, key);
        if (destination == null) {
            return;
        }
        if (tables.destination(family, key).paths().isEmpty()) {
            watch.forget(destination, key);
        } else {
            watch.watch(destination, key);
        }
    }

    private void judgeAgain(AddressFamily family, Nlri key) {
        final var importer = new Importer(tables, family);
        for (var path : tables.destination(family, key).paths()) {
            final var arrival = path.admission().arrival();
            final var admission = importer.admit(arrival, key);
            final var reason = admission.refusal();
            if (reason != path.admission().refusal()) {
                if (reason != null) {
                    path.peer().refusals()
                        .add(new RefusalRecord.Entry(Instant.now(), family, key, arrival.attributes().path(), reason));
                }
                tables.put(family, new WireRoute(key, path.nlri(), path.pathId()), path.peer(), admission, false);
            }
        }
    }

    private static @Nullable RouteOrigin origin(Destination destination) {
        return destination.selected().isEmpty() ? null : RouteOrigin.of(destination.selected().get(0));
    }
}
