package org.opendaylight.bgp.confederation.attach;

import java.nio.ByteBuffer;
import java.util.Optional;
import org.opendaylight.protocol.bgp.parser.spi.PeerSpecificParserConstraintProvider;

/**
 * Ties a channel's decoder to its neighbour. bgpcep tells the decoder nothing of the neighbour and the peer registry
 * nothing of the channel, but it asks the registry right after decoding the OPEN, on the same thread.
 *
 * @param decoder takes what the decoder should know for the rest of the channel's life
 * @param body the OPEN behind its header
 */
record ArrivedOpen(PeerSpecificParserConstraintProvider decoder, ByteBuffer body) {
    private static final ThreadLocal<ArrivedOpen> LAST = new ThreadLocal<>();

    void leave() {
        LAST.set(this);
    }

    /** The OPEN that this thread has just decoded; empty if the dispatcher does not use our codec. */
    static Optional<ArrivedOpen> take() {
        final var last = Optional.ofNullable(LAST.get());
        LAST.remove();
        return last;
    }
}
