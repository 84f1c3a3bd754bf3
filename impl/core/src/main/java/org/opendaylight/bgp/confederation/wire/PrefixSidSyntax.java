package org.opendaylight.bgp.confederation.wire;

import java.nio.ByteBuffer;
import java.util.BitSet;

/** Checks the Prefix-SID attribute (RFC 8669, RFC 9252). Each check consumes the value. */
final class PrefixSidSyntax {
    private static final int L3_SERVICE = 5;
    private static final int L2_SERVICE = 6;
    private static final int SID_INFORMATION_SIZE = 21;
    private static final int SID_STRUCTURE_SIZE = 6;

    private PrefixSidSyntax() {
    }

    // RFC 8669 sections 3 and 6. Types 2 and 4 are deprecated, but routers still check their length.
    static boolean isWellFormed(ByteBuffer value) {
        final var seen = new BitSet();
        return value.hasRemaining() && Tlvs.fill(value, 1, 2, (type, item) -> {
            final boolean repeated = type <= L2_SERVICE && seen.get(type);
            seen.set(type);
            final int size = item.remaining();
            return !repeated && switch (type) {
                case 1 -> size == 7 && item.getInt(3) != -1;
                case 2, 4 -> size == 19;
                case 3 -> size >= 8 && size % 6 == 2;
                default -> true;
            };
        });
    }

    /** Whether an SRv6 service TLV is malformed (RFC 9252 section 7). */
    static boolean hasBrokenService(ByteBuffer value) {
        while (value.hasRemaining()) {
            final int type = Tlvs.number(value, 1);
            final boolean service = type == L3_SERVICE || type == L2_SERVICE;
            final int length = value.remaining() < 2 ? Integer.MAX_VALUE : Tlvs.number(value, 2);
            if (length > value.remaining()) {
                return service;
            }
            final var item = UpdateFrame.take(value, length);
            if (service && !(Tlvs.skip(item, 1) && item.hasRemaining()
                    && Tlvs.fill(item, 1, 2, PrefixSidSyntax::isServicePart))) {
                return true;
            }
        }
        return false;
    }

    // RFC 9252 sections 3.1 and 3.2.1
    private static boolean isServicePart(int type, ByteBuffer part) {
        return type != 1 || Tlvs.skip(part, SID_INFORMATION_SIZE)
            && Tlvs.fill(part, 1, 2, (dataType, data) -> dataType != 1 || data.remaining() == SID_STRUCTURE_SIZE);
    }
}
