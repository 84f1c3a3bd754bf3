package org.opendaylight.bgp.confederation.it.neighbor;

import java.io.ByteArrayOutputStream;
import java.util.HexFormat;
import org.opendaylight.bgp.confederation.it.Loopback;

/** Builds a byte string in network order. */
public final class Bytes {
    private final ByteArrayOutputStream out = new ByteArrayOutputStream();

    /** Parses hexadecimal digits; white space is ignored. */
    public static byte[] hex(final String digits) {
        return HexFormat.of().parseHex(digits.replaceAll("\\s", ""));
    }

    public static String hex(final byte[] bytes) {
        return HexFormat.of().formatHex(bytes);
    }

    public Bytes u8(final int value) {
        out.write(value);
        return this;
    }

    public Bytes u16(final int value) {
        return u8(value >>> 8).u8(value);
    }

    public Bytes u32(final long value) {
        return u16((int) (value >>> 16)).u16((int) value);
    }

    public Bytes address(final String literal) {
        return add(Loopback.parse(literal).getAddress());
    }

    public Bytes add(final byte[] bytes) {
        out.writeBytes(bytes);
        return this;
    }

    /** Appends the bytes behind their length in one octet. */
    public Bytes sized8(final byte[] bytes) {
        return u8(bytes.length).add(bytes);
    }

    /** Appends the bytes behind their length in two octets. */
    public Bytes sized16(final byte[] bytes) {
        return u16(bytes.length).add(bytes);
    }

    public byte[] toArray() {
        return out.toByteArray();
    }
}
