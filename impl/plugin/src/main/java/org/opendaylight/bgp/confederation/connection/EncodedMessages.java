package org.opendaylight.bgp.confederation.connection;

import java.nio.ByteBuffer;
import org.opendaylight.yangtools.yang.binding.DataObject;
import org.opendaylight.yangtools.yang.binding.Notification;

/** Messages that go through bgpcep's session as they are. */
public record EncodedMessages(ByteBuffer bytes) implements Notification<EncodedMessages>, DataObject {
    @Override
    public Class<EncodedMessages> implementedInterface() {
        return EncodedMessages.class;
    }
}
