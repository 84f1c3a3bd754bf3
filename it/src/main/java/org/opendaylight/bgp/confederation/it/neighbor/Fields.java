package org.opendaylight.bgp.confederation.it.neighbor;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.ByteBuffer;

/** Reads a byte string in network order. Reading past its end throws. */
final class Fields {
    private final ByteBuffer buffer;

    Fields(final byte[] bytes) {
        buffer = ByteBuffer.wrap(bytes);
    }

    boolean hasMore() {
        return buffer.hasRemaining();
    }

    int u8() {
        return Byte.toUnsignedInt(buffer.get());
    }

    int u16() {
        return Short.toUnsignedInt(buffer.getShort());
    }

    long u32() {
        return Integer.toUnsignedLong(buffer.getInt());
    }

    /** Returns an octet ahead without consuming it. */
    int peek(final int offset) {
        return Byte.toUnsignedInt(buffer.get(buffer.position() + offset));
    }

    byte[] take(final int length) {
        final var bytes = new byte[length];
        buffer.get(bytes);
        return bytes;
    }

    byte[] rest() {
        return take(buffer.remaining());
    }

    /** Reads an address of 4 or 16 octets; IPv6 comes back with its longest run of zeros shortened. */
    String address(final int length) {
        try {
            return InetAddress.getByAddress(take(length)).getHostAddress()
                .replaceFirst("(?:^|:)(0(?::0)+)(?!.*\\b\\1:0)(?::|$)", "::");
        } catch (UnknownHostException e) {
            throw new IllegalArgumentException("An address of " + length + " octets", e);
        }
    }
}
