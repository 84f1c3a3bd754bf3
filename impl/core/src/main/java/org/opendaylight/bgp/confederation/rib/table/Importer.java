package org.opendaylight.bgp.confederation.rib.table;

import com.google.common.collect.Interner;
import com.google.common.collect.Interners;
import com.google.common.primitives.ImmutableIntArray;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Optional;
import org.eclipse.jdt.annotation.Nullable;
import org.opendaylight.bgp.confederation.api.AddressFamily;
import org.opendaylight.bgp.confederation.api.RefusalReason;
import org.opendaylight.bgp.confederation.rules.Communities;
import org.opendaylight.bgp.confederation.rules.IpPrefix;
import org.opendaylight.bgp.confederation.rules.PolicyInput;
import org.opendaylight.bgp.confederation.rules.PolicyResult;
import org.opendaylight.bgp.confederation.rules.ReceiveRules;
import org.opendaylight.bgp.confederation.rules.RouteAttributes;
import org.opendaylight.bgp.confederation.rules.Speaker;
import org.opendaylight.bgp.confederation.wire.FlowDestination;
import org.opendaylight.bgp.confederation.wire.Nlri;
import org.opendaylight.bgp.confederation.wire.RouteKeys;

/** Runs arrivals through the receive rules and import policy. Made for one pass, during which it remembers results. */
public final class Importer {
    // A full table has several routes for each distinct set of attributes.
    private static final Interner<RouteAttributes> SHARED = Interners.newWeakInterner();

    private final RouteTables tables;
    private final Speaker speaker;
    private final AddressFamily family;
    private final Map<Arrival, Admission> results = new IdentityHashMap<>(2);

    public Importer(RouteTables tables, AddressFamily family) {
        this.tables = tables;
        speaker = tables.settings().speaker();
        this.family = family;
    }

    public static RouteAttributes share(RouteAttributes attributes) {
        return SHARED.intern(attributes);
    }

    public Admission admit(Arrival arrival, Nlri key) {
        final var admission = admitByAttributes(arrival, key);
        final var unicast = FlowDestination.unicastOf(family);
        if (unicast != null && admission.accepted() != null
                && ReceiveRules.validatesFlow(admission.neighbor(), arrival.attributes())
                && !tables.flows().isFeasible(family, unicast, new Path(admission, key, 0, 0))) {
            return new Admission(arrival, admission.neighbor(), null, RefusalReason.INFEASIBLE_FLOW, null);
        }
        return admission;
    }

    private Admission admitByAttributes(Arrival arrival, Nlri key) {
        if (arrival.peer().settings().importPolicy().readsPrefix()) {
            return judge(arrival, RouteKeys.prefix(family, key).orElse(null));
        }
        return results.computeIfAbsent(arrival, unused -> judge(arrival, null));
    }

    private Admission judge(Arrival arrival, @Nullable IpPrefix prefix) {
        final var settings = arrival.peer().settings();
        final var from = settings.neighbor();
        final var refusal = Optional.ofNullable(arrival.fault())
            .or(() -> ReceiveRules.check(speaker, family, from, arrival.attributes()));
        if (refusal.isPresent()) {
            return new Admission(arrival, from, null, refusal.orElseThrow(), null);
        }
        final var result = settings.importPolicy().apply(new PolicyInput(speaker, family, prefix,
            ReceiveRules.accept(from, arrival.attributes()), new PolicyInput.Party(from, arrival.routerId()), null));
        if (result instanceof PolicyResult.Accepted accepted) {
            return new Admission(arrival, from, share(markStale(arrival, accepted.attributes())), null, null);
        }
        return new Admission(arrival, from, null, null, ((PolicyResult.Rejected) result).rule());
    }

    // RFC 9494 section 4.2
    private static RouteAttributes markStale(Arrival arrival, RouteAttributes route) {
        if (arrival.freshness() != Freshness.LONG_LIVED_STALE || route.communities().contains(Communities.LLGR_STALE)) {
            return route;
        }
        return route.toBuilder()
            .communities(ImmutableIntArray.builder().addAll(route.communities()).add(Communities.LLGR_STALE).build())
            .build();
    }
}
