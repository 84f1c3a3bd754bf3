package org.opendaylight.bgp.confederation.it.micro;

import org.opendaylight.bgp.confederation.api.AddressFamily;
import org.opendaylight.bgp.confederation.api.NeighborKind;
import org.opendaylight.bgp.confederation.rules.Neighbor;
import org.opendaylight.bgp.confederation.rules.PolicyResult;
import org.opendaylight.bgp.confederation.rules.SendRules;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The send rules for one set of attributes. */
@State(Scope.Benchmark)
public class ExportBenchmark {
    @Param({"INTERNAL", "MEMBER", "OUTSIDE"})
    public NeighborKind kind = NeighborKind.INTERNAL;

    private final Sample.Route route = Sample.route(1);
    private Neighbor to = Sample.neighbor(2, kind);

    @Setup
    public void chooseNeighbor() {
        to = Sample.neighbor(2, kind);
    }

    @Benchmark
    public Object export() {
        var withheld = SendRules.check(route.neighbor(), to, route.attributes());
        return withheld.isPresent() ? withheld : SendRules.rewrite(Sample.SPEAKER, AddressFamily.IPV4_UNICAST, route,
            to, PolicyResult.Accepted.unchanged(route.attributes()));
    }
}
