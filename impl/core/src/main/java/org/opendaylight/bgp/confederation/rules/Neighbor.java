package org.opendaylight.bgp.confederation.rules;

import java.net.InetAddress;
import java.util.OptionalInt;
import org.opendaylight.bgp.confederation.api.NeighborKind;

/**
 * A neighbour, classified once, with the options that apply to it.
 *
 * @param client whether it is a route reflector client
 * @param clusterId its own cluster ID, if it has one
 */
public record Neighbor(InetAddress address, long as, NeighborKind kind, boolean client, OptionalInt clusterId,
        ReceiveOptions receiving, SendOptions sending) {
    /** A neighbour with default options. */
    public static Neighbor of(InetAddress address, long as, NeighborKind kind, boolean client) {
        return new Neighbor(address, as, kind, client, OptionalInt.empty(), ReceiveOptions.DEFAULT,
            SendOptions.DEFAULT);
    }
}
