package org.opendaylight.bgp.confederation.wire;

import java.net.Inet4Address;
import java.net.Inet6Address;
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

    /** Whether a route of the family can be sent with that next hop on such a session. */
    public static boolean fits(AddressFamily family, @Nullable InetAddress nextHop, Dialect dialect) {
        final var shape = NlriShape.of(family);
        if (nextHop == null) {
            return shape == NlriShape.FLOW;
        }
        // Nothing is forwarded to the next hop of the other families, and some routers leave it zero.
        if (!shape.hasPrefix() && shape != NlriShape.EVPN) {
            return true;
        }
        return Addresses.canBeNextHop(nextHop) && suits(family, nextHop, dialect);
    }

    /** Whether a received route may have it. A link-local one ends at our link, but can be replaced on the way out. */
    static boolean isAcceptable(AddressFamily family, @Nullable InetAddress nextHop, Dialect dialect) {
        return fits(family, nextHop, dialect)
            || nextHop != null && nextHop.isLinkLocalAddress() && suits(family, nextHop, dialect);
    }

    /** The global address, else the link-local one; null if the length is none that a next hop has. */
    static @Nullable InetAddress decode(ByteBuffer value) {
        return switch (value.remaining()) {
            case 4 -> address(value, 0, 4);
            case 12 -> address(value, NlriReader.RD_SIZE, 4);
            case 16 -> address(value, 0, 16);
            case 24 -> address(value, NlriReader.RD_SIZE, 16);
            case 32 -> either(address(value, 0, 16), address(value, 16, 16));
            case 48 -> either(address(value, NlriReader.RD_SIZE, 16), address(value, 32, 16));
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
        // RFC 4364 section 4.3.2, RFC 8950 section 3
        final int padding = shape.hasDistinguishedPrefix() ? NlriReader.RD_SIZE : 0;
        return ByteBuffer.allocate(padding + address.length).put(padding, address).array();
    }

    // RFC 8950 section 4
    private static boolean suits(AddressFamily family, InetAddress nextHop, Dialect dialect) {
        return nextHop instanceof Inet4Address || family.afi() != 1 || dialect.ipv6NextHops().contains(family);
    }

    // RFC 2545 section 3. A router with no global address on the link leaves the first one zero.
    private static InetAddress either(InetAddress global, InetAddress local) {
        return global.isAnyLocalAddress() && local instanceof Inet6Address && local.isLinkLocalAddress() ? local
            : global;
    }

    private static InetAddress address(ByteBuffer value, int offset, int size) {
        return Addresses.of(UpdateFrame.copy(value.slice(value.position() + offset, size)));
    }
}
