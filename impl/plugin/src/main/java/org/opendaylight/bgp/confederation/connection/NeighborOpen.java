package org.opendaylight.bgp.confederation.connection;

import com.google.common.collect.Sets;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.nio.ByteBuffer;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import org.opendaylight.bgp.confederation.api.AddressFamily;
import org.opendaylight.bgp.confederation.rib.table.Agreement;
import org.opendaylight.bgp.confederation.settings.SessionSettings;
import org.opendaylight.bgp.confederation.wire.Messages;

/** What a neighbour's OPEN offers. bgpcep has parsed the message before, so its framing is sound. */
public final class NeighborOpen {
    private static final int CAPABILITIES_PARAMETER = 2;
    private static final int EXTENDED_PARAMETERS = 0xFF;

    private final int routerId;
    private final int holdTime;
    private final Set<Integer> codes = new HashSet<>();
    private final Set<AddressFamily> families = EnumSet.noneOf(AddressFamily.class);
    private final Map<AddressFamily, Integer> addPath = new EnumMap<>(AddressFamily.class);
    private final Set<AddressFamily> graceful = EnumSet.noneOf(AddressFamily.class);
    private final Map<AddressFamily, Integer> longLived = new EnumMap<>(AddressFamily.class);
    private final Set<AddressFamily> preserved = EnumSet.noneOf(AddressFamily.class);
    private long as;
    private int restartTime;

    /**
     * Reads what follows the message header.
     *
     * @throws IndexOutOfBoundsException if a capability is cut short
     */
    public NeighborOpen(ByteBuffer body) {
        final var open = Unpooled.wrappedBuffer(body).skipBytes(1);
        as = open.readUnsignedShort();
        holdTime = open.readUnsignedShort();
        routerId = open.readInt();
        // RFC 9072 section 2
        final boolean extended = open.readUnsignedByte() != 0
            && open.getUnsignedByte(open.readerIndex()) == EXTENDED_PARAMETERS;
        open.skipBytes(extended ? 3 : 0);
        while (open.isReadable()) {
            final int type = open.readUnsignedByte();
            final var parameter = open.readSlice(extended ? open.readUnsignedShort() : open.readUnsignedByte());
            while (type == CAPABILITIES_PARAMETER && parameter.isReadable()) {
                readCapability(parameter.readUnsignedByte(), parameter.readSlice(parameter.readUnsignedByte()));
            }
        }
        // RFC 4760 section 8
        if (!codes.contains(CapabilityCodes.MULTIPROTOCOL)) {
            families.add(AddressFamily.IPV4_UNICAST);
        }
    }

    long as() {
        return as;
    }

    int routerId() {
        return routerId;
    }

    int holdTime() {
        return holdTime;
    }

    int restartTime() {
        return restartTime;
    }

    boolean restartsGracefully(AddressFamily family) {
        return graceful.contains(family);
    }

    /** In seconds; 0 if it does not offer long-lived graceful restart. */
    int longLivedStaleTime(AddressFamily family) {
        return longLived.getOrDefault(family, 0);
    }

    boolean hasFourOctetAs() {
        return codes.contains(CapabilityCodes.FOUR_OCTET_AS);
    }

    /** What holds for a session: what both ends offered. */
    Agreement agreeWith(SessionSettings ours) {
        final var shared = Set.copyOf(Sets.intersection(families, ours.families().keySet()));
        final var receivePaths = EnumSet.noneOf(AddressFamily.class);
        final var sendPaths = new EnumMap<AddressFamily, Integer>(AddressFamily.class);
        for (var family : shared) {
            final var offer = ours.families().get(family);
            final int mode = addPath.getOrDefault(family, 0);
            if (offer.receivePaths() && (mode & CapabilityCodes.SENDS_PATHS) != 0) {
                receivePaths.add(family);
            }
            if (offer.sendPaths() > 0 && (mode & CapabilityCodes.RECEIVES_PATHS) != 0) {
                sendPaths.put(family, offer.sendPaths());
            }
        }
        return new Agreement(routerId, shared, receivePaths, sendPaths,
            codes.contains(CapabilityCodes.EXTENDED_MESSAGE) ? Messages.MAX_EXTENDED_SIZE : Messages.MAX_SIZE,
            codes.contains(CapabilityCodes.ROUTE_REFRESH), agreeOnRestart(ours, shared));
    }

    private Agreement.Restart agreeOnRestart(SessionSettings ours, Set<AddressFamily> shared) {
        // RFC 9494 section 4.1: the long-lived capability means nothing by itself
        if (!codes.contains(CapabilityCodes.GRACEFUL_RESTART)) {
            return Agreement.Restart.NONE;
        }
        final var kept = EnumSet.noneOf(AddressFamily.class);
        final var keptLong = new EnumMap<AddressFamily, Integer>(AddressFamily.class);
        for (var family : shared) {
            final var offer = ours.families().get(family);
            if (offer.gracefulRestart() && graceful.contains(family)) {
                kept.add(family);
            }
            final int staleTime = Math.min(offer.longLivedStaleTime(), longLived.getOrDefault(family, 0));
            if (staleTime > 0) {
                keptLong.put(family, staleTime);
            }
        }
        return new Agreement.Restart(restartTime, kept, keptLong, Sets.intersection(preserved, shared),
            codes.contains(CapabilityCodes.LONG_LIVED_RESTART));
    }

    private void readCapability(int code, ByteBuf value) {
        codes.add(code);
        switch (code) {
            case CapabilityCodes.FOUR_OCTET_AS -> as = value.readUnsignedInt();
            case CapabilityCodes.MULTIPROTOCOL ->
                AddressFamily.of(value.getUnsignedShort(0), value.getUnsignedByte(3)).ifPresent(families::add);
            case CapabilityCodes.ADD_PATH ->
                readEntries(value, 1, (family, rest) -> addPath.put(family, (int) rest.readUnsignedByte()));
            case CapabilityCodes.GRACEFUL_RESTART -> {
                restartTime = value.readUnsignedShort() & CapabilityCodes.RESTART_TIME_MASK;
                readEntries(value, 1, (family, rest) -> {
                    graceful.add(family);
                    readForwarding(family, rest);
                });
            }
            case CapabilityCodes.LONG_LIVED_RESTART -> readEntries(value, 4, (family, rest) -> {
                readForwarding(family, rest);
                longLived.put(family, rest.readUnsignedMedium());
            });
            default -> { }
        }
    }

    private void readForwarding(AddressFamily family, ByteBuf flags) {
        if ((flags.readUnsignedByte() & CapabilityCodes.FORWARDING_PRESERVED) != 0) {
            preserved.add(family);
        }
    }

    private static void readEntries(ByteBuf value, int size, BiConsumer<AddressFamily, ByteBuf> reader) {
        while (value.isReadable()) {
            final var family = AddressFamily.of(value.readUnsignedShort(), value.readUnsignedByte());
            final var rest = value.readSlice(size);
            family.ifPresent(found -> reader.accept(found, rest));
        }
    }
}
