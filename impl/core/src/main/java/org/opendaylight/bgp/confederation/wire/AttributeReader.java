package org.opendaylight.bgp.confederation.wire;

import static org.opendaylight.bgp.confederation.wire.AttributeTypes.OPTIONAL;
import static org.opendaylight.bgp.confederation.wire.AttributeTypes.TRANSITIVE;

import com.google.common.primitives.ImmutableIntArray;
import com.google.common.primitives.ImmutableLongArray;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.jdt.annotation.Nullable;
import org.opendaylight.bgp.confederation.api.NeighborKind;
import org.opendaylight.bgp.confederation.api.RefusalReason;
import org.opendaylight.bgp.confederation.rules.OpaqueAttribute;
import org.opendaylight.bgp.confederation.rules.Origin;
import org.opendaylight.bgp.confederation.rules.RouteAttributes;

/** Reads the attributes of one UPDATE, handling each error as RFC 7606 section 7 says. */
final class AttributeReader {
    private static final int LARGE_COMMUNITY_SIZE = 12;

    private final RouteAttributes.Builder attributes = RouteAttributes.builder();
    private final List<OpaqueAttribute> others = new ArrayList<>();
    private final NeighborKind from;
    private @Nullable RefusalReason fault;

    AttributeReader(UpdateFrame frame, NeighborKind from) throws MalformedUpdateException {
        this.from = from;
        for (var attribute : frame.attributes()) {
            read(attribute);
        }
        attributes.others(others);
        expect(!frame.isTruncated() && frame.attribute(AttributeTypes.ORIGIN) != null
            && frame.attribute(AttributeTypes.AS_PATH) != null);
    }

    /** What could be read, with that next hop. */
    RouteAttributes attributes(@Nullable InetAddress nextHop) {
        return attributes.nextHop(nextHop).build();
    }

    /** Why the routes count as withdrawn, if they do. */
    @Nullable RefusalReason fault() {
        return fault;
    }

    private void read(RawAttribute attribute) throws MalformedUpdateException {
        final var value = attribute.value();
        switch (attribute.type()) {
            case AttributeTypes.ORIGIN -> {
                if (single(attribute, TRANSITIVE, 1) && expect((value.get(0) & 0xFF) < Origin.values().length)) {
                    attributes.origin(Origin.values()[value.get(0)]);
                }
            }
            case AttributeTypes.AS_PATH -> {
                expect(hasCategory(attribute, TRANSITIVE));
                AsPathCodec.decode(value).ifPresentOrElse(attributes::path, () -> fault = RefusalReason.MALFORMED_PATH);
            }
            case AttributeTypes.MED -> {
                if (single(attribute, OPTIONAL, Integer.BYTES)) {
                    attributes.med(unsigned(value));
                }
            }
            case AttributeTypes.LOCAL_PREF -> {
                if (from != NeighborKind.OUTSIDE && single(attribute, TRANSITIVE, Integer.BYTES)) {
                    attributes.localPref(unsigned(value));
                }
            }
            case AttributeTypes.COMMUNITIES -> {
                if (list(attribute, OPTIONAL | TRANSITIVE, Integer.BYTES)) {
                    attributes.communities(integers(value));
                }
            }
            case AttributeTypes.EXTENDED_COMMUNITIES -> {
                if (list(attribute, OPTIONAL | TRANSITIVE, Long.BYTES)) {
                    final long[] communities = new long[attribute.length() / Long.BYTES];
                    value.asLongBuffer().get(communities);
                    attributes.extendedCommunities(ImmutableLongArray.copyOf(communities));
                }
            }
            case AttributeTypes.ORIGINATOR_ID, AttributeTypes.CLUSTER_LIST -> readReflection(attribute);
            case AttributeTypes.ATOMIC_AGGREGATE, AttributeTypes.AGGREGATOR -> readAggregation(attribute);
            default -> readOther(attribute);
        }
    }

    private void readReflection(RawAttribute attribute) {
        if (from != NeighborKind.INTERNAL) {
            return;
        }
        if (attribute.type() == AttributeTypes.ORIGINATOR_ID) {
            if (single(attribute, OPTIONAL, Integer.BYTES)) {
                attributes.originatorId(unsigned(attribute.value()));
            }
        } else if (list(attribute, OPTIONAL, Integer.BYTES)) {
            attributes.clusterList(integers(attribute.value()));
        }
    }

    // RFC 7606 sections 7.6 and 7.7, RFC 7607 section 2: a bad one is dropped and the route lives
    private void readAggregation(RawAttribute attribute) {
        final var value = attribute.value();
        if (attribute.type() == AttributeTypes.ATOMIC_AGGREGATE) {
            if (attribute.length() == 0) {
                keep(attribute, TRANSITIVE);
            }
        } else if (attribute.length() == 2 * Integer.BYTES && value.getInt(0) != 0) {
            attributes.aggregator(new RouteAttributes.Aggregator(unsigned(value), value.getInt()));
        }
    }

    private void readOther(RawAttribute attribute) throws MalformedUpdateException {
        switch (attribute.type()) {
            // Next hops and routes are read per family. Every session is four-octet (RFC 6793 section 4.1).
            case AttributeTypes.NEXT_HOP, AttributeTypes.MP_REACH, AttributeTypes.MP_UNREACH, AttributeTypes.AS4_PATH,
                AttributeTypes.AS4_AGGREGATOR -> { }
            case AttributeTypes.AIGP, AttributeTypes.LINK_STATE -> {
                // RFC 7311 section 3.3: a metric from outside would outrank the length of the path
                if (hasCategory(attribute, OPTIONAL)
                        && (attribute.type() != AttributeTypes.AIGP || from != NeighborKind.OUTSIDE)) {
                    keep(attribute, OPTIONAL);
                }
            }
            case AttributeTypes.PMSI_TUNNEL, AttributeTypes.PE_DISTINGUISHER_LABELS, AttributeTypes.PREFIX_SID -> {
                if (expect(hasCategory(attribute, OPTIONAL | TRANSITIVE))) {
                    keep(attribute, attribute.flags());
                }
            }
            // RFC 8092 section 6: passing on a broken one would make every router behind us drop the route
            case AttributeTypes.LARGE_COMMUNITIES -> {
                if (list(attribute, OPTIONAL | TRANSITIVE, LARGE_COMMUNITY_SIZE)) {
                    readUnknown(attribute);
                }
            }
            default -> readUnknown(attribute);
        }
    }

    // RFC 4271 sections 5 and 6.3
    private void readUnknown(RawAttribute attribute) throws MalformedUpdateException {
        if (!attribute.has(OPTIONAL)) {
            throw new MalformedUpdateException(MalformedUpdateException.UNRECOGNIZED_WELL_KNOWN_ATTRIBUTE,
                "attribute " + attribute.type() + " is marked well-known, but is not");
        }
        if (attribute.has(TRANSITIVE)) {
            keep(attribute, attribute.flags() | AttributeTypes.PARTIAL);
        }
    }

    private void keep(RawAttribute attribute, int flags) {
        others.add(new OpaqueAttribute(flags, attribute.type(), attribute.copyValue()));
    }

    private boolean single(RawAttribute attribute, int category, int length) {
        return expect(hasCategory(attribute, category) && attribute.length() == length);
    }

    private boolean list(RawAttribute attribute, int category, int itemLength) {
        return expect(hasCategory(attribute, category) && attribute.length() > 0
            && attribute.length() % itemLength == 0);
    }

    private boolean expect(boolean wellFormed) {
        if (!wellFormed && fault == null) {
            fault = RefusalReason.MALFORMED_ATTRIBUTE;
        }
        return wellFormed;
    }

    // RFC 7606 section 3 c
    private static boolean hasCategory(RawAttribute attribute, int category) {
        return (attribute.flags() & (OPTIONAL | TRANSITIVE)) == category;
    }

    private static long unsigned(ByteBuffer value) {
        return Integer.toUnsignedLong(value.getInt());
    }

    private static ImmutableIntArray integers(ByteBuffer value) {
        final int[] integers = new int[value.remaining() / Integer.BYTES];
        value.asIntBuffer().get(integers);
        return ImmutableIntArray.copyOf(integers);
    }
}
