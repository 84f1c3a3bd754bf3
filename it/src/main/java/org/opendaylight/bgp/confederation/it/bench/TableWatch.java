package org.opendaylight.bgp.confederation.it.bench;

import java.util.List;
import java.util.OptionalLong;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;

/** Finds when a datastore's tables became complete, asking little of the controller meanwhile. */
final class TableWatch {
    private static final long PAUSE_MILLIS = 200;

    private TableWatch() {
    }

    /**
     * Polls one missing sign at a time, and returns the {@code nanoTime} at which the last missing one appeared.
     * Reading those that are there already is not the controller's time.
     */
    static OptionalLong untilAll(List<BooleanSupplier> signs, long deadline) {
        long complete = System.nanoTime();
        for (var sign : signs) {
            while (!sign.getAsBoolean()) {
                if (System.nanoTime() - deadline > 0) {
                    return OptionalLong.empty();
                }
                new CompletableFuture<Void>().completeOnTimeout(null, PAUSE_MILLIS, TimeUnit.MILLISECONDS).join();
                complete = System.nanoTime();
            }
        }
        return OptionalLong.of(complete);
    }
}
