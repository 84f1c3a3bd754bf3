package org.opendaylight.bgp.confederation.rib.send;

import java.nio.ByteBuffer;

/**
 * Messages for one neighbour, one after the other. There may be none although more work waits.
 *
 * @param updates how many of them are UPDATEs
 */
public record Outgoing(ByteBuffer messages, int updates) {
}
