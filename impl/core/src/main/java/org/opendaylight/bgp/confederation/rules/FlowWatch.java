package org.opendaylight.bgp.confederation.rules;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.eclipse.jdt.annotation.Nullable;

/**
 * Validates the flow rules of one family against its unicast routes, and knows which rules a change of those concerns.
 * Prefixes are strings of bits. Not thread-safe.
 *
 * @param <K> what names a rule
 */
public final class FlowWatch<K> {
    private final UnicastOrigins unicast = new UnicastOrigins();
    private final NavigableMap<String, Watched<K>> destinations = new TreeMap<>();

    private static final class Watched<K> {
        private final Set<K> rules = new HashSet<>();
        private @Nullable RouteOrigin owner;
    }

    /** Whether a rule of that origin may filter traffic to the destination (RFC 8955 section 6). */
    public boolean isFeasible(String destination, RouteOrigin rule) {
        final var owner = unicast.owner(destination);
        return owner != null && rule.speaksFor(owner);
    }

    public void watch(String destination, K rule) {
        final var watched = destinations.computeIfAbsent(destination, unused -> new Watched<>());
        watched.owner = unicast.owner(destination);
        watched.rules.add(rule);
    }

    public void forget(String destination, K rule) {
        destinations.computeIfPresent(destination,
            (unused, watched) -> watched.rules.remove(rule) && watched.rules.isEmpty() ? null : watched);
    }

    /** Notes the origin of a prefix's best route, or null if it has none, and returns the rules to judge again. */
    public List<K> unicastChanged(String prefix, @Nullable RouteOrigin origin) {
        if (!unicast.put(prefix, origin) || destinations.isEmpty()) {
            return List.of();
        }
        final var concerned = new ArrayList<K>(0);
        for (int length = 0; length < prefix.length(); length++) {
            final String wider = prefix.substring(0, length);
            review(wider, destinations.get(wider), concerned);
        }
        destinations.subMap(prefix, UnicastOrigins.end(prefix))
            .forEach((destination, watched) -> review(destination, watched, concerned));
        return concerned;
    }

    private void review(String destination, @Nullable Watched<K> watched, List<K> concerned) {
        if (watched != null) {
            final var owner = unicast.owner(destination);
            if (!Objects.equals(owner, watched.owner)) {
                watched.owner = owner;
                concerned.addAll(watched.rules);
            }
        }
    }
}
