package org.opendaylight.bgp.confederation.it.micro;

import java.util.List;
import java.util.stream.IntStream;
import org.opendaylight.bgp.confederation.rules.NextHopCosts;
import org.opendaylight.bgp.confederation.rules.SelectionOptions;
import org.opendaylight.bgp.confederation.rules.Selector;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Selection among routes that tie on the early steps. */
@State(Scope.Benchmark)
public class SelectorBenchmark {
    @Param({"2", "8", "32"})
    public int candidates;

    private final Selector<Sample.Route> selector = new Selector<>(SelectionOptions.DEFAULT, NextHopCosts.NONE::costOf);
    private List<Sample.Route> routes = List.of();

    @Setup
    public void makeRoutes() {
        routes = IntStream.rangeClosed(1, candidates).mapToObj(Sample::route).toList();
    }

    @Benchmark
    public Object select() {
        return selector.best(routes, 1);
    }
}
