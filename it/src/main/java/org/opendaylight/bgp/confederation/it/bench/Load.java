package org.opendaylight.bgp.confederation.it.bench;

import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.opendaylight.bgp.confederation.it.Family;
import org.opendaylight.bgp.confederation.it.neighbor.ScriptedNeighbor;
import org.opendaylight.bgp.confederation.it.neighbor.Update;

/** The sessions of a workload with one speaker, and what can be done and awaited on them. */
final class Load implements AutoCloseable {
    private final List<Link> feeders = new ArrayList<>();
    private final List<Receiver> receivers = new ArrayList<>();
    private final int prefixes;
    private final Probes probes;
    private final Loop loop;
    private Link prober;

    Load(int prefixes) {
        this.prefixes = prefixes;
        probes = new Probes(prefixes);
        loop = new Loop(probes::sendIfDue);
    }

    /** Probes are timed at the last receiver. */
    void connect(Topology topology, InetSocketAddress speaker, boolean confederation) {
        for (var neighbor : topology.receivers()) {
            boolean last = receivers.size() == topology.receivers().size() - 1;
            var receiver = new Receiver(neighbor.as(), confederation, prefixes, last ? probes::arrived : probe -> { });
            receivers.add(receiver);
            endRib(link(neighbor, speaker, receiver));
        }
        topology.prober().ifPresent(neighbor -> prober = endRib(link(neighbor, speaker, null)));
        topology.feeders().forEach(neighbor -> feeders.add(link(neighbor, speaker, null)));
    }

    void pour(List<Feed> feeds) {
        loop.run(() -> IntStream.range(0, feeds.size())
            .forEach(feed -> feeders.get(feed).send(feeds.get(feed).bytes())));
    }

    void loseBestFeed() {
        loop.run(feeders.get(0)::close);
    }

    OptionalLong untilAllHold(int state, long deadline) {
        return untilAll(receiver -> receiver.holdsOnly(state), deadline);
    }

    OptionalLong untilFeedsEnd(long deadline) {
        return untilAll(receiver -> receiver.endedFeeds() == feeders.size(), deadline);
    }

    void startProbes() {
        loop.run(() -> probes.start(prober));
    }

    /** Sends no more probes, waits for those under way, and returns their delays. */
    Map<Metric, Figure> endProbes(long deadline) {
        loop.run(probes::stop);
        loop.until(probes::allArrived, deadline);
        return loop.call(() -> Map.of(Metric.PROBES, Figure.of(probes.count()), Metric.P50, probes.percentile(50),
            Metric.P99, probes.percentile(99), Metric.MAX, probes.percentile(100)));
    }

    @Override
    public void close() {
        loop.close();
    }

    private OptionalLong untilAll(Predicate<Receiver> condition, long deadline) {
        return loop.until(() -> {
            for (var receiver : receivers) {
                if (!condition.test(receiver)) {
                    return false;
                }
            }
            return true;
        }, deadline);
    }

    private Link link(ScriptedNeighbor neighbor, InetSocketAddress speaker, Receiver receiver) {
        var link = new Link(neighbor.toString(), Handshake.establish(neighbor, speaker), receiver);
        loop.add(link);
        return link;
    }

    private Link endRib(Link link) {
        loop.run(() -> link.send(ByteBuffer.wrap(Update.endOfRib(Family.IPV4).encode())));
        return link;
    }
}
