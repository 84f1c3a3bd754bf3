package org.opendaylight.bgp.confederation.northbound.policy;

import java.net.InetAddress;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.eclipse.jdt.annotation.Nullable;
import org.opendaylight.bgp.confederation.policy.PrefixRanges;
import org.opendaylight.bgp.confederation.rules.Addresses;
import org.opendaylight.bgp.confederation.rules.IpPrefix;
import org.opendaylight.yang.gen.v1.http.openconfig.net.yang.bgp.policy.rev151009.DefinedSets1;
import org.opendaylight.yang.gen.v1.http.openconfig.net.yang.bgp.policy.rev151009.routing.policy.defined.sets.BgpDefinedSets;
import org.opendaylight.yang.gen.v1.http.openconfig.net.yang.bgp.policy.rev151009.routing.policy.defined.sets.bgp.defined.sets.AsPathSets;
import org.opendaylight.yang.gen.v1.http.openconfig.net.yang.bgp.policy.rev151009.routing.policy.defined.sets.bgp.defined.sets.CommunitySets;
import org.opendaylight.yang.gen.v1.http.openconfig.net.yang.bgp.policy.rev151009.routing.policy.defined.sets.bgp.defined.sets.ExtCommunitySets;
import org.opendaylight.yang.gen.v1.http.openconfig.net.yang.routing.policy.rev151009.generic.defined.sets.NeighborSets;
import org.opendaylight.yang.gen.v1.http.openconfig.net.yang.routing.policy.rev151009.generic.defined.sets.PrefixSets;
import org.opendaylight.yang.gen.v1.http.openconfig.net.yang.routing.policy.rev151009.prefix.set.prefix.set.Prefix;
import org.opendaylight.yang.gen.v1.http.openconfig.net.yang.routing.policy.rev151009.routing.policy.top.RoutingPolicy;
import org.opendaylight.yang.gen.v1.http.openconfig.net.yang.routing.policy.rev151009.routing.policy.top.routing.policy.DefinedSets;
import org.opendaylight.yang.gen.v1.urn.opendaylight.params.xml.ns.yang.bgp.rib.rev180329.PeerRole;
import org.opendaylight.yang.gen.v1.urn.opendaylight.params.xml.ns.yang.odl.bgp._default.policy.rev200120.BgpClusterIdSets;
import org.opendaylight.yang.gen.v1.urn.opendaylight.params.xml.ns.yang.odl.bgp._default.policy.rev200120.BgpOriginatorIdSets;
import org.opendaylight.yang.gen.v1.urn.opendaylight.params.xml.ns.yang.odl.bgp._default.policy.rev200120.BgpRoleSets;
import org.opendaylight.yang.gen.v1.urn.opendaylight.params.xml.ns.yang.odl.bgp._default.policy.rev200120.cluster.id.set.ClusterIdSet;
import org.opendaylight.yang.gen.v1.urn.opendaylight.params.xml.ns.yang.odl.bgp._default.policy.rev200120.originator.id.set.OriginatorIdSet;

/** The defined sets, by reference. Every look-up throws {@link UnusableLeaf} for a missing or malformed set. */
final class SetCatalog {
    private final Optional<DefinedSets> generic;
    private final Optional<BgpDefinedSets> bgp;
    // Prefix sets can be large, and many neighbours share one.
    private final Map<String, PrefixRanges> prefixSets = new HashMap<>();

    SetCatalog(@Nullable RoutingPolicy routingPolicy) {
        generic = Optional.ofNullable(routingPolicy).map(RoutingPolicy::getDefinedSets);
        bgp = generic.map(sets -> sets.augmentation(DefinedSets1.class)).map(DefinedSets1::getBgpDefinedSets);
    }

    PrefixRanges prefixes(@Nullable String reference) {
        return prefixSets.computeIfAbsent(reference, key -> new PrefixRanges(References.find("prefix-set", key,
                generic.map(DefinedSets::getPrefixSets).map(PrefixSets::getPrefixSet), set -> set.getPrefixSetName())
            .nonnullPrefix().values().stream().map(SetCatalog::range).toList()));
    }

    List<InetAddress> neighbors(@Nullable String reference) {
        return References.find("neighbor-set", reference,
                generic.map(DefinedSets::getNeighborSets).map(NeighborSets::getNeighborSet),
                set -> set.getNeighborSetName())
            .nonnullNeighbor().values().stream().map(entry -> Addresses.parse(entry.getAddress().stringValue()))
            .toList();
    }

    List<Integer> communities(@Nullable String reference) {
        return CommunityValues.standard(References.find("community-set", reference,
            bgp.map(BgpDefinedSets::getCommunitySets).map(CommunitySets::getCommunitySet),
            set -> set.getCommunitySetName()).nonnullCommunities());
    }

    List<Long> extendedCommunities(@Nullable String reference) {
        return CommunityValues.extended(References.find("ext-community-set", reference,
            bgp.map(BgpDefinedSets::getExtCommunitySets).map(ExtCommunitySets::getExtCommunitySet),
            set -> set.getExtCommunitySetName()).nonnullExtCommunityMember());
    }

    List<Long> asNumbers(@Nullable String reference) {
        return each(References.find("as-path-set", reference,
                bgp.map(BgpDefinedSets::getAsPathSets).map(AsPathSets::getAsPathSet), set -> set.getAsPathSetName())
            .getAsPathSetMember(), number -> number.getValue().toJava());
    }

    List<PeerRole> roles(@Nullable String reference) {
        return each(References.find("role-set", reference,
            bgp.map(sets -> sets.augmentation(BgpRoleSets.class)).map(BgpRoleSets::getRoleSets)
                .map(sets -> sets.getRoleSet()), set -> set.getRoleSetName()).getRole(), role -> role);
    }

    OriginatorIdSet originatorIds(@Nullable String reference) {
        return References.find("originator-id-set", reference,
            bgp.map(sets -> sets.augmentation(BgpOriginatorIdSets.class)).map(BgpOriginatorIdSets::getOriginatorIdSets)
                .map(sets -> sets.getOriginatorIdSet()), OriginatorIdSet::getOriginatorIdSetName);
    }

    ClusterIdSet clusterIds(@Nullable String reference) {
        return References.find("cluster-id-set", reference,
            bgp.map(sets -> sets.augmentation(BgpClusterIdSets.class)).map(BgpClusterIdSets::getClusterIdSets)
                .map(sets -> sets.getClusterIdSet()), ClusterIdSet::getClusterIdSetName);
    }

    /** Converts a leaf-list, which is null when it has no entries. */
    static <T, R> List<R> each(@Nullable Collection<T> leafList, Function<? super T, R> conversion) {
        return leafList == null ? List.of() : leafList.stream().<R>map(conversion).toList();
    }

    private static PrefixRanges.Range range(Prefix entry) {
        final String lengths = entry.getMasklengthRange();
        try {
            final var prefix = IpPrefix.parse(entry.getIpPrefix().stringValue());
            if ("exact".equals(lengths)) {
                return new PrefixRanges.Range(prefix, prefix.length(), prefix.length());
            }
            final String[] bounds = lengths.split("\\.\\.");
            return new PrefixRanges.Range(prefix, Integer.parseInt(bounds[0]), Integer.parseInt(bounds[1]));
        } catch (IllegalArgumentException e) {
            throw new UnusableLeaf("uses " + entry.getIpPrefix().stringValue() + " with the masklength-range " + lengths
                + ": write 'exact', or rising lengths between the prefix's own and that of an address", e);
        }
    }
}
