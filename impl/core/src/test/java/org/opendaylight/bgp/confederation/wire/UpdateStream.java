package org.opendaylight.bgp.confederation.wire;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/** Splits what a writer made into the bodies of its messages. */
public final class UpdateStream {
    private UpdateStream() {
    }

    public static List<ByteBuffer> bodies(ByteBuffer messages) {
        var bodies = new ArrayList<ByteBuffer>();
        for (var rest = messages.slice(); rest.hasRemaining();) {
            var message = UpdateFrame.take(rest, rest.getShort(rest.position() + 16) & 0xFFFF);
            if (message.get(Messages.TYPE_OFFSET) == Messages.UPDATE) {
                bodies.add(message.position(Messages.HEADER_SIZE).slice());
            }
        }
        return bodies;
    }
}
