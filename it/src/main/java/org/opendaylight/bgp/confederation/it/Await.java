package org.opendaylight.bgp.confederation.it;

import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.awaitility.Awaitility;
import org.awaitility.core.ConditionTimeoutException;

/** Polls for a condition. A wait that runs out throws an {@link AssertionError} with the last value seen. */
public final class Await {
    /** Generous, because only a failing test waits this long. */
    public static final Duration LIMIT = Duration.ofSeconds(Long.getLong("it.wait", 60));

    private static final int LONGEST_PAUSE_MILLIS = 200;

    private Await() {
    }

    public static void until(final String what, final BooleanSupplier condition) {
        until(what, LIMIT, condition);
    }

    public static void until(final String what, final Duration limit, final BooleanSupplier condition) {
        value(what, limit, condition::getAsBoolean, Boolean::booleanValue);
    }

    public static <T> void equal(final String what, final T expected, final Supplier<T> actual) {
        value(what + " to be <" + expected + ">", actual, seen -> Objects.equals(expected, seen));
    }

    public static <T> T value(final String what, final Supplier<T> source, final Predicate<? super T> wanted) {
        return value(what, LIMIT, source, wanted);
    }

    public static <T> T value(final String what, final Duration limit, final Supplier<T> source,
            final Predicate<? super T> wanted) {
        final var seen = new AtomicReference<T>();
        try {
            Awaitility.await().atMost(limit).pollInSameThread().dontCatchUncaughtExceptions().pollDelay(Duration.ZERO)
                .pollInterval((polls, previous) -> Duration.ofMillis(Math.min(2 * polls, LONGEST_PAUSE_MILLIS)))
                .until(() -> {
                    seen.set(source.get());
                    return wanted.test(seen.get());
                });
        } catch (ConditionTimeoutException e) {
            throw new AssertionError("Waited " + limit.toSeconds() + " s for " + what + "; last saw " + seen, e);
        }
        return seen.get();
    }
}
