package org.opendaylight.bgp.confederation.mirror;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.opendaylight.bgp.confederation.api.AddressFamily;
import org.opendaylight.protocol.bgp.parser.spi.BGPExtensionConsumerContext;
import org.opendaylight.protocol.bgp.rib.impl.spi.CodecsRegistry;
import org.opendaylight.protocol.bgp.rib.spi.RIBExtensionConsumerContext;
import org.opendaylight.protocol.bgp.rib.spi.RIBSupport;
import org.opendaylight.yang.gen.v1.urn.opendaylight.params.xml.ns.yang.bgp.rib.rev180329.rib.TablesKey;

/** bgpcep's route model of each address family. Thread-safe. */
public final class RouteModels {
    private final BGPExtensionConsumerContext codecs;
    private final RIBExtensionConsumerContext families;
    private final CodecsRegistry nodeCodecs;
    private final StockUpdateParser parser;
    private final Map<AddressFamily, Optional<RouteModel>> models = new ConcurrentHashMap<>();

    public RouteModels(BGPExtensionConsumerContext codecs, RIBExtensionConsumerContext families,
            CodecsRegistry nodeCodecs) {
        this.codecs = codecs;
        this.families = families;
        this.nodeCodecs = nodeCodecs;
        parser = new StockUpdateParser(codecs);
    }

    /** Empty if bgpcep's bundle for the family is not installed. */
    public Optional<RouteModel> of(AddressFamily family) {
        return models.computeIfAbsent(family, unused -> tableOf(family).<RIBSupport<?, ?>>map(families::getRIBSupport)
            .map(support -> new RouteModel(family, support, nodeCodecs.getCodecs(support), codecs, parser)));
    }

    public Optional<AddressFamily> familyOf(TablesKey table) {
        return Arrays.stream(AddressFamily.values())
            .filter(family -> tableOf(family).filter(table::equals).isPresent()).findFirst();
    }

    private Optional<TablesKey> tableOf(AddressFamily family) {
        final var afi = codecs.getAddressFamilyRegistry().classForFamily(family.afi());
        final var safi = codecs.getSubsequentAddressFamilyRegistry().classForFamily(family.safi());
        return afi == null || safi == null ? Optional.empty() : Optional.of(new TablesKey(afi, safi));
    }
}
