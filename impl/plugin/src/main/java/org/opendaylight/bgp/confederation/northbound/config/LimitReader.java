package org.opendaylight.bgp.confederation.northbound.config;

import java.util.Comparator;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.opendaylight.bgp.confederation.api.AddressFamily;
import org.opendaylight.bgp.confederation.northbound.policy.FamilyIdentities;
import org.opendaylight.bgp.confederation.settings.PrefixLimit;
import org.opendaylight.yang.gen.v1.http.openconfig.net.yang.bgp.multiprotocol.rev151009.AllAfiSafiCommon;
import org.opendaylight.yang.gen.v1.http.openconfig.net.yang.bgp.multiprotocol.rev151009.BgpCommonAfiSafiList;
import org.opendaylight.yang.gen.v1.http.openconfig.net.yang.bgp.multiprotocol.rev151009.bgp.common.afi.safi.list.AfiSafi;

/** Reads OpenConfig's {@code prefix-limit}, which stands in a container named after the family. */
final class LimitReader {
    private LimitReader() {
    }

    static Map<AddressFamily, PrefixLimit> read(BgpCommonAfiSafiList list, Problems problems) {
        final var limits = new EnumMap<AddressFamily, PrefixLimit>(AddressFamily.class);
        for (var entry : list.nonnullAfiSafi().values()) {
            // The model has no container for some families, and nothing stops one from borrowing another's.
            FamilyIdentities.family(entry.getAfiSafiName()).ifPresent(family -> containers(entry)
                .flatMap(container -> read(container, family, problems).stream())
                .min(Comparator.comparingLong(PrefixLimit::most)).ifPresent(limit -> limits.put(family, limit)));
        }
        return limits;
    }

    private static Stream<AllAfiSafiCommon> containers(AfiSafi entry) {
        return Stream.<AllAfiSafiCommon>of(entry.getIpv4Unicast(), entry.getIpv6Unicast(),
            entry.getIpv4LabelledUnicast(), entry.getIpv6LabelledUnicast(), entry.getL3vpnIpv4Unicast(),
            entry.getL3vpnIpv6Unicast(), entry.getL3vpnIpv4Multicast(), entry.getL3vpnIpv6Multicast(),
            entry.getL2vpnVpls(), entry.getL2vpnEvpn()).filter(Objects::nonNull);
    }

    private static Optional<PrefixLimit> read(AllAfiSafiCommon container, AddressFamily family, Problems problems) {
        final var config = container.nonnullPrefixLimit().nonnullConfig();
        final var percent = config.getShutdownThresholdPct();
        final var timer = config.getRestartTimer();
        if (config.getMaxPrefixes() == null) {
            if (percent != null || timer != null) {
                problems.warn("afi-safis/afi-safi=" + family.openConfigName() + ": prefix-limit",
                    "has no effect without max-prefixes");
            }
            return Optional.empty();
        }
        final long most = config.getMaxPrefixes().toJava();
        return Optional.of(new PrefixLimit(most,
            percent == null ? Long.MAX_VALUE : (most * percent.getValue().toJava() + 99) / 100,
            timer == null ? OptionalLong.empty()
                : OptionalLong.of(Math.max(1, (long) Math.ceil(timer.doubleValue())))));
    }
}
