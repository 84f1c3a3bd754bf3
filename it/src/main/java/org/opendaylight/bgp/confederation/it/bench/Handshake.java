package org.opendaylight.bgp.confederation.it.bench;

import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.channels.SocketChannel;
import org.opendaylight.bgp.confederation.it.Await;
import org.opendaylight.bgp.confederation.it.Family;
import org.opendaylight.bgp.confederation.it.Loopback;
import org.opendaylight.bgp.confederation.it.neighbor.Bytes;
import org.opendaylight.bgp.confederation.it.neighbor.Message;
import org.opendaylight.bgp.confederation.it.neighbor.Open;
import org.opendaylight.bgp.confederation.it.neighbor.ScriptedNeighbor;

/** Opens a session with blocking calls, before anything is timed. */
final class Handshake {
    static final int HEADER = 19;
    static final byte[] KEEPALIVE = new Message(Message.KEEPALIVE, new byte[0]).encode();
    static final int HOLD_SECONDS = 90;

    private Handshake() {
    }

    /** Tries again and again, because a speaker turns a neighbour away until it has read its configuration. */
    static SocketChannel establish(ScriptedNeighbor neighbor, InetSocketAddress speaker) {
        return (SocketChannel) Await.<Object>value("a session of " + neighbor, () -> {
            try {
                return attempt(neighbor, speaker);
            } catch (IOException e) {
                return e;
            }
        }, SocketChannel.class::isInstance);
    }

    private static SocketChannel attempt(ScriptedNeighbor neighbor, InetSocketAddress speaker) throws IOException {
        var channel = SocketChannel.open();
        try {
            var socket = channel.socket();
            socket.setTcpNoDelay(true);
            socket.setSoTimeout(10_000);
            socket.bind(new InetSocketAddress(Loopback.parse(neighbor.address()), 0));
            socket.connect(speaker, 2000);
            var in = new DataInputStream(socket.getInputStream());
            socket.getOutputStream().write(open(neighbor));
            expect(in, Message.OPEN);
            socket.getOutputStream().write(KEEPALIVE);
            expect(in, Message.KEEPALIVE);
            channel.configureBlocking(false);
            return channel;
        } catch (IOException e) {
            channel.close();
            throw e;
        }
    }

    private static byte[] open(ScriptedNeighbor neighbor) {
        var capabilities = new Bytes().u8(Open.MULTIPROTOCOL).u8(4).u16(Family.IPV4.afi()).u16(Family.IPV4.safi())
            .u8(Open.FOUR_OCTET_AS).u8(4).u32(neighbor.as());
        return new Message(Message.OPEN, new Bytes().u8(4).u16(Open.AS_TRANS).u16(HOLD_SECONDS)
            .address(neighbor.routerId()).sized8(new Bytes().u8(2).sized8(capabilities.toArray()).toArray()).toArray())
            .encode();
    }

    private static void expect(DataInputStream in, int type) throws IOException {
        var header = new byte[HEADER];
        in.readFully(header);
        var message = new Message(header[HEADER - 1], in.readNBytes(Receiver.u16(header, HEADER - 3) - HEADER));
        if (message.type() != type) {
            throw new IOException("the speaker sent " + message);
        }
    }
}
