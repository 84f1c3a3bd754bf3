package org.opendaylight.bgp.confederation.connection;

import java.net.InetAddress;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.eclipse.jdt.annotation.Nullable;
import org.opendaylight.bgp.confederation.rib.RibSession;
import org.opendaylight.bgp.confederation.rib.send.Outgoing;
import org.opendaylight.bgp.confederation.rules.Addresses;
import org.opendaylight.protocol.bgp.rib.impl.BGPSessionImpl;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Moves one session's messages from the RIB to the socket. Only its own thread waits for a neighbour that is slow. */
final class Sender {
    private static final Logger LOG = LoggerFactory.getLogger(Sender.class);

    private final InetAddress neighbor;
    private final ExecutorService threads;
    private final Runnable onFailure;
    private final SessionHistory history;
    private volatile Runnable work = () -> { };
    private volatile boolean stopped;
    private @Nullable Future<?> sending;

    Sender(InetAddress neighbor, SessionHistory history, ExecutorService threads, Runnable onFailure) {
        this.neighbor = neighbor;
        this.history = history;
        this.threads = threads;
        this.onFailure = onFailure;
    }

    void start(BGPSessionImpl session, RibSession routes) {
        work = () -> sendAll(session, routes);
        wake();
    }

    synchronized void wake() {
        if (!stopped) {
            sending = threads.submit(work);
        }
    }

    /** Frees a thread that waits for room in the socket. If we dialled, bgpcep would leave it waiting for ever. */
    synchronized void stop() {
        stopped = true;
        if (sending != null) {
            sending.cancel(true);
        }
    }

    private void sendAll(BGPSessionImpl session, RibSession routes) {
        try {
            for (var next = routes.poll(); next.isPresent(); next = routes.poll()) {
                send(session, next.orElseThrow());
            }
        } catch (InterruptedException e) {
            // Only stop() interrupts, and the session has ended then.
            Thread.currentThread().interrupt();
        } catch (ExecutionException | RuntimeException e) {
            if (!stopped) {
                // What the neighbour holds is unknown now, and only a new session puts that right.
                LOG.error("Resetting the session with {}, because sending failed", Addresses.text(neighbor), e);
                onFailure.run();
            }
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
