package org.opendaylight.bgp.confederation.connection;

import io.netty.channel.Channel;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import org.eclipse.jdt.annotation.Nullable;
import org.opendaylight.bgp.confederation.rib.RibSession;
import org.opendaylight.bgp.confederation.rib.send.Outgoing;
import org.opendaylight.bgp.confederation.session.SessionHistory;

/** Moves one session's messages from the RIB to the socket, as far as that has room. Used on the channel's thread. */
final class Sender {
    private final Channel channel;
    private final SocketLine line;
    private final SessionHistory history;
    private final Executor workers;
    private @Nullable RibSession routes;
    private boolean due;
    private boolean polling;

    Sender(Channel channel, SocketLine line, SessionHistory history, Executor workers) {
        this.channel = channel;
        this.line = line;
        this.history = history;
        this.workers = workers;
    }

    void start(RibSession session) {
        routes = session;
        wake();
    }

    /** Any thread may call this. */
    void wake() {
        channel.eventLoop().execute(() -> {
            due = true;
            resume();
        });
    }

    void resume() {
        if (due && !polling && routes != null && channel.isWritable()) {
            due = false;
            polling = true;
            CompletableFuture.supplyAsync(routes::poll, workers).whenCompleteAsync(this::send, channel.eventLoop());
        }
    }

    private void send(@Nullable Optional<Outgoing> next, @Nullable Throwable failure) {
        polling = false;
        if (next == null) {
            channel.pipeline().fireExceptionCaught(failure);
            return;
        }
        next.ifPresent(outgoing -> {
            line.send(outgoing.messages());
            history.updatesSent(outgoing.updates());
            due = true;
        });
        resume();
    }
}
