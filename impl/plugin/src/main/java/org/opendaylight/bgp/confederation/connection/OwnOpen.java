package org.opendaylight.bgp.confederation.connection;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import org.opendaylight.bgp.confederation.api.AddressFamily;
import org.opendaylight.bgp.confederation.rules.Addresses;
import org.opendaylight.bgp.confederation.settings.SessionSettings;
import org.opendaylight.protocol.bgp.parser.BGPDocumentedException;
import org.opendaylight.protocol.bgp.parser.BGPParsingException;
import org.opendaylight.protocol.bgp.parser.spi.BGPExtensionConsumerContext;
import org.opendaylight.protocol.bgp.rib.impl.spi.BGPSessionPreferences;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.inet.types.rev130715.AsNumber;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.routing.types.rev171204.Uint24;
import org.opendaylight.yang.gen.v1.urn.opendaylight.params.xml.ns.yang.bgp.message.rev200120.open.message.BgpParametersBuilder;
import org.opendaylight.yang.gen.v1.urn.opendaylight.params.xml.ns.yang.bgp.message.rev200120.open.message.bgp.parameters.OptionalCapabilities;
import org.opendaylight.yang.gen.v1.urn.opendaylight.params.xml.ns.yang.bgp.message.rev200120.open.message.bgp.parameters.OptionalCapabilitiesBuilder;
import org.opendaylight.yang.gen.v1.urn.opendaylight.params.xml.ns.yang.bgp.message.rev200120.open.message.bgp.parameters.optional.capabilities.CParameters;
import org.opendaylight.yang.gen.v1.urn.opendaylight.params.xml.ns.yang.bgp.message.rev200120.open.message.bgp.parameters.optional.capabilities.CParametersBuilder;
import org.opendaylight.yang.gen.v1.urn.opendaylight.params.xml.ns.yang.bgp.multiprotocol.rev180329.CParameters1Builder;
import org.opendaylight.yang.gen.v1.urn.opendaylight.params.xml.ns.yang.bgp.multiprotocol.rev180329.mp.capabilities.LlGracefulRestartCapabilityBuilder;
import org.opendaylight.yang.gen.v1.urn.opendaylight.params.xml.ns.yang.bgp.multiprotocol.rev180329.mp.capabilities.ll.graceful.restart.capability.Tables;
import org.opendaylight.yang.gen.v1.urn.opendaylight.params.xml.ns.yang.bgp.multiprotocol.rev180329.mp.capabilities.ll.graceful.restart.capability.TablesBuilder;
import org.opendaylight.yang.gen.v1.urn.opendaylight.params.xml.ns.yang.bgp.multiprotocol.rev180329.mp.capabilities.ll.graceful.restart.capability.TablesKey;
import org.opendaylight.yang.gen.v1.urn.opendaylight.params.xml.ns.yang.bgp.types.rev200120.BgpId;
import org.opendaylight.yangtools.yang.common.Uint32;

/** Works out what bgpcep puts into our OPEN for one neighbour. */
final class OwnOpen {
    private final BGPExtensionConsumerContext codecs;
    private final SessionSettings settings;
    private final List<OptionalCapabilities> capabilities = new ArrayList<>();

    private OwnOpen(BGPExtensionConsumerContext codecs, SessionSettings settings) {
        this.codecs = codecs;
        this.settings = settings;
    }

    /**
     * The preferences of a session. The same AS stands in the field and in the capability (RFC 5065 section 4).
     *
     * @param restarting whether we come back from a graceful restart of our own
     */
    static BGPSessionPreferences preferences(BGPExtensionConsumerContext codecs, SessionSettings settings,
            boolean restarting) {
        final var open = new OwnOpen(codecs, settings);
        open.addCapabilities(restarting);
        return new BGPSessionPreferences(new AsNumber(Uint32.valueOf(settings.shownAs())), settings.holdTime(),
            new BgpId(Addresses.idText(settings.routerId())), new AsNumber(Uint32.valueOf(settings.peerAs())),
            List.of(new BgpParametersBuilder().setOptionalCapabilities(open.capabilities).build()),
            Optional.ofNullable(settings.transport().md5Key()).map(key -> key.getBytes(StandardCharsets.US_ASCII)));
    }

    private void addCapabilities(boolean restarting) {
        final int forwarding = restarting ? CapabilityCodes.FORWARDING_PRESERVED : 0;
        final var addPath = Unpooled.buffer();
        final var longLived = new LinkedHashMap<TablesKey, Tables>();
        final var graceful = Unpooled.buffer().writeShort((restarting ? CapabilityCodes.RESTARTING : 0)
            | Math.min(settings.restartTime(), CapabilityCodes.RESTART_TIME_MASK));
        new TreeMap<>(settings.families()).forEach((family, offer) -> {
            add(CapabilityCodes.MULTIPROTOCOL, Unpooled.buffer().writeShort(family.afi()).writeShort(family.safi()));
            final int mode = (offer.receivePaths() ? CapabilityCodes.RECEIVES_PATHS : 0)
                | (offer.sendPaths() > 0 ? CapabilityCodes.SENDS_PATHS : 0);
            if (mode != 0) {
                entry(addPath, family, mode);
            }
            if (offer.gracefulRestart()) {
                entry(graceful, family, forwarding);
            }
            if (offer.longLivedStaleTime() > 0) {
                final var table = longLivedTable(family, offer.longLivedStaleTime(), restarting);
                longLived.put(table.key(), table);
            }
        });
        add(CapabilityCodes.FOUR_OCTET_AS, Unpooled.copyInt((int) settings.shownAs()));
        add(CapabilityCodes.ROUTE_REFRESH, Unpooled.EMPTY_BUFFER);
        add(CapabilityCodes.EXTENDED_MESSAGE, Unpooled.EMPTY_BUFFER);
        if (addPath.isReadable()) {
            add(CapabilityCodes.ADD_PATH, addPath);
        }
        // Even with no family these say that we send End-of-RIB and understand stale routes.
        add(CapabilityCodes.GRACEFUL_RESTART, graceful);
        add(new CParametersBuilder().addAugmentation(new CParameters1Builder()
            .setLlGracefulRestartCapability(new LlGracefulRestartCapabilityBuilder().setTables(longLived).build())
            .build()).build());
    }

    // Not parsed from bytes like the rest, because bgpcep's parser drops every SAFI above 127 here.
    private Tables longLivedTable(AddressFamily family, int staleTime, boolean restarting) {
        return new TablesBuilder()
            .setAfi(codecs.getAddressFamilyRegistry().classForFamily(family.afi()))
            .setSafi(codecs.getSubsequentAddressFamilyRegistry().classForFamily(family.safi()))
            .setAfiFlags(new Tables.AfiFlags(restarting))
            .setLongLivedStaleTime(new Uint24(Uint32.valueOf(staleTime)))
            .build();
    }

    private void add(CParameters capability) {
        capabilities.add(new OptionalCapabilitiesBuilder().setCParameters(capability).build());
    }

    private static void entry(ByteBuf capability, AddressFamily family, int flags) {
        capability.writeShort(family.afi()).writeByte(family.safi()).writeByte(flags);
    }

    private void add(int code, ByteBuf value) {
        try {
            final var parsed = codecs.getCapabilityRegistry().parseCapability(code, value);
            if (parsed == null) {
                throw new IllegalStateException("bgpcep lacks capability " + code + " or one of the address families "
                    + settings.families().keySet());
            }
            add(parsed);
        } catch (BGPDocumentedException | BGPParsingException e) {
            throw new IllegalStateException("bgpcep cannot offer capability " + code, e);
        }
    }
}
