package org.opendaylight.bgp.confederation.wire;

import static org.opendaylight.bgp.confederation.wire.NlriReader.ESI_SIZE;
import static org.opendaylight.bgp.confederation.wire.NlriReader.LABEL_SIZE;
import static org.opendaylight.bgp.confederation.wire.NlriReader.RD_SIZE;
import static org.opendaylight.bgp.confederation.wire.NlriReader.TAG_SIZE;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import org.opendaylight.bgp.confederation.api.AddressFamily;

/**
 * Checks the inside of NLRI that have parts. A router ends its session over a malformed one, so passing it on would let
 * one neighbour reset the others. A route type that is unknown here passes (RFC 7606 section 5.4).
 */
final class NlriSyntax {
    private static final int MAC_BITS = 48;

    private final AddressFamily family;
    private final ByteBuffer rest;

    private NlriSyntax(AddressFamily family, byte[] nlri) {
        this.family = family;
        rest = ByteBuffer.wrap(nlri);
    }

    /** Judges one whole NLRI, whose own length field is right. */
    static boolean isWellFormed(AddressFamily family, byte[] nlri) {
        try {
            return switch (NlriShape.of(family)) {
                case EVPN -> new NlriSyntax(family, nlri).evpn();
                case MVPN -> new NlriSyntax(family, nlri).multicastVpn();
                case FLOW -> new NlriSyntax(family, nlri).flow();
                case LINK_STATE -> new NlriSyntax(family, nlri).linkState();
                default -> true;
            };
        } catch (BufferUnderflowException tooShort) {
            return false;
        }
    }

    // RFC 7432 section 7, RFC 9136 section 3.1
    private boolean evpn() {
        final int head = RD_SIZE + ESI_SIZE + TAG_SIZE;
        return switch (routeType()) {
            case 1 -> rest.remaining() == head + LABEL_SIZE;
            case 2 -> skip(head) && octet() == MAC_BITS && skip(MAC_BITS / 8) && address(true)
                && (rest.remaining() == LABEL_SIZE || rest.remaining() == 2 * LABEL_SIZE);
            case 3 -> skip(RD_SIZE + TAG_SIZE) && address(false) && !rest.hasRemaining();
            case 4 -> skip(RD_SIZE + ESI_SIZE) && address(false) && !rest.hasRemaining();
            // A prefix and a gateway of one size follow the prefix's length.
            case 5 -> skip(head) && (rest.remaining() == 1 + 2 * 4 + LABEL_SIZE && octet() <= 32
                || rest.remaining() == 1 + 2 * 16 + LABEL_SIZE && octet() <= 128);
            default -> true;
        };
    }

    // RFC 6514 section 4
    private boolean multicastVpn() {
        return switch (routeType()) {
            case 1 -> skip(RD_SIZE) && restIsAddress();
            case 2 -> rest.remaining() == RD_SIZE + Integer.BYTES;
            case 3 -> skip(RD_SIZE) && sourceAndGroup() && restIsAddress();
            case 5 -> skip(RD_SIZE) && sourceAndGroup() && !rest.hasRemaining();
            case 6, 7 -> skip(RD_SIZE + Integer.BYTES) && sourceAndGroup() && !rest.hasRemaining();
            default -> true;
        };
    }

    // RFC 8955 sections 4.2 and 8, RFC 8956 section 3: known components, in rising order
    private boolean flow() {
        final boolean vpn = family == AddressFamily.IPV4_L3VPN_FLOW || family == AddressFamily.IPV6_L3VPN_FLOW;
        final int lastType = family.afi() == 1 ? 12 : 13;
        boolean wellFormed = skip(octet() < 0xF0 ? 0 : 1) && skip(vpn ? RD_SIZE : 0) && rest.hasRemaining();
        int previous = 0;
        while (wellFormed && rest.hasRemaining()) {
            final int type = octet();
            wellFormed = type > previous && type <= lastType && (type <= 2 ? flowPrefix() : flowOperators());
            previous = type;
        }
        return wellFormed;
    }

    private boolean flowPrefix() {
        final int bits = octet();
        final int offset = family.afi() == 1 ? 0 : octet();
        return bits <= NlriReader.addressBits(family) && (offset == 0 || offset < bits)
            && skip((bits - offset + 7) / 8);
    }

    private boolean flowOperators() {
        int operator;
        do {
            operator = octet();
            if (!skip(1 << (operator >> 4 & 3))) {
                return false;
            }
        } while ((operator & 0x80) == 0);
        return true;
    }

    // RFC 9552 sections 5.2 and 8.2.2: a protocol, an identifier, and TLVs that fill the rest
    private boolean linkState() {
        final int type = rest.getShort();
        if (type < 1 || type > 4) {
            return true;
        }
        boolean wellFormed = skip(Short.BYTES + 1 + Long.BYTES);
        while (wellFormed && rest.hasRemaining()) {
            wellFormed = skip(Short.BYTES) && skip(rest.getShort() & 0xFFFF);
        }
        return wellFormed;
    }

    /** Reads the type, and passes the length. */
    private int routeType() {
        return rest.getShort() >> 8 & 0xFF;
    }

    private boolean address(boolean optional) {
        final int bits = octet();
        return (bits == 32 || bits == 128 || optional && bits == 0) && skip(bits / 8);
    }

    // Either may be a wildcard, which is shorter than an address (RFC 6625, RFC 7582).
    private boolean sourceAndGroup() {
        final int source = octet() / 8;
        return skip(source) && skip(octet() / 8);
    }

    private boolean restIsAddress() {
        return rest.remaining() == 4 || rest.remaining() == 16;
    }

    private int octet() {
        return rest.get() & 0xFF;
    }

    private boolean skip(int size) {
        final boolean present = size <= rest.remaining();
        if (present) {
            rest.position(rest.position() + size);
        }
        return present;
    }
}
