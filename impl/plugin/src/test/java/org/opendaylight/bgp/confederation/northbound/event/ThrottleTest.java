package org.opendaylight.bgp.confederation.northbound.event;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ThrottleTest {
    private final List<String> reports = new ArrayList<>();
    private final Deque<Runnable> periodEnds = new ArrayDeque<>();
    private final Throttle throttle = new Throttle(2, Runnable::run, periodEnds::add);

    @Test
    void aFloodCostsABurstAndOneSummary() {
        offer("a", 1000);
        assertEquals(List.of("a0+0", "a1+0"), reports);
        assertEquals(1, periodEnds.size());
        periodEnds.remove().run();
        offer("a", 1);
        assertEquals(List.of("a0+0", "a1+0", "a999+997", "a0+0"), reports);
    }

    @Test
    void aQuietPeriodHasNoSummary() {
        offer("a", 2);
        periodEnds.remove().run();
        assertEquals(List.of("a0+0", "a1+0"), reports);
    }

    @Test
    void aFloodOfOneSortHidesNoOther() {
        offer("a", 10);
        offer("b", 1);
        assertEquals(List.of("a0+0", "a1+0", "b0+0"), reports);
    }

    private void offer(final String sort, final int count) {
        IntStream.range(0, count)
            .forEach(i -> throttle.offer(sort, suppressed -> reports.add(sort + i + "+" + suppressed)));
    }
}
