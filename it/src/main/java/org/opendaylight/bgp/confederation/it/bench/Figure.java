package org.opendaylight.bgp.confederation.it.bench;

import java.time.Duration;
import java.util.Locale;
import java.util.OptionalLong;

/**
 * One measured number.
 *
 * @param over whether the time limit cut the measurement short, so that the true number is larger
 */
record Figure(double value, boolean over) {
    static Figure of(double value) {
        return new Figure(value, false);
    }

    /** The seconds between two readings of {@code nanoTime}; without an end, over the limit. */
    static Figure seconds(long start, OptionalLong end, Duration limit) {
        return end.isPresent() ? of((end.getAsLong() - start) / 1e9) : new Figure(limit.toSeconds(), true);
    }

    String text(String unit) {
        int decimals = value >= 100 || unit.isEmpty() || over && value == Math.rint(value) ? 0 : 2;
        return String.format(Locale.ROOT, "%s%,." + decimals + "f %s", over ? "over " : "", value, unit).strip();
    }
}
