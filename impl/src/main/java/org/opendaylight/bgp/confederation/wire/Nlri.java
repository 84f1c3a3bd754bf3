package org.opendaylight.bgp.confederation.wire;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import org.opendaylight.bgp.confederation.rules.IpPrefix;

/** The bytes of one NLRI of any family as they stand on the wire, length included, path ID not. Immutable. */
public final class Nlri implements Comparable<Nlri> {
    private final byte[] bytes;
    private final int hash;

    /** Takes over the array. */
    Nlri(byte[] bytes) {
        this.bytes = bytes;
        // Arrays.hashCode maps the /24s of a whole table onto a few hundred thousand values.
        int mixed = 0;
        for (byte octet : bytes) {
            mixed = (mixed + (octet & 0xFF)) * 0x9E3779B1;
        }
        hash = mixed;
    }

    /** The NLRI of a prefix in a unicast family. */
    public static Nlri of(IpPrefix prefix) {
        final int size = (prefix.length() + 7) / 8;
        return new Nlri(ByteBuffer.allocate(1 + size).put((byte) prefix.length()).put(prefix.address(), 0, size)
            .array());
    }

    public int size() {
        return bytes.length;
    }

    /** A read-only view. */
    public ByteBuffer bytes() {
        return ByteBuffer.wrap(bytes).asReadOnlyBuffer();
    }

    void writeTo(ByteArrayOutputStream out) {
        out.writeBytes(bytes);
    }

    @Override
    public int compareTo(Nlri other) {
        return Arrays.compareUnsigned(bytes, other.bytes);
    }

    @Override
    public boolean equals(Object obj) {
        return obj instanceof Nlri other && hash == other.hash && Arrays.equals(bytes, other.bytes);
    }

    @Override
    public int hashCode() {
        return hash;
    }

    @Override
    public String toString() {
        return HexFormat.of().formatHex(bytes);
    }
}
