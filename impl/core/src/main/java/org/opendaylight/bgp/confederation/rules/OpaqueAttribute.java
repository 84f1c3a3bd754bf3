package org.opendaylight.bgp.confederation.rules;

import java.util.Arrays;
import java.util.HexFormat;

/** A path attribute that travels with its route while the rules do not look inside. Immutable. */
public final class OpaqueAttribute {
    public static final int AIGP = 26;

    private final int flags;
    private final int type;
    private final byte[] value;

    /** Makes an attribute; of the flags only optional, transitive and partial are kept. */
    public OpaqueAttribute(int flags, int type, byte[] value) {
        this.flags = flags & 0xE0;
        this.type = type;
        this.value = value.clone();
    }

    public int flags() {
        return flags;
    }

    public int type() {
        return type;
    }

    public byte[] value() {
        return value.clone();
    }

    public boolean isTransitive() {
        return (flags & 0x40) != 0;
    }

    @Override
    public boolean equals(Object obj) {
        return obj instanceof OpaqueAttribute other && type == other.type && flags == other.flags
            && Arrays.equals(value, other.value);
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.hashCode(value) + type;
    }

    @Override
    public String toString() {
        return type + ":" + HexFormat.of().formatHex(value);
    }
}
