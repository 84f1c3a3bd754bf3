package org.opendaylight.bgp.confederation.it.bench;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.opendaylight.bgp.confederation.it.Family;
import org.opendaylight.bgp.confederation.it.Lab;
import org.opendaylight.bgp.confederation.it.neighbor.ScriptedNeighbor;

/** The neighbours of a benchmark. */
final class Topology {
    // No real table holds these numbers.
    static final long IDENTIFIER = 4_200_000_000L;
    static final long OWN_AS = 4_200_000_001L;
    static final long OTHER_MEMBER_AS = 4_200_000_002L;
    static final long FEEDER_AS = 4_200_000_100L;
    static final long PROBER_AS = FEEDER_AS + Feed.MOST;

    private static final long OUTSIDE_AS = 4_200_000_200L;

    private final List<ScriptedNeighbor> feeders;
    private final List<ScriptedNeighbor> receivers;
    private final ScriptedNeighbor prober;

    /** An outside neighbour that feeds, and receivers of the three kinds in turn. */
    Topology(Lab lab, int receiverCount) {
        this(List.of(lab.outside(FEEDER_AS)), ofAllKinds(lab, receiverCount), null);
    }

    private Topology(List<ScriptedNeighbor> feeders, List<ScriptedNeighbor> receivers, ScriptedNeighbor prober) {
        this.feeders = feeders;
        this.receivers = receivers;
        this.prober = prober;
        all().forEach(neighbor -> neighbor.families(Family.IPV4).inbox().recording(false));
    }

    /** Adds an outside neighbour that sends probes, and one more receiver for them. */
    static Topology probed(Lab lab, int receiverCount) {
        return new Topology(List.of(lab.outside(FEEDER_AS)), ofAllKinds(lab, receiverCount + 1),
            lab.outside(PROBER_AS));
    }

    /** The feeds are internal too, so a route arrives only if it is really reflected. */
    static Topology reflector(Lab lab, int clients) {
        return new Topology(Stream.generate(() -> lab.internal(OWN_AS)).limit(Feed.MOST).toList(),
            Stream.generate(() -> lab.internal(OWN_AS)).limit(clients).toList(), null);
    }

    private static List<ScriptedNeighbor> ofAllKinds(Lab lab, int count) {
        return IntStream.range(0, count).mapToObj(index -> switch (index % 3) {
            case 0 -> lab.member(OTHER_MEMBER_AS);
            case 1 -> lab.internal(OWN_AS);
            default -> lab.outside(OUTSIDE_AS);
        }).toList();
    }

    ScriptedNeighbor feeder() {
        return feeders.get(0);
    }

    List<ScriptedNeighbor> feeders() {
        return feeders;
    }

    Optional<ScriptedNeighbor> prober() {
        return Optional.ofNullable(prober);
    }

    boolean isClient(ScriptedNeighbor neighbor) {
        return feeder().as() == OWN_AS && !feeders.contains(neighbor);
    }

    List<ScriptedNeighbor> receivers() {
        return receivers;
    }

    List<ScriptedNeighbor> all() {
        return Stream.of(feeders, receivers, prober().stream().toList()).flatMap(List::stream).toList();
    }

    /** What a member of the confederation puts in front of a path for that receiver. */
    static String prependedFor(ScriptedNeighbor receiver) {
        if (receiver.as() == OWN_AS) {
            return "";
        }
        return receiver.as() == OTHER_MEMBER_AS ? "(" + OWN_AS + ") " : IDENTIFIER + " ";
    }
}
