package org.opendaylight.bgp.confederation.attach;

import java.net.InetAddress;
import org.opendaylight.protocol.bgp.parser.spi.PeerConstraint;
import org.opendaylight.protocol.bgp.rib.spi.state.BGPPeerState;

/** What the decoder knows of a session of an instance in no confederation. Used on the channel's thread. */
final class PlainSession implements PeerConstraint {
    private final InetAddress address;
    private final BGPPeerState peer;
    private final StockGate gate;
    private boolean up;

    PlainSession(InetAddress address, BGPPeerState peer, StockGate gate) {
        this.address = address;
        this.peer = peer;
        this.gate = gate;
    }

    InetAddress address() {
        return address;
    }

    void beforeKeepalive() {
        if (!up) {
            up = true;
            gate.sessionComingUp(peer);
        }
    }
}
