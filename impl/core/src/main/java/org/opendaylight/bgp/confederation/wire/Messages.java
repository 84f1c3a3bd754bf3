package org.opendaylight.bgp.confederation.wire;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** The framing of BGP messages (RFC 4271 section 4). */
public final class Messages {
    public static final int HEADER_SIZE = 19;
    public static final int LENGTH_OFFSET = 16;
    public static final int TYPE_OFFSET = 18;
    public static final int MAX_SIZE = 4096;
    /** RFC 8654. */
    public static final int MAX_EXTENDED_SIZE = 65535;

    public static final int OPEN = 1;
    public static final int UPDATE = 2;
    public static final int NOTIFICATION = 3;
    public static final int KEEPALIVE = 4;
    public static final int ROUTE_REFRESH = 5;

    static final byte[] NONE = new byte[0];

    private static final int MARKER_SIZE = 16;

    private Messages() {
    }

    /** A whole message. */
    public static byte[] of(int type, byte[] body) {
        final var out = new ByteArrayOutputStream(HEADER_SIZE + body.length);
        writeHeader(out, type, body.length);
        out.writeBytes(body);
        return out.toByteArray();
    }

    /** Whether a whole message starts with the marker. */
    public static boolean hasMarker(ByteBuffer message) {
        return message.getLong(message.position()) == -1 && message.getLong(message.position() + Long.BYTES) == -1;
    }

    static void writeUpdate(ByteArrayOutputStream out, byte[] withdrawn, byte[] attributes, byte[] announced) {
        writeHeader(out, UPDATE, 2 * Short.BYTES + withdrawn.length + attributes.length + announced.length);
        writeShort(out, withdrawn.length);
        out.writeBytes(withdrawn);
        writeShort(out, attributes.length);
        out.writeBytes(attributes);
        out.writeBytes(announced);
    }

    private static void writeHeader(ByteArrayOutputStream out, int type, int bodySize) {
        final byte[] header = new byte[HEADER_SIZE];
        Arrays.fill(header, 0, MARKER_SIZE, (byte) 0xFF);
        ByteBuffer.wrap(header).putShort(MARKER_SIZE, (short) (HEADER_SIZE + bodySize)).put(TYPE_OFFSET, (byte) type);
        out.writeBytes(header);
    }

    private static void writeShort(ByteArrayOutputStream out, int value) {
        out.write(value >> 8);
        out.write(value);
    }
}
