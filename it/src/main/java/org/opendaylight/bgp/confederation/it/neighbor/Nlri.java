package org.opendaylight.bgp.confederation.it.neighbor;

import java.util.Arrays;
import org.opendaylight.bgp.confederation.it.Family;
import org.opendaylight.bgp.confederation.it.Loopback;

/**
 * One destination.
 *
 * @param bytes the encoding on the wire, length field included and path identifier excluded
 * @param pathId the ADD-PATH identifier, or 0 on a session without them
 */
public record Nlri(Family family, byte[] bytes, long pathId) {
    /** Parses an IPv4 or IPv6 unicast prefix. */
    public static Nlri prefix(final String text) {
        final int slash = text.indexOf('/');
        final byte[] address = Loopback.parse(text.substring(0, slash)).getAddress();
        final int length = Integer.parseInt(text.substring(slash + 1));
        return new Nlri(address.length == 4 ? Family.IPV4 : Family.IPV6,
            new Bytes().u8(length).add(Arrays.copyOf(address, (length + 7) / 8)).toArray(), 0);
    }

    public static Nlri raw(final Family family, final String hex) {
        return new Nlri(family, Bytes.hex(hex), 0);
    }

    static Nlri read(final Family family, final Fields in, final boolean hasPathId) {
        final long id = hasPathId ? in.u32() : 0;
        final int first = in.peek(0);
        final int size = switch (family) {
            case EVPN, IPV4_MVPN, IPV6_MVPN -> 2 + in.peek(1);
            case LINK_STATE -> 4 + (in.peek(2) << 8 | in.peek(3));
            case IPV4_FLOWSPEC, IPV6_FLOWSPEC, VPNV4_FLOWSPEC, VPNV6_FLOWSPEC ->
                first < 0xf0 ? 1 + first : 2 + ((first & 0xf) << 8 | in.peek(1));
            default -> 1 + (first + 7) / 8;
        };
        return new Nlri(family, in.take(size), id);
    }

    public Nlri withPathId(final long id) {
        return new Nlri(family, bytes, id);
    }

    /** Returns what identifies the route. The label does not, and a withdrawal need not repeat it (RFC 8277 2.4). */
    Nlri key() {
        if (family.safi() != 4 && family.safi() != 128) {
            return this;
        }
        final byte[] unlabeled = bytes.clone();
        Arrays.fill(unlabeled, 1, 4, (byte) 0);
        return new Nlri(family, unlabeled, pathId);
    }

    @Override
    public boolean equals(final Object obj) {
        return obj instanceof Nlri other && family == other.family && pathId == other.pathId
            && Arrays.equals(bytes, other.bytes);
    }

    @Override
    public int hashCode() {
        // Arrays.hashCode multiplies by 31, which gives a full table of prefixes only a few thousand distinct values.
        int hash = Long.hashCode(pathId);
        for (byte octet : bytes) {
            hash = hash * 16_777_619 + Byte.toUnsignedInt(octet);
        }
        return hash;
    }

    @Override
    public String toString() {
        final String suffix = pathId == 0 ? "" : " #" + pathId;
        if (family.safi() != 1) {
            return family + " " + Bytes.hex(bytes) + suffix;
        }
        final int size = family == Family.IPV4 ? 4 : 16;
        final var in = new Fields(Arrays.copyOf(bytes, 1 + size));
        final int length = in.u8();
        return in.address(size) + "/" + length + suffix;
    }
}
