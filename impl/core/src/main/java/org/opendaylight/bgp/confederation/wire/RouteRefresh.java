package org.opendaylight.bgp.confederation.wire;

import java.nio.ByteBuffer;
import java.util.Optional;
import org.opendaylight.bgp.confederation.api.AddressFamily;

/** A ROUTE-REFRESH message (RFC 2918, RFC 7313). */
public record RouteRefresh(AddressFamily family, Step step) {
    public static final int SIZE = 4;

    /** The ordinal is the subtype on the wire. */
    public enum Step {
        REQUEST,
        BEGIN,
        END
    }

    /**
     * Reads a body of at least {@link #SIZE} bytes; empty if its family or subtype is unknown.
     *
     * @param enhanced whether the session has subtypes; else their field is ignored (RFC 2918 section 3)
     */
    public static Optional<RouteRefresh> read(ByteBuffer body, boolean enhanced) {
        final int start = body.position();
        final int subtype = enhanced ? body.get(start + 2) & 0xFF : 0;
        return AddressFamily.of(body.getShort(start) & 0xFFFF, body.get(start + 3) & 0xFF)
            .filter(family -> subtype < Step.values().length)
            .map(family -> new RouteRefresh(family, Step.values()[subtype]));
    }

    public byte[] encode() {
        return Messages.of(Messages.ROUTE_REFRESH, ByteBuffer.allocate(SIZE).putShort((short) family.afi())
            .put((byte) step.ordinal()).put((byte) family.safi()).array());
    }
}
