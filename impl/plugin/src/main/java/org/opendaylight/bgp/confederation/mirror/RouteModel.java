package org.opendaylight.bgp.confederation.mirror;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import com.google.common.collect.Interner;
import com.google.common.collect.Interners;
import io.netty.buffer.Unpooled;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Set;
import org.opendaylight.bgp.confederation.api.AddressFamily;
import org.opendaylight.bgp.confederation.api.AsPath;
import org.opendaylight.bgp.confederation.api.NeighborKind;
import org.opendaylight.bgp.confederation.rib.TableSnapshot;
import org.opendaylight.bgp.confederation.rules.Addresses;
import org.opendaylight.bgp.confederation.rules.IpPrefix;
import org.opendaylight.bgp.confederation.rules.RouteAttributes;
import org.opendaylight.bgp.confederation.wire.EncodedAttributes;
import org.opendaylight.bgp.confederation.wire.MalformedUpdateException;
import org.opendaylight.bgp.confederation.wire.Messages;
import org.opendaylight.bgp.confederation.wire.Nlri;
import org.opendaylight.bgp.confederation.wire.ReceivedUpdate;
import org.opendaylight.bgp.confederation.wire.RouteKeys;
import org.opendaylight.bgp.confederation.wire.StockMulticastNlri;
import org.opendaylight.bgp.confederation.wire.UpdateFrame;
import org.opendaylight.bgp.confederation.wire.UpdateReader;
import org.opendaylight.bgp.confederation.wire.UpdateWriter;
import org.opendaylight.protocol.bgp.parser.BGPDocumentedException;
import org.opendaylight.protocol.bgp.parser.BGPParsingException;
import org.opendaylight.protocol.bgp.parser.spi.BGPExtensionConsumerContext;
import org.opendaylight.protocol.bgp.rib.impl.spi.Codecs;
import org.opendaylight.protocol.bgp.rib.spi.RIBNodeIdentifiers;
import org.opendaylight.protocol.bgp.rib.spi.RIBSupport;
import org.opendaylight.yang.gen.v1.urn.opendaylight.params.xml.ns.yang.bgp.message.rev200120.path.attributes.AttributesBuilder;
import org.opendaylight.yang.gen.v1.urn.opendaylight.params.xml.ns.yang.bgp.multiprotocol.rev180329.AttributesReach;
import org.opendaylight.yangtools.yang.common.Uint32;
import org.opendaylight.yangtools.yang.data.api.YangInstanceIdentifier;
import org.opendaylight.yangtools.yang.data.api.schema.ContainerNode;
import org.opendaylight.yangtools.yang.data.api.schema.MapEntryNode;

/** Converts the routes of one family to and from bgpcep's YANG model, by way of its own codecs. Thread-safe. */
public final class RouteModel {
    private static final int RECENT_ATTRIBUTES = 2048;
    private static final InetAddress STAND_IN_NEXT_HOP = Addresses.parse("192.0.2.1");
    private static final Nlri STAND_IN_PREFIX = Nlri.of(IpPrefix.parse("192.0.2.0/24"));

    private final Interner<RouteAttributes> shared = Interners.newWeakInterner();
    private final AddressFamily family;
    private final RIBSupport<?, ?> support;
    private final Codecs nodeCodecs;
    private final BGPExtensionConsumerContext codecs;
    private final StockUpdateParser parser;
    private final ContainerNode noAttributes;
    /** Where some route's attributes would stand, which tells the codec their schema. */
    private final YangInstanceIdentifier attributesPath;
    // Routes that share attributes mostly come one after the other.
    private final Cache<RouteAttributes, ContainerNode> attributeNodes =
        CacheBuilder.newBuilder().maximumSize(RECENT_ATTRIBUTES).build();

    RouteModel(AddressFamily family, RIBSupport<?, ?> support, Codecs nodeCodecs, BGPExtensionConsumerContext codecs,
            StockUpdateParser parser) {
        this.family = family;
        this.support = support;
        this.nodeCodecs = nodeCodecs;
        this.codecs = codecs;
        this.parser = parser;
        noAttributes = nodeCodecs.serializeAttributes(new AttributesBuilder().build());
        attributesPath = support.routePath(MirrorImage.pathOf("any").node(RIBNodeIdentifiers.LOCRIB_NID)
            .node(RIBNodeIdentifiers.TABLES_NID).node(support.tablesKey()), support.createRouteListArgument("any"))
            .node(support.routeAttributesIdentifier());
    }

    public RIBSupport<?, ?> support() {
        return support;
    }

    /** An equal object that is in use already, if there is one. */
    RouteAttributes share(RouteAttributes attributes) {
        return shared.intern(attributes);
    }

    /** The one route that an entry of an application RIB describes, with path ID 0. */
    public ReceivedUpdate.Announcement read(MapEntryNode route) throws MalformedUpdateException {
        final var node = support.extractAttributes(route);
        final var written = node == null ? new AttributesBuilder().build() : support.attributeFromContainerNode(node);
        final var anonymous = support.createRoute(route, support.toNonPathListArgument(route.name()), noAttributes);
        final var message = Unpooled.buffer();
        codecs.getMessageRegistry().serializeMessage(
            support.buildUpdate(List.of(anonymous), List.of(), ModelAttributes.encodable(written)), message);
        final var read = new UpdateReader(NeighborKind.APPLICATION, Set.of(family), Set.of())
            .read(message.skipBytes(Messages.HEADER_SIZE).nioBuffer()).announcements().get(0);
        return new ReceivedUpdate.Announcement(family, read.routes(),
            ModelAttributes.restore(read.attributes(), written), read.fault());
    }

    /** The entry of an NLRI, without attributes and with path ID 0. */
    MapEntryNode entryOf(Nlri nlri) throws BGPParsingException {
        final var reach = Unpooled.buffer(5 + nlri.size()).writeShort(family.afi()).writeByte(family.safi())
            .writeShort(0).writeBytes(StockMulticastNlri.forStockParser(family, nlri));
        final var capture = new CapturingTransaction();
        support.putRoutes(capture, YangInstanceIdentifier.of(),
            nodeCodecs.serializeReachNlri(codecs.getNlriRegistry().parseMpReach(reach, null)), noAttributes);
        return capture.entry();
    }

    /** The entry with that path ID and those attributes. */
    MapEntryNode entryOf(MapEntryNode bare, TableSnapshot.Row row)
            throws BGPParsingException, BGPDocumentedException, MalformedUpdateException {
        var attributes = attributeNodes.getIfPresent(row.attributes());
        if (attributes == null) {
            attributes = nodeOf(row.attributes(), row.nlri());
            // The link-state attribute is read according to the type of its NLRI.
            if (family != AddressFamily.LINKSTATE) {
                attributeNodes.put(row.attributes(), attributes);
            }
        }
        return support.createRoute(bare, row.pathId() == 0 ? bare.name()
            : support.createRouteListArgument(Uint32.valueOf(row.pathId()), support.extractRouteKey(bare.name())),
            attributes);
    }

    private ContainerNode nodeOf(RouteAttributes route, Nlri nlri)
            throws BGPParsingException, BGPDocumentedException, MalformedUpdateException {
        final var nextHop = route.nextHop();
        // bgpcep reads neither the next hops of SAFI 129 nor all of RFC 8950, so it is given a stand-in route.
        final boolean standIn = nextHop != null && RouteKeys.hasPrefix(family)
            && (family.safi() == 129 || family.afi() == 1 && nextHop instanceof Inet6Address);
        final var carrier = standIn ? AddressFamily.IPV4_UNICAST : family;
        final var writer = new UpdateWriter(carrier, NeighborKind.INTERNAL, false, Integer.MAX_VALUE);
        writer.announce(new EncodedAttributes(carrier, route.toBuilder().path(AsPath.EMPTY)
            .nextHop(standIn ? STAND_IN_NEXT_HOP : nextHop).build()), standIn ? STAND_IN_PREFIX : nlri, 0);
        final var body = ByteBuffer.wrap(writer.finish()).position(Messages.HEADER_SIZE);
        final var parsed = parser.parse(new UpdateFrame(body), null).nonnullAttributes();
        final var attributes = ModelAttributes.withPath(parsed, route.path());
        final var reach = parsed.augmentation(AttributesReach.class);
        if (standIn) {
            attributes.setCNextHop(ModelAttributes.nextHop(nextHop));
        } else if (reach != null) {
            attributes.setCNextHop(reach.nonnullMpReachNlri().getCNextHop());
        }
        // Not bgpcep's caching codec, which holds on to every path that it has seen until long after the route is gone.
        return support.attributeToContainerNode(attributesPath, attributes.removeAugmentation(AttributesReach.class)
            .build());
    }
}
