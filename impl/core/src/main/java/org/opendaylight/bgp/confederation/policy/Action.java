package org.opendaylight.bgp.confederation.policy;

import com.google.common.primitives.ImmutableIntArray;
import com.google.common.primitives.ImmutableLongArray;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.util.List;
import org.opendaylight.bgp.confederation.api.AddressFamily;
import org.opendaylight.bgp.confederation.rules.Communities;
import org.opendaylight.bgp.confederation.rules.OpaqueAttribute;
import org.opendaylight.bgp.confederation.rules.Origin;
import org.opendaylight.bgp.confederation.rules.PolicyResult.Accepted;
import org.opendaylight.bgp.confederation.rules.RouteAttributes;
import org.opendaylight.bgp.confederation.rules.SendRules;

/** One edit of a policy statement. None touches the path: see {@link Accepted}. */
public sealed interface Action {
    Accepted apply(AddressFamily family, Accepted route);

    private static Accepted with(Accepted route, RouteAttributes.Builder edited) {
        return new Accepted(edited.build(), route.prepends(), route.medSet(), route.nextHopSet());
    }

    /** Asks the send rules for more copies of our AS. */
    record Prepend(int times) implements Action {
        @Override
        public Accepted apply(AddressFamily family, Accepted route) {
            return new Accepted(route.attributes(), route.prepends() + times, route.medSet(), route.nextHopSet());
        }
    }

    record SetOrigin(Origin origin) implements Action {
        @Override
        public Accepted apply(AddressFamily family, Accepted route) {
            return with(route, route.attributes().toBuilder().origin(origin));
        }
    }

    record SetLocalPref(long localPref) implements Action {
        @Override
        public Accepted apply(AddressFamily family, Accepted route) {
            return with(route, route.attributes().toBuilder().localPref(localPref));
        }
    }

    /** Sets the MED, or moves it (from 0 if it is missing) as far as its four octets allow. */
    record SetMed(long amount, boolean relative) implements Action {
        private static final long HIGHEST = 0xFFFF_FFFFL;

        @Override
        public Accepted apply(AddressFamily family, Accepted route) {
            final long start = relative ? Math.max(0, route.attributes().med()) : 0;
            final var edited = route.attributes().toBuilder().med(Math.max(0, Math.min(HIGHEST, start + amount)));
            return new Accepted(edited.build(), route.prepends(), true, route.nextHopSet());
        }
    }

    /** Replaces a next hop of the same IP version; one policy serves all families, and no other would be valid. */
    record SetNextHop(InetAddress address) implements Action {
        @Override
        public Accepted apply(AddressFamily family, Accepted route) {
            final var current = route.attributes().nextHop();
            if (current == null || SendRules.needsIpv6NextHop(family, current) != address instanceof Inet6Address) {
                return route;
            }
            return new Accepted(route.attributes().toBuilder().nextHop(address).build(), route.prepends(),
                route.medSet(), true);
        }
    }

    record SetCommunities(ListEdit edit, List<Integer> values) implements Action {
        @Override
        public Accepted apply(AddressFamily family, Accepted route) {
            return with(route, route.attributes().toBuilder().communities(
                ImmutableIntArray.copyOf(edit.apply(route.attributes().communities().asList(), values))));
        }
    }

    record SetExtendedCommunities(ListEdit edit, List<Long> values) implements Action {
        @Override
        public Accepted apply(AddressFamily family, Accepted route) {
            return with(route, route.attributes().toBuilder().extendedCommunities(
                ImmutableLongArray.copyOf(edit.apply(route.attributes().extendedCommunities().asList(), values))));
        }
    }

    /** Removes what is not transitive, but for LOCAL_PREF and the reflection attributes, which the rules own. */
    record RemoveNonTransitive() implements Action {
        @Override
        public Accepted apply(AddressFamily family, Accepted route) {
            final var attributes = route.attributes();
            return with(route, attributes.toBuilder()
                .med(RouteAttributes.ABSENT)
                .extendedCommunities(ImmutableLongArray.copyOf(
                    attributes.extendedCommunities().stream().filter(Communities::isTransitive)))
                .others(attributes.others().stream().filter(OpaqueAttribute::isTransitive).toList()));
        }
    }
}
