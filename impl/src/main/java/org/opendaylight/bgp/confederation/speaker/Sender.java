package org.opendaylight.bgp.confederation.speaker;

import java.net.InetAddress;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import org.opendaylight.bgp.confederation.rib.Outgoing;
import org.opendaylight.bgp.confederation.rib.RibSession;
import org.opendaylight.bgp.confederation.rules.Addresses;
import org.opendaylight.protocol.bgp.rib.impl.BGPSessionImpl;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Moves one session's messages from the RIB to the socket. Only its own thread waits for a neighbour that is slow. */
final class Sender {
    private static final Logger LOG = LoggerFactory.getLogger(Sender.class);

    private final InetAddress neighbor;
    private final Executor threads;
    private final Runnable onFailure;
    private final SessionHistory history;
    private volatile Runnable work = () -> { };

    Sender(InetAddress neighbor, SessionHistory history, Executor threads, Runnable onFailure) {
        this.neighbor = neighbor;
        this.history = history;
        this.threads = threads;
        this.onFailure = onFailure;
    }

    void start(BGPSessionImpl session, RibSession routes) {
        work = () -> sendAll(session, routes);
        wake();
    }

    void wake() {
        threads.execute(work);
    }

    private void sendAll(BGPSessionImpl session, RibSession routes) {
        try {
            for (var next = routes.poll(); next.isPresent(); next = routes.poll()) {
                send(session, next.orElseThrow());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            onFailure.run();
        } catch (ExecutionException | RuntimeException e) {
            // What the neighbour holds is unknown now, and only a new session puts that right.
            LOG.error("Resetting the session with {}, because sending failed", Addresses.text(neighbor), e);
            onFailure.run();
        }
    }

    private void send(BGPSessionImpl session, Outgoing outgoing) throws ExecutionException, InterruptedException {
        if (outgoing.messages().hasRemaining()) {
            session.getLimiter().write(new EncodedMessages(outgoing.messages()));
            session.getLimiter().flush();
            history.updatesSent(outgoing.updates());
            // The limiter learns that the socket is full only once the channel's thread has taken the write.
            session.schedule(() -> { }, 0, TimeUnit.SECONDS).get();
        }
    }
}
