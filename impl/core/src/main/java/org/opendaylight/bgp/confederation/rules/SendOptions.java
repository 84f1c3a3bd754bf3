package org.opendaylight.bgp.confederation.rules;

import java.net.InetAddress;
import java.util.OptionalLong;
import org.eclipse.jdt.annotation.Nullable;

/**
 * What may be changed about sending to one neighbour.
 *
 * @param localAs stands in for the identifier towards an outside neighbour
 * @param prependCount how often our AS is put in front of the path, at least 1
 * @param ipv4NextHop replaces IPv4 next hops, if not null
 * @param ipv6NextHop replaces IPv6 next hops, if not null
 */
public record SendOptions(OptionalLong localAs, int prependCount, PrivateAs privateAs,
        @Nullable InetAddress ipv4NextHop, @Nullable InetAddress ipv6NextHop) {
    public static final SendOptions DEFAULT = new SendOptions(OptionalLong.empty(), 1, PrivateAs.KEEP, null, null);

    /** What happens to private AS numbers on the way outside. */
    public enum PrivateAs {
        KEEP,
        REMOVE,
        REPLACE
    }
}
