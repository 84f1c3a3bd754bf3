package org.opendaylight.bgp.confederation.it.neighbor;

import java.util.Arrays;

/** A path attribute. The flags leave out the extended-length bit, which follows from the value. */
public record Attribute(int flags, int type, byte[] value) {
    public static final int OPTIONAL = 0x80;
    public static final int TRANSITIVE = 0x40;
    public static final int PARTIAL = 0x20;

    public static final int ORIGIN = 1;
    public static final int AS_PATH = 2;
    public static final int NEXT_HOP = 3;
    public static final int MED = 4;
    public static final int LOCAL_PREF = 5;
    public static final int ATOMIC_AGGREGATE = 6;
    public static final int AGGREGATOR = 7;
    public static final int COMMUNITIES = 8;
    public static final int ORIGINATOR_ID = 9;
    public static final int CLUSTER_LIST = 10;
    public static final int MP_REACH = 14;
    public static final int MP_UNREACH = 15;
    public static final int EXTENDED_COMMUNITIES = 16;
    public static final int AS4_PATH = 17;
    public static final int AIGP = 26;
    public static final int LINK_STATE = 29;
    public static final int LARGE_COMMUNITIES = 32;

    private static final int EXTENDED_LENGTH = 0x10;

    static Attribute read(final Fields in) {
        final int bits = in.u8();
        final int code = in.u8();
        return new Attribute(bits & ~EXTENDED_LENGTH, code,
            in.take((bits & EXTENDED_LENGTH) == 0 ? in.u8() : in.u16()));
    }

    /** Returns what this attribute of a two-octet session would be on a four-octet one. */
    Attribute widened() {
        final var in = new Fields(value);
        final var out = new Bytes();
        if (type == AGGREGATOR) {
            out.u32(in.u16());
        }
        while (type == AS_PATH && in.hasMore()) {
            out.u8(in.u8()).u8(in.peek(0));
            for (int left = in.u8(); left > 0; left--) {
                out.u32(in.u16());
            }
        }
        return new Attribute(flags, type, out.add(in.rest()).toArray());
    }

    void write(final Bytes out) {
        if (value.length > 255) {
            out.u8(flags | EXTENDED_LENGTH).u8(type).sized16(value);
        } else {
            out.u8(flags).u8(type).sized8(value);
        }
    }

    @Override
    public boolean equals(final Object obj) {
        return obj instanceof Attribute other && flags == other.flags && type == other.type
            && Arrays.equals(value, other.value);
    }

    @Override
    public int hashCode() {
        return 31 * type + Arrays.hashCode(value);
    }

    /** Returns the attribute's whole encoding in hexadecimal. */
    @Override
    public String toString() {
        final var out = new Bytes();
        write(out);
        return Bytes.hex(out.toArray());
    }
}
