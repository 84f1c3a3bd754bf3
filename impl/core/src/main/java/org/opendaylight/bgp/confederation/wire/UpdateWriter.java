package org.opendaylight.bgp.confederation.wire;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.LinkedHashMap;
import java.util.Map;
import org.opendaylight.bgp.confederation.api.AddressFamily;
import org.opendaylight.bgp.confederation.api.NeighborKind;

/** Packs changes in one family for one neighbour into as few UPDATEs as they fit. Use each route at most once. */
public final class UpdateWriter {
    // Header, two length fields, and an MP_UNREACH_NLRI up to its routes
    private static final int WITHDRAWAL_OVERHEAD = Messages.HEADER_SIZE + 4 + 4 + 3;

    private final AddressFamily family;
    private final NeighborKind to;
    private final boolean addPath;
    private final int maxSize;
    private final ByteArrayOutputStream messages = new ByteArrayOutputStream();
    private final ByteArrayOutputStream withdrawn = new ByteArrayOutputStream();
    private final Map<EncodedAttributes, ByteArrayOutputStream> announced = new LinkedHashMap<>();
    private int count;
    private int pendingBytes;

    public UpdateWriter(AddressFamily family, NeighborKind to, boolean addPath, int maxSize) {
        this.family = family;
        this.to = to;
        this.addPath = addPath;
        this.maxSize = maxSize;
    }

    /** Whether the route fits a message by itself. */
    public static boolean fits(EncodedAttributes attributes, Nlri nlri, boolean addPath, int maxSize) {
        return attributes.overhead() + sizeOf(nlri, addPath) <= maxSize;
    }

    /** Adds a route that {@link #fits}. */
    public void announce(EncodedAttributes attributes, Nlri nlri, long pathId) {
        // The send rules have stripped the path. This is the second lock on the same door.
        if (to == NeighborKind.OUTSIDE && attributes.hasConfederationSegment()) {
            throw new IllegalStateException("a confederation segment was about to go to an outside neighbour");
        }
        final var routes = announced.computeIfAbsent(attributes, unused -> new ByteArrayOutputStream());
        pendingBytes += routes.size() == 0 ? attributes.overhead() : 0;
        if (attributes.overhead() + routes.size() + sizeOf(nlri, addPath) > maxSize) {
            writeAnnouncement(attributes, routes);
        }
        append(routes, nlri, pathId);
    }

    public void withdraw(Nlri key, long pathId) {
        if (WITHDRAWAL_OVERHEAD + withdrawn.size() + sizeOf(key, addPath) > maxSize) {
            writeWithdrawal();
        }
        append(withdrawn, key, pathId);
    }

    /** Adds the End-of-RIB marker, an empty withdrawal, behind everything so far (RFC 4724 section 2). */
    public void endOfRib() {
        writePending();
        writeWithdrawal();
    }

    /** The messages, one after the other. */
    public byte[] finish() {
        writePending();
        return messages.toByteArray();
    }

    /** About how many bytes the messages so far have. */
    public int size() {
        return pendingBytes;
    }

    /** How many messages {@link #finish()} gave. */
    public int count() {
        return count;
    }

    // New paths go first, so that a neighbour with ADD-PATH is not left without a route in between.
    private void writePending() {
        announced.forEach(this::writeAnnouncement);
        announced.clear();
        if (withdrawn.size() > 0) {
            writeWithdrawal();
        }
    }

    private void writeAnnouncement(EncodedAttributes attributes, ByteArrayOutputStream routes) {
        attributes.writeUpdate(messages, routes.toByteArray());
        routes.reset();
        count++;
    }

    private void writeWithdrawal() {
        if (family == AddressFamily.IPV4_UNICAST) {
            Messages.writeUpdate(messages, withdrawn.toByteArray(), Messages.NONE, Messages.NONE);
        } else {
            final var attributes = new ByteArrayOutputStream();
            RawAttribute.write(attributes, AttributeTypes.OPTIONAL, AttributeTypes.MP_UNREACH,
                ByteBuffer.allocate(3 + withdrawn.size()).putShort((short) family.afi()).put((byte) family.safi())
                    .put(withdrawn.toByteArray()).array());
            Messages.writeUpdate(messages, Messages.NONE, attributes.toByteArray(), Messages.NONE);
        }
        withdrawn.reset();
        count++;
    }

    private void append(ByteArrayOutputStream routes, Nlri nlri, long pathId) {
        if (addPath) {
            routes.writeBytes(ByteBuffer.allocate(Integer.BYTES).putInt((int) pathId).array());
        }
        nlri.writeTo(routes);
        pendingBytes += nlri.size();
    }

    private static int sizeOf(Nlri nlri, boolean addPath) {
        return nlri.size() + (addPath ? Integer.BYTES : 0);
    }
}
