package org.opendaylight.bgp.confederation.it.bench;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.opendaylight.bgp.confederation.it.table.Change;

/**
 * What one contender achieved. Times are medians over the rounds.
 *
 * @param first the first round alone, in which a JVM has compiled nothing yet
 * @param memoryBytes how much its memory grew with the table
 * @param fanOut the time of the fan-out table with few and with many receivers; empty if that was left out
 */
record Result(Duration first, Duration transit, Duration tables, long updates, long memoryBytes, Duration withdrawal,
        Duration singleUpdate, List<Duration> fanOut) {
    static final int FEW = 3;
    static final int MANY = 30;

    private static final int FAN_OUT_PREFIXES = 20_000;

    static Result measure(Contender contender, List<Change> table, int rounds, boolean withFanOut) {
        var announced = new ArrayList<Transit.Pass>();
        var withdrawn = new ArrayList<Duration>();
        long memory = 0;
        var single = Duration.ZERO;
        try (var transit = new Transit(contender, table, FEW)) {
            transit.start();
            long idle = contender.memoryBytes();
            for (int round = 1; round <= rounds; round++) {
                announced.add(transit.announce());
                if (round == 1) {
                    memory = contender.memoryBytes() - idle;
                }
                if (round == rounds) {
                    single = transit.singleUpdate();
                }
                withdrawn.add(round < rounds || withFanOut ? transit.withdraw().wire() : transit.withdrawAtTheEnd());
            }
        }
        return new Result(announced.get(0).wire(), Transit.median(announced.stream().map(Transit.Pass::wire).toList()),
            Transit.median(announced.stream().map(Transit.Pass::tables).toList()),
            announced.stream().mapToLong(Transit.Pass::updates).max().orElseThrow(), memory, Transit.median(withdrawn),
            single, withFanOut ? List.of(fanOut(contender, table, FEW), fanOut(contender, table, MANY)) : List.of());
    }

    private static Duration fanOut(Contender contender, List<Change> table, int receivers) {
        int groups = 0;
        for (int prefixes = 0; groups < table.size() && prefixes < FAN_OUT_PREFIXES; groups++) {
            prefixes += table.get(groups).destinations().size();
        }
        try (var transit = new Transit(contender, table.subList(0, groups), receivers)) {
            return transit.start().announce().wire();
        }
    }
}
