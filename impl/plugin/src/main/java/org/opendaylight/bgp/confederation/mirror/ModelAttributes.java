package org.opendaylight.bgp.confederation.mirror;

import com.google.common.collect.ImmutableSet;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import org.eclipse.jdt.annotation.Nullable;
import org.opendaylight.bgp.confederation.api.AsPath;
import org.opendaylight.bgp.confederation.api.Segment;
import org.opendaylight.bgp.confederation.api.SegmentType;
import org.opendaylight.bgp.confederation.rules.Addresses;
import org.opendaylight.bgp.confederation.rules.RouteAttributes;
import org.opendaylight.bgp.confederation.wire.AsPathCodec;
import org.opendaylight.bgp.confederation.wire.AttributeTypes;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.inet.types.rev130715.AsNumber;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.inet.types.rev130715.Ipv4AddressNoZone;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.inet.types.rev130715.Ipv6AddressNoZone;
import org.opendaylight.yang.gen.v1.urn.opendaylight.params.xml.ns.yang.bgp.message.rev200120.path.attributes.Attributes;
import org.opendaylight.yang.gen.v1.urn.opendaylight.params.xml.ns.yang.bgp.message.rev200120.path.attributes.AttributesBuilder;
import org.opendaylight.yang.gen.v1.urn.opendaylight.params.xml.ns.yang.bgp.message.rev200120.path.attributes.attributes.AsPathBuilder;
import org.opendaylight.yang.gen.v1.urn.opendaylight.params.xml.ns.yang.bgp.message.rev200120.path.attributes.attributes.OriginBuilder;
import org.opendaylight.yang.gen.v1.urn.opendaylight.params.xml.ns.yang.bgp.message.rev200120.path.attributes.attributes.as.path.Segments;
import org.opendaylight.yang.gen.v1.urn.opendaylight.params.xml.ns.yang.bgp.message.rev200120.path.attributes.attributes.as.path.SegmentsBuilder;
import org.opendaylight.yang.gen.v1.urn.opendaylight.params.xml.ns.yang.bgp.types.rev200120.BgpOrigin;
import org.opendaylight.yang.gen.v1.urn.opendaylight.params.xml.ns.yang.bgp.types.rev200120.next.hop.CNextHop;
import org.opendaylight.yang.gen.v1.urn.opendaylight.params.xml.ns.yang.bgp.types.rev200120.next.hop.c.next.hop.Ipv4NextHopCaseBuilder;
import org.opendaylight.yang.gen.v1.urn.opendaylight.params.xml.ns.yang.bgp.types.rev200120.next.hop.c.next.hop.Ipv6NextHopCaseBuilder;
import org.opendaylight.yang.gen.v1.urn.opendaylight.params.xml.ns.yang.bgp.types.rev200120.next.hop.c.next.hop.ipv4.next.hop._case.Ipv4NextHopBuilder;
import org.opendaylight.yang.gen.v1.urn.opendaylight.params.xml.ns.yang.bgp.types.rev200120.next.hop.c.next.hop.ipv6.next.hop._case.Ipv6NextHopBuilder;
import org.opendaylight.yangtools.yang.common.Uint32;

/** The attributes that bgpcep's codec cannot take between its model and the wire, and that we convert ourselves. */
final class ModelAttributes {
    private ModelAttributes() {
    }

    /**
     * Puts in a path. The model has no place for confederation segments, so {@code as-path} gets the ordinary ones, and
     * the whole attribute goes into {@code unrecognized-attributes}.
     */
    static AttributesBuilder withPath(Attributes attributes, AsPath path) {
        final var builder = new AttributesBuilder(attributes).setAsPath(new AsPathBuilder()
            .setSegments(path.ordinary().segments().stream().map(ModelAttributes::toModel).toList()).build());
        if (path.hasConfederationSegment()) {
            final var whole = StockUpdateParser.unrecognized(AttributeTypes.AS_PATH, AsPathCodec.encode(path));
            final var unrecognized = new LinkedHashMap<>(attributes.nonnullUnrecognizedAttributes());
            unrecognized.put(whole.key(), whole);
            builder.setUnrecognizedAttributes(unrecognized);
        }
        return builder;
    }

    /** An application's attributes with the mandatory ones filled in, less those that {@link #restore} adds. */
    static Attributes encodable(Attributes written) {
        final var unrecognized = new LinkedHashMap<>(written.nonnullUnrecognizedAttributes());
        // An application that copies a route from a table copies that entry too, and must not choose segments.
        unrecognized.keySet().removeIf(key -> key.getType().toJava() == AttributeTypes.AS_PATH);
        final var builder = new AttributesBuilder(written).setAsPath(new AsPathBuilder().build()).setAggregator(null)
            .setUnrecognizedAttributes(unrecognized);
        if (written.getOrigin() == null) {
            builder.setOrigin(new OriginBuilder().setValue(BgpOrigin.Igp).build());
        }
        return builder.build();
    }

    /** Adds the path, which may need splitting, and the aggregator, which may need four octets. */
    static RouteAttributes restore(RouteAttributes read, Attributes written) {
        final var segments = new ArrayList<Segment>();
        for (var segment : written.nonnullAsPath().nonnullSegments()) {
            addSegments(segments, SegmentType.AS_SEQUENCE, segment.getAsSequence());
            addSegments(segments, SegmentType.AS_SET, segment.getAsSet());
        }
        final var restored = read.toBuilder().path(new AsPath(segments));
        final var aggregator = written.getAggregator();
        if (aggregator != null && aggregator.getAsNumber() != null) {
            restored.aggregator(new RouteAttributes.Aggregator(aggregator.getAsNumber().getValue().toJava(),
                Addresses.parseId(aggregator.requireNetworkAddress().getValue())));
        }
        return restored.build();
    }

    static CNextHop nextHop(InetAddress address) {
        final String text = Addresses.text(address);
        return address instanceof Inet6Address
            ? new Ipv6NextHopCaseBuilder()
                .setIpv6NextHop(new Ipv6NextHopBuilder().setGlobal(new Ipv6AddressNoZone(text)).build()).build()
            : new Ipv4NextHopCaseBuilder()
                .setIpv4NextHop(new Ipv4NextHopBuilder().setGlobal(new Ipv4AddressNoZone(text)).build()).build();
    }

    private static void addSegments(List<Segment> segments, SegmentType type, @Nullable Collection<AsNumber> written) {
        final long[] numbers = written == null ? new long[0]
            : written.stream().mapToLong(number -> number.getValue().toJava()).toArray();
        for (int from = 0; from < numbers.length; from += Segment.MAX_SIZE) {
            segments.add(Segment.of(type,
                Arrays.copyOfRange(numbers, from, Math.min(numbers.length, from + Segment.MAX_SIZE))));
        }
    }

    private static Segments toModel(Segment segment) {
        final var numbers = segment.numbers().mapToObj(number -> new AsNumber(Uint32.valueOf(number))).toList();
        return segment.type().isSet() ? new SegmentsBuilder().setAsSet(ImmutableSet.copyOf(numbers)).build()
            : new SegmentsBuilder().setAsSequence(numbers).build();
    }
}
