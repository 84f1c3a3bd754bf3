package org.opendaylight.bgp.confederation.wire;

import java.net.Inet4Address;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import org.eclipse.jdt.annotation.Nullable;
import org.opendaylight.bgp.confederation.api.AddressFamily;
import org.opendaylight.bgp.confederation.rules.Addresses;
import org.opendaylight.bgp.confederation.rules.IpPrefix;

/** Next hops in the form that each family gives them. */
public final class NextHopCodec {
    private NextHopCodec() {
    }

    /** Whether a route of the family can be sent with that next hop; RFC 8950 is not negotiated here. */
    public static boolean fits(AddressFamily family, @Nullable InetAddress nextHop) {
        final var shape = NlriShape.of(family);
        if (nextHop == null) {
            return shape == NlriShape.FLOW;
        }
        // Nothing is forwarded to the next hop of the other families, and some routers leave it zero.
        if (!shape.hasPrefix() && shape != NlriShape.EVPN) {
            return true;
        }
        return Addresses.canBeNextHop(nextHop) && (nextHop instanceof Inet4Address || family.afi() != 1);
    }

    /** The global address, or null if the length is none that a next hop has. A link-local one ends at our link. */
    static @Nullable InetAddress decode(ByteBuffer value) {
        return switch (value.remaining()) {
            case 4 -> address(value, 0, 4);
            case 12 -> address(value, NlriReader.RD_SIZE, 4);
            case 16, 32 -> address(value, 0, 16);
            case 24, 48 -> address(value, NlriReader.RD_SIZE, 16);
            default -> null;
        };
    }

    static byte[] encode(AddressFamily family, @Nullable InetAddress nextHop) {
        if (nextHop == null) {
            return new byte[0];
        }
        final var shape = NlriShape.of(family);
        // RFC 4798 section 2, RFC 4659 section 3.2.1.2
        final byte[] address = family.afi() == 2 && shape.hasPrefix() ? IpPrefix.asIpv6(nextHop) : nextHop.getAddress();
        // RFC 4364 section 4.3.2
        final int padding = shape == NlriShape.LABELLED_VPN ? NlriReader.RD_SIZE : 0;
        return ByteBuffer.allocate(padding + address.length).put(padding, address).array();
    }

    private static InetAddress address(ByteBuffer value, int offset, int size) {
        return Addresses.of(UpdateFrame.copy(value.slice(value.position() + offset, size)));
    }
}
