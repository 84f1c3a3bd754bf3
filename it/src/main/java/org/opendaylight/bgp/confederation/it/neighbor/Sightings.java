package org.opendaylight.bgp.confederation.it.neighbor;

import java.nio.ByteBuffer;
import java.util.HashSet;
import java.util.Set;

/**
 * The AS numbers that a neighbour was shown. Fields that hold one are read. All other bytes are searched for a private
 * number in four octets, except what an operator chooses: addresses, metrics, communities, targets and distinguishers.
 */
final class Sightings {
    private static final int ONLY_TO_CUSTOMER = 35;
    private static final Set<Integer> TARGET_SUBTYPES = Set.of(2, 3);

    private final Set<Long> numbers = new HashSet<>();
    private String confederationPath;

    void assertNone(final long... members) {
        if (confederationPath != null) {
            throw new AssertionError("A confederation segment leaked: " + confederationPath);
        }
        for (long member : members) {
            if (numbers.contains(member)) {
                throw new AssertionError("Member AS " + member + " leaked");
            }
        }
    }

    void add(final long number) {
        numbers.add(number);
    }

    void add(final ReceivedUpdate update) {
        update.attributes().forEach(this::add);
        update.announced().keySet().forEach(this::add);
        update.withdrawn().forEach(this::add);
    }

    private void add(final Nlri destination) {
        final var in = new Fields(destination.bytes());
        switch (destination.family()) {
            case ROUTE_TARGET -> add(in.u8() == 0 ? 0 : in.u32());
            case IPV4_MVPN, IPV6_MVPN -> {
                in.take(in.peek(0) == 4 ? 12 : 10);
                anywhere(in.rest());
            }
            case LINK_STATE -> anywhere(in.rest());
            default -> {
                // Prefixes, labels and distinguishers
            }
        }
    }

    private void add(final Attribute attribute) {
        final var in = new Fields(attribute.value());
        switch (attribute.type()) {
            case Attribute.AS_PATH, Attribute.AS4_PATH -> {
                for (var segment : PathText.segments(attribute.value())) {
                    numbers.addAll(segment.numbers());
                    if (segment.type() >= PathText.CONFED_SEQUENCE) {
                        confederationPath = PathText.decode(attribute.value());
                    }
                }
            }
            case Attribute.AGGREGATOR, ONLY_TO_CUSTOMER -> add(in.u32());
            case Attribute.EXTENDED_COMMUNITIES -> {
                while (in.hasMore()) {
                    final int type = in.u8();
                    final int subtype = in.u8();
                    final var rest = new Fields(in.take(6));
                    if (!TARGET_SUBTYPES.contains(subtype) && (type & 0x3d) == 0) {
                        add((type & 2) == 0 ? rest.u16() : rest.u32());
                    }
                }
            }
            case Attribute.NEXT_HOP, Attribute.MED, Attribute.COMMUNITIES, Attribute.LARGE_COMMUNITIES -> {
                // The operator's choice
            }
            default -> anywhere(attribute.value());
        }
    }

    // A small number stands in any message by chance.
    void anywhere(final byte[] bytes) {
        final var buffer = ByteBuffer.wrap(bytes);
        for (int at = 0; at + Integer.BYTES <= bytes.length; at++) {
            final long number = Integer.toUnsignedLong(buffer.getInt(at));
            if (number >= 64_512 && number < 65_535 || number >= 4_200_000_000L) {
                add(number);
            }
        }
    }
}
