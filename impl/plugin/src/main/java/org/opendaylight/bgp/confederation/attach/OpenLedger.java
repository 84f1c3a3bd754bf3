package org.opendaylight.bgp.confederation.attach;

import java.net.InetAddress;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.eclipse.jdt.annotation.Nullable;
import org.opendaylight.bgp.confederation.settings.SessionSettings;

/**
 * Remembers under which settings each unanswered OPEN was sent. If they change before the answer arrives, the neighbour
 * has seen an AS that is no longer ours towards it, and that connection must not become a session. bgpcep does not say
 * which connection an answer belongs to, only that both happen on the connection's thread. Thread-safe.
 */
final class OpenLedger {
    /** How long bgpcep waits for the answer. */
    private static final long LIFETIME_NANOS = TimeUnit.MINUTES.toNanos(4);

    private final Map<Line, Unanswered> lines = new HashMap<>();

    private record Line(InetAddress neighbor, Thread thread) {
    }

    /** The count of a line's OPENs, and the settings of all of them, which is empty if they differ. */
    private record Unanswered(int count, Optional<SessionSettings> settings, long lastSent) {
    }

    /** Notes an OPEN sent from this thread; null settings are those of a plain instance. */
    synchronized void sent(InetAddress neighbor, @Nullable SessionSettings settings) {
        final long now = System.nanoTime();
        lines.values().removeIf(line -> now - line.lastSent() > LIFETIME_NANOS);
        lines.merge(new Line(neighbor, Thread.currentThread()), new Unanswered(1, Optional.ofNullable(settings), now),
            (earlier, next) -> new Unanswered(earlier.count() + 1,
                earlier.settings().equals(next.settings()) ? next.settings() : Optional.empty(), now));
    }

    /** Notes an answer on this thread, and says whether it surely answers an OPEN with those settings. */
    synchronized boolean answered(InetAddress neighbor, @Nullable SessionSettings settings) {
        final var line = new Line(neighbor, Thread.currentThread());
        final var unanswered = lines.remove(line);
        final boolean sure = unanswered != null && unanswered.settings().equals(Optional.ofNullable(settings));
        if (sure && unanswered.count() > 1) {
            lines.put(line, new Unanswered(unanswered.count() - 1, unanswered.settings(), unanswered.lastSent()));
        }
        return sure;
    }
}
