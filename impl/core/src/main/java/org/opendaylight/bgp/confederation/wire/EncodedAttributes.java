package org.opendaylight.bgp.confederation.wire;

import static org.opendaylight.bgp.confederation.wire.AttributeTypes.OPTIONAL;
import static org.opendaylight.bgp.confederation.wire.AttributeTypes.TRANSITIVE;

import com.google.common.hash.HashFunction;
import com.google.common.hash.Hashing;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.opendaylight.bgp.confederation.api.AddressFamily;
import org.opendaylight.bgp.confederation.rules.OpaqueAttribute;
import org.opendaylight.bgp.confederation.rules.RouteAttributes;

/** Attributes in wire form, ready to be put in front of any number of routes. Immutable. */
public final class EncodedAttributes {
    private static final HashFunction FINGERPRINT = Hashing.farmHashFingerprint64();
    private static final int LENGTH_FIELDS = 4;
    private static final int LONG_ATTRIBUTE_HEADER = 4;

    private final byte[] list;
    /** The start of MP_REACH_NLRI; empty for IPv4 unicast with an IPv4 next hop, which uses the NLRI field. */
    private final byte[] reach;
    private final long fingerprint;
    private final boolean confederationSegment;

    /** Encodes attributes whose next hop {@link NextHopCodec#fits} the family. */
    public EncodedAttributes(AddressFamily family, RouteAttributes route) {
        this(family, route, true);
    }

    /** The same, for a neighbour that may know only two-octet AS numbers. */
    public EncodedAttributes(AddressFamily family, RouteAttributes route, boolean fourOctet) {
        final byte[] nextHop = NextHopCodec.encode(family, route.nextHop());
        final var attributes = attributesOf(route);
        if (fourOctet) {
            addAsNumbers(attributes, route);
        } else {
            addTwoOctetAsNumbers(attributes, route);
        }
        // RFC 8950 section 3
        if (family == AddressFamily.IPV4_UNICAST && nextHop.length == Integer.BYTES) {
            attributes.add(new OpaqueAttribute(TRANSITIVE, AttributeTypes.NEXT_HOP, nextHop));
            reach = new byte[0];
        } else {
            reach = ByteBuffer.allocate(5 + nextHop.length).putShort((short) family.afi()).put((byte) family.safi())
                .put((byte) nextHop.length).put(nextHop).array();
        }
        attributes.sort(Comparator.comparingInt(OpaqueAttribute::type));
        final var out = new ByteArrayOutputStream(96);
        attributes.forEach(attribute -> RawAttribute.write(out, attribute.flags(), attribute.type(),
            attribute.value()));
        list = out.toByteArray();
        fingerprint = 31 * FINGERPRINT.hashBytes(list).asLong()
            + (reach.length == 0 ? 0 : FINGERPRINT.hashBytes(reach).asLong());
        confederationSegment = route.path().hasConfederationSegment();
    }

    /** Stands for these attributes with that route, so that neither need be kept to notice a change. */
    public long fingerprint(Nlri nlri) {
        long mixed = fingerprint;
        for (int start = 0; start < nlri.size(); start += Long.BYTES) {
            mixed = (mixed ^ nlri.word(start)) * 0x9E3779B97F4A7C15L;
            mixed ^= mixed >>> 29;
        }
        return mixed;
    }

    /** The size of an UPDATE with these attributes, before its routes. */
    int overhead() {
        return Messages.HEADER_SIZE + LENGTH_FIELDS + list.length
            + (reach.length == 0 ? 0 : LONG_ATTRIBUTE_HEADER + reach.length);
    }

    boolean hasConfederationSegment() {
        return confederationSegment;
    }

    /** Writes one UPDATE that announces the routes. */
    void writeUpdate(ByteArrayOutputStream out, byte[] routes) {
        if (reach.length == 0) {
            Messages.writeUpdate(out, Messages.NONE, list, routes);
            return;
        }
        // RFC 7606 section 5.1: the routes come first, so that they are found whatever else is broken
        final var attributes = new ByteArrayOutputStream(overhead() + routes.length);
        RawAttribute.write(attributes, OPTIONAL, AttributeTypes.MP_REACH,
            ByteBuffer.allocate(reach.length + routes.length).put(reach).put(routes).array());
        attributes.writeBytes(list);
        Messages.writeUpdate(out, Messages.NONE, attributes.toByteArray(), Messages.NONE);
    }

    @Override
    public boolean equals(Object obj) {
        return obj instanceof EncodedAttributes other && Arrays.equals(list, other.list)
            && Arrays.equals(reach, other.reach);
    }

    @Override
    public int hashCode() {
        return Long.hashCode(fingerprint);
    }

    private static List<OpaqueAttribute> attributesOf(RouteAttributes route) {
        final var all = new ArrayList<>(route.others());
        all.add(new OpaqueAttribute(TRANSITIVE, AttributeTypes.ORIGIN, new byte[] {(byte) route.origin().ordinal()}));
        addNumber(all, OPTIONAL, AttributeTypes.MED, route.med());
        addNumber(all, TRANSITIVE, AttributeTypes.LOCAL_PREF, route.localPref());
        addNumber(all, OPTIONAL, AttributeTypes.ORIGINATOR_ID, route.originatorId());
        addIntegers(all, OPTIONAL | TRANSITIVE, AttributeTypes.COMMUNITIES, route.communities().toArray());
        addIntegers(all, OPTIONAL, AttributeTypes.CLUSTER_LIST, route.clusterList().toArray());
        if (!route.extendedCommunities().isEmpty()) {
            final var value = ByteBuffer.allocate(route.extendedCommunities().length() * Long.BYTES);
            route.extendedCommunities().forEach(value::putLong);
            all.add(new OpaqueAttribute(OPTIONAL | TRANSITIVE, AttributeTypes.EXTENDED_COMMUNITIES, value.array()));
        }
        return all;
    }

    private static void addAsNumbers(List<OpaqueAttribute> all, RouteAttributes route) {
        all.add(new OpaqueAttribute(TRANSITIVE, AttributeTypes.AS_PATH, AsPathCodec.encode(route.path())));
        final var aggregator = route.aggregator();
        if (aggregator != null) {
            addIntegers(all, OPTIONAL | TRANSITIVE, AttributeTypes.AGGREGATOR, (int) aggregator.as(),
                aggregator.routerId());
        }
    }

    // RFC 6793 section 4.2.2
    private static void addTwoOctetAsNumbers(List<OpaqueAttribute> all, RouteAttributes route) {
        all.add(new OpaqueAttribute(TRANSITIVE, AttributeTypes.AS_PATH, AsPathCodec.encode(route.path(), false)));
        // The neighbour passes AS4_PATH on unread, so confederation segments in it would leave the confederation.
        final var ordinary = route.path().ordinary();
        if (TwoOctetPaths.losesNumbers(ordinary)) {
            all.add(new OpaqueAttribute(OPTIONAL | TRANSITIVE, AttributeTypes.AS4_PATH, AsPathCodec.encode(ordinary)));
        }
        final var aggregator = route.aggregator();
        if (aggregator != null) {
            final long mapped = TwoOctetPaths.mapped(aggregator.as());
            all.add(new OpaqueAttribute(OPTIONAL | TRANSITIVE, AttributeTypes.AGGREGATOR, ByteBuffer
                .allocate(Short.BYTES + Integer.BYTES).putShort((short) mapped).putInt(aggregator.routerId()).array()));
            if (mapped != aggregator.as()) {
                addIntegers(all, OPTIONAL | TRANSITIVE, AttributeTypes.AS4_AGGREGATOR, (int) aggregator.as(),
                    aggregator.routerId());
            }
        }
    }

    private static void addNumber(List<OpaqueAttribute> all, int flags, int type, long number) {
        if (number != RouteAttributes.ABSENT) {
            addIntegers(all, flags, type, (int) number);
        }
    }

    private static void addIntegers(List<OpaqueAttribute> all, int flags, int type, int... integers) {
        if (integers.length > 0) {
            final var value = ByteBuffer.allocate(integers.length * Integer.BYTES);
            value.asIntBuffer().put(integers);
            all.add(new OpaqueAttribute(flags, type, value.array()));
        }
    }
}
