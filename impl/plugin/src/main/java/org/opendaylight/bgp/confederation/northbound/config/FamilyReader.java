package org.opendaylight.bgp.confederation.northbound.config;

import java.util.EnumMap;
import java.util.Map;
import java.util.Set;
import org.eclipse.jdt.annotation.Nullable;
import org.opendaylight.bgp.confederation.api.AddressFamily;
import org.opendaylight.bgp.confederation.northbound.policy.FamilyIdentities;
import org.opendaylight.bgp.confederation.settings.InstanceSettings;
import org.opendaylight.bgp.confederation.settings.SessionSettings;
import org.opendaylight.yang.gen.v1.http.openconfig.net.yang.bgp.multiprotocol.rev151009.BgpCommonAfiSafiList;
import org.opendaylight.yang.gen.v1.http.openconfig.net.yang.bgp.multiprotocol.rev151009.bgp.common.afi.safi.list.AfiSafi;
import org.opendaylight.yang.gen.v1.http.openconfig.net.yang.bgp.rev151009.BgpNeighborAddPathsConfig;
import org.opendaylight.yang.gen.v1.urn.opendaylight.params.xml.ns.yang.bgp.ll.graceful.restart.rev181112.AfiSafiLlGracefulRestart;
import org.opendaylight.yang.gen.v1.urn.opendaylight.params.xml.ns.yang.bgp.ll.graceful.restart.rev181112.Config1;
import org.opendaylight.yang.gen.v1.urn.opendaylight.params.xml.ns.yang.bgp.ll.graceful.restart.rev181112.Config2;
import org.opendaylight.yang.gen.v1.urn.opendaylight.params.xml.ns.yang.bgp.openconfig.extensions.rev180329.network.instance.protocol.GlobalAddPathsConfig;
import org.opendaylight.yang.gen.v1.urn.opendaylight.params.xml.ns.yang.bgp.openconfig.extensions.rev180329.network.instance.protocol.GroupAddPathsConfig;
import org.opendaylight.yang.gen.v1.urn.opendaylight.params.xml.ns.yang.bgp.openconfig.extensions.rev180329.network.instance.protocol.NeighborAddPathsConfig;

/** Reads {@code afi-safis} lists. */
final class FamilyReader {
    private FamilyReader() {
    }

    /** The instance's families, and how many paths each keeps. As in bgpcep, IPv4 unicast is always one of them. */
    static Map<AddressFamily, Integer> ofInstance(BgpCommonAfiSafiList list, Problems problems) {
        final var families = new EnumMap<>(Map.of(AddressFamily.IPV4_UNICAST, 1));
        entries(list, "global/", problems).forEach((family, entry) -> {
            final var addPath = entry.augmentation(GlobalAddPathsConfig.class);
            if (addPath != null && addPath.getSendMax() == null) {
                problems.add("global/afi-safis/afi-safi=" + family.openConfigName() + "/send-max",
                    "is missing although receive is set; set it to the number of paths to keep, or to 0 for all");
            }
            families.put(family, Math.max(1, paths(addPath)));
        });
        return families;
    }

    /** What is offered to a neighbour: those of its families that the instance has too. */
    static Map<AddressFamily, SessionSettings.Family> ofNeighbor(BgpCommonAfiSafiList list,
            Set<AddressFamily> ofInstance, Problems problems) {
        final var families = new EnumMap<AddressFamily, SessionSettings.Family>(AddressFamily.class);
        entries(list, "", problems).forEach((family, entry) -> {
            if (ofInstance.contains(family)) {
                families.put(family, offer(entry));
            }
        });
        if (families.isEmpty()) {
            problems.add("afi-safis", "has no address family of the instance; list one, such as IPV4-UNICAST, here or "
                + "in the peer group, and in global/afi-safis");
        }
        return families;
    }

    private static SessionSettings.Family offer(AfiSafi entry) {
        final var addPath = Leaves.<BgpNeighborAddPathsConfig, BgpNeighborAddPathsConfig>first(level -> level,
            entry.augmentation(NeighborAddPathsConfig.class), entry.augmentation(GroupAddPathsConfig.class))
            .orElse(null);
        final var restart = entry.nonnullGracefulRestart().nonnullConfig();
        final int staleTime = Leaves.first(
            (AfiSafiLlGracefulRestart level) -> level.nonnullLlGracefulRestart().nonnullConfig()
                .getLongLivedStaleTime(), restart.augmentation(Config1.class), restart.augmentation(Config2.class))
            .map(time -> time.getValue().intValue()).orElse(0);
        return new SessionSettings.Family(addPath != null && Leaves.isTrue(addPath.getReceive()), paths(addPath),
            Leaves.isTrue(restart.getEnabled()), staleTime);
    }

    private static int paths(@Nullable BgpNeighborAddPathsConfig addPath) {
        if (addPath == null || addPath.getSendMax() == null) {
            return 0;
        }
        return addPath.getSendMax().toJava() == 0 ? InstanceSettings.ALL_PATHS : addPath.getSendMax().toJava();
    }

    private static Map<AddressFamily, AfiSafi> entries(BgpCommonAfiSafiList list, String parent, Problems problems) {
        final var entries = new EnumMap<AddressFamily, AfiSafi>(AddressFamily.class);
        for (var entry : list.nonnullAfiSafi().values()) {
            final String name = FamilyIdentities.name(entry.getAfiSafiName());
            final var family = FamilyIdentities.family(entry.getAfiSafiName());
            final String leaf = parent + "afi-safis/afi-safi=" + family.map(AddressFamily::openConfigName).orElse(name);
            family.ifPresentOrElse(known -> entries.put(known, entry),
                () -> problems.add(leaf, "is an address family that the controller does not carry; remove it"));
            if (entry.nonnullApplyPolicy().getConfig() != null) {
                problems.add(leaf + "/apply-policy", "is not applied per address family; move it to the neighbour, "
                    + "the peer group or global, and use the condition afi-safi-in");
            }
        }
        return entries;
    }
}
