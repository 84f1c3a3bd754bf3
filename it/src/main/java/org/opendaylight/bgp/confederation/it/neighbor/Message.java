package org.opendaylight.bgp.confederation.it.neighbor;

import java.io.DataInputStream;
import java.io.IOException;
import java.util.Arrays;

/** A BGP message: its type, and what follows the header. */
public record Message(int type, byte[] body) {
    public static final int OPEN = 1;
    public static final int UPDATE = 2;
    public static final int NOTIFICATION = 3;
    public static final int KEEPALIVE = 4;
    public static final int ROUTE_REFRESH = 5;

    private static final byte[] MARKER = Bytes.hex("ff".repeat(16));
    private static final int HEADER = 19;

    static Message read(final DataInputStream in, final int longest) throws IOException {
        final var marker = new byte[MARKER.length];
        in.readFully(marker);
        final int length = in.readUnsignedShort();
        if (!Arrays.equals(marker, MARKER) || length < HEADER || length > longest) {
            throw new IllegalArgumentException("Bad header: marker " + Bytes.hex(marker) + ", length " + length);
        }
        final var message = new Message(in.readUnsignedByte(), new byte[length - HEADER]);
        in.readFully(message.body);
        return message;
    }

    /** Returns the size on the wire. */
    public int length() {
        return HEADER + body.length;
    }

    /** Returns the bytes on the wire. */
    public byte[] encode() {
        return new Bytes().add(MARKER).u16(length()).u8(type).add(body).toArray();
    }

    @Override
    public String toString() {
        return type + ":" + Bytes.hex(body);
    }
}
