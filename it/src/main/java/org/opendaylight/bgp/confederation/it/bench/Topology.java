package org.opendaylight.bgp.confederation.it.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.opendaylight.bgp.confederation.it.Family;
import org.opendaylight.bgp.confederation.it.Lab;
import org.opendaylight.bgp.confederation.it.neighbor.ScriptedNeighbor;

/** The neighbours of a benchmark: an outside one that feeds, and receivers of the three kinds in turn. */
final class Topology {
    // No real table holds these numbers.
    static final long IDENTIFIER = 4_200_000_000L;
    static final long OWN_AS = 4_200_000_001L;
    static final long OTHER_MEMBER_AS = 4_200_000_002L;
    static final long FEEDER_AS = 4_200_000_100L;

    private static final long OUTSIDE_AS = 4_200_000_200L;

    private final ScriptedNeighbor feeder;
    private final List<ScriptedNeighbor> receivers = new ArrayList<>();

    Topology(Lab lab, int receiverCount) {
        feeder = lab.outside(FEEDER_AS);
        for (int index = 0; index < receiverCount; index++) {
            receivers.add(switch (index % 3) {
                case 0 -> lab.member(OTHER_MEMBER_AS);
                case 1 -> lab.internal(OWN_AS);
                default -> lab.outside(OUTSIDE_AS);
            });
        }
        all().forEach(neighbor -> neighbor.families(Family.IPV4).inbox().recording(false));
    }

    ScriptedNeighbor feeder() {
        return feeder;
    }

    List<ScriptedNeighbor> receivers() {
        return receivers;
    }

    List<ScriptedNeighbor> all() {
        return Stream.concat(Stream.of(feeder), receivers.stream()).toList();
    }

    /** What a member of the confederation puts in front of a path for that receiver. */
    static String prependedFor(ScriptedNeighbor receiver) {
        if (receiver.as() == OWN_AS) {
            return "";
        }
        return receiver.as() == OTHER_MEMBER_AS ? "(" + OWN_AS + ") " : IDENTIFIER + " ";
    }
}
