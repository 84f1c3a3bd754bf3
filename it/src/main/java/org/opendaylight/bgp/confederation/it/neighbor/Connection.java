package org.opendaylight.bgp.confederation.it.neighbor;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.Socket;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** One TCP connection that carries BGP messages. Any thread may write; one thread reads. */
final class Connection implements AutoCloseable {
    private static final byte[] KEEPALIVE = new Message(Message.KEEPALIVE, new byte[0]).encode();

    private final Socket socket;
    private final DataInputStream in;

    Connection(final Socket socket) throws IOException {
        this.socket = socket;
        socket.setTcpNoDelay(true);
        in = new DataInputStream(new BufferedInputStream(socket.getInputStream(), 1 << 16));
    }

    Message read(final int longest) throws IOException {
        return Message.read(in, longest);
    }

    synchronized void write(final byte[] bytes) throws IOException {
        socket.getOutputStream().write(bytes);
    }

    /** Sends a KEEPALIVE now, and three per hold time until the connection ends. */
    void keepAlive(final int holdTime) {
        try {
            write(KEEPALIVE);
        } catch (IOException e) {
            // The reader reports the end of the connection, after any NOTIFICATION that is still in the buffer.
            return;
        }
        if (holdTime > 0) {
            CompletableFuture.delayedExecutor(holdTime * 1000L / 3, TimeUnit.MILLISECONDS)
                .execute(() -> keepAlive(holdTime));
        }
    }

    @Override
    public void close() {
        try {
            socket.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
