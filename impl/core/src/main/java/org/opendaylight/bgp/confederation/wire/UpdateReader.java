package org.opendaylight.bgp.confederation.wire;

import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.eclipse.jdt.annotation.Nullable;
import org.opendaylight.bgp.confederation.api.AddressFamily;
import org.opendaylight.bgp.confederation.api.NeighborKind;
import org.opendaylight.bgp.confederation.api.RefusalReason;

/**
 * Reads the UPDATEs of one session. Thread-safe.
 *
 * @param families the families of the session; routes of others are skipped
 * @param addPath the families whose routes arrive with a path ID
 */
public record UpdateReader(NeighborKind from, Set<AddressFamily> families, Set<AddressFamily> addPath,
        Dialect dialect) {
    public UpdateReader {
        families = Set.copyOf(families);
        addPath = Set.copyOf(addPath);
    }

    public UpdateReader(NeighborKind from, Set<AddressFamily> families, Set<AddressFamily> addPath) {
        this(from, families, addPath, Dialect.USUAL);
    }

    /** Reads what follows the message header. The result shares no bytes with it. */
    public ReceivedUpdate read(ByteBuffer body) throws MalformedUpdateException {
        final var frame = new UpdateFrame(body);
        final var reach = multiprotocol(frame, AttributeTypes.MP_REACH);
        final var unreach = multiprotocol(frame, AttributeTypes.MP_UNREACH);
        final boolean ipv4 = families.contains(AddressFamily.IPV4_UNICAST);

        // RFC 4724 section 2
        if (!frame.withdrawn().hasRemaining() && !frame.announced().hasRemaining()) {
            if (frame.attributes().isEmpty() && ipv4) {
                return new ReceivedUpdate(List.of(), List.of(), AddressFamily.IPV4_UNICAST);
            }
            if (unreach != null && frame.attributes().size() == 1 && !unreach.routes().hasRemaining()) {
                return new ReceivedUpdate(List.of(), List.of(), unreach.family().orElseThrow());
            }
        }

        final var withdrawals = new ArrayList<ReceivedUpdate.Withdrawal>();
        if (ipv4 && frame.withdrawn().hasRemaining()) {
            withdrawals.add(withdrawal(AddressFamily.IPV4_UNICAST, frame.withdrawn()));
        }
        if (unreach != null) {
            withdrawals.add(withdrawal(unreach.family().orElseThrow(), unreach.routes()));
        }
        final var announcements = new ArrayList<ReceivedUpdate.Announcement>();
        final var attributes = new AttributeReader(frame, from);
        if (ipv4 && frame.announced().hasRemaining()) {
            final var nextHop = frame.attribute(AttributeTypes.NEXT_HOP);
            announcements.add(announcement(AddressFamily.IPV4_UNICAST, frame.announced(), attributes,
                nextHop == null || nextHop.length() != Integer.BYTES ? null : NextHopCodec.decode(nextHop.value())));
        }
        if (reach != null) {
            announcements.add(announcement(reach.family().orElseThrow(), reach.routes(), attributes,
                NextHopCodec.decode(reach.nextHop())));
        }
        return new ReceivedUpdate(withdrawals, announcements, null);
    }

    private @Nullable MultiprotocolField multiprotocol(UpdateFrame frame, int type) throws MalformedUpdateException {
        final var attribute = frame.attribute(type);
        if (attribute == null) {
            return null;
        }
        final var field = new MultiprotocolField(attribute);
        return field.family().filter(families::contains).isPresent() ? field : null;
    }

    private ReceivedUpdate.Withdrawal withdrawal(AddressFamily family, ByteBuffer field)
            throws MalformedUpdateException {
        return new ReceivedUpdate.Withdrawal(family, NlriReader.read(family, field, addPath.contains(family), true));
    }

    private ReceivedUpdate.Announcement announcement(AddressFamily family, ByteBuffer field, AttributeReader reader,
            @Nullable InetAddress nextHop) throws MalformedUpdateException {
        final var fault = reader.fault() == null && !NextHopCodec.fits(family, nextHop)
            ? RefusalReason.MALFORMED_ATTRIBUTE : reader.fault();
        return new ReceivedUpdate.Announcement(family, NlriReader.read(family, field, addPath.contains(family), false),
            reader.attributes(nextHop), fault);
    }
}
