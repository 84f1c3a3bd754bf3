package org.opendaylight.bgp.confederation.it.soak;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.opendaylight.bgp.confederation.it.Await;
import org.opendaylight.bgp.confederation.it.Family;
import org.opendaylight.bgp.confederation.it.Lab;
import org.opendaylight.bgp.confederation.it.controller.Controller;
import org.opendaylight.bgp.confederation.it.controller.Heap;
import org.opendaylight.bgp.confederation.it.controller.Instance;
import org.opendaylight.bgp.confederation.it.neighbor.Nlri;
import org.opendaylight.bgp.confederation.it.neighbor.ScriptedNeighbor;
import org.opendaylight.bgp.confederation.it.table.Change;
import org.opendaylight.bgp.confederation.it.table.GeneratedTable;

/** {@code ./run soak}: keeps a controller under churn, and fails if its heap grows or a table ends up wrong. */
public final class Soak {
    private static final long IDENTIFIER = 4_200_000_000L;
    private static final long OWN_AS = 4_200_000_001L;
    private static final long OTHER_AS = 4_200_000_002L;
    private static final String MEMBER_PATH = "(" + OTHER_AS + ")";
    private static final int PREFIXES = 10_000;
    private static final int SAMPLES = 10;
    private static final int ROUNDS_PER_DISTURBANCE = 5;
    private static final double ALLOWED_GROWTH = 1.05;

    private final Lab lab;
    private final ScriptedNeighbor member;
    private final ScriptedNeighbor internal;
    private final ScriptedNeighbor outside;
    private final Instance instance = Instance.confederation(IDENTIFIER, OWN_AS, OTHER_AS);
    private Map<Nlri, String> held = Map.of();
    private int rounds;

    private Soak(Lab lab) {
        this.lab = lab;
        member = lab.member(OTHER_AS);
        internal = lab.internal(OWN_AS);
        outside = lab.outside(100);
        Stream.of(member, internal, outside).forEach(neighbor -> neighbor.inbox().recording(false));
        lab.start(instance, member, internal, outside);
    }

    public static void main(String[] arguments) {
        if (arguments.length > 1 || arguments.length == 1 && !arguments[0].matches("[1-9][0-9]{0,3}")) {
            System.err.println("Usage: ./run soak [MINUTES]   (20 if left out)");
            System.exit(2);
        }
        var time = Duration.ofMinutes(arguments.length == 0 ? 20 : Integer.parseInt(arguments[0]));
        boolean flat;
        try (var controller = Controller.create().unpatched().start(); var lab = new Lab(controller)) {
            flat = new Soak(lab).run(time);
        }
        System.out.println(flat ? "The heap is flat." : "The heap grows.");
        System.exit(flat ? 0 : 1);
    }

    private boolean run(Duration time) {
        var heaps = new ArrayList<Long>();
        long start = System.nanoTime();
        for (int sample = 1; sample <= SAMPLES; sample++) {
            do {
                round();
            } while (System.nanoTime() - start < time.toNanos() / SAMPLES * sample);
            awaitDatastore();
            heaps.add(Heap.liveBytes(lab.controller()));
            System.out.printf(Locale.ROOT, "%5.1f min  %,11d routes sent  %6.1f MB live%n",
                (System.nanoTime() - start) / 60e9, (long) rounds * PREFIXES, heaps.get(sample - 1) / 1048576.0);
        }
        outside.inbox().assertNoLeak(OWN_AS, OTHER_AS);
        // The first sample is taken while classes still load. A leak lifts even the lowest of the last ones.
        return Collections.min(heaps.subList(SAMPLES - 3, SAMPLES)) <= Collections.min(heaps.subList(1, 4))
            * ALLOWED_GROWTH;
    }

    // New attributes for every route, some new prefixes, some refusals, and now and then a reset and an edit.
    private void round() {
        rounds++;
        if (rounds % ROUNDS_PER_DISTURBANCE == 0) {
            lab.connect(rounds % 2 == 0 ? internal : member);
            instance.global().set("confederation/config/member-as", List.of(OTHER_AS, OTHER_AS + 1 + rounds % 3));
            lab.configure(instance);
        }
        var table = GeneratedTable.of(PREFIXES, rounds);
        var next = Change.outcome(table);
        member.send(Change.encode(List.of(Change.withdrawal(
            held.keySet().stream().filter(destination -> !next.containsKey(destination)).toList())), ""));
        member.send(Change.encode(table, MEMBER_PATH));
        outside.send(Change.encode(table.subList(0, 20), "(" + OWN_AS + ")"));
        outside.send(Change.encode(List.of(Change.withdrawal(List.copyOf(Change.outcome(table.subList(0, 20))
            .keySet()))), ""));
        held = next;
        Await.until("the outside table of round " + rounds, () -> outside.inbox().size() == next.size()
            && next.entrySet().stream().allMatch(entry -> {
                var route = outside.inbox().route(entry.getKey());
                return route != null && route.path().equals(IDENTIFIER + " " + entry.getValue());
            }));
        awaitDatastore();
    }

    // The datastore takes changes in order, so it has caught up when it shows a route sent after all others.
    private void awaitDatastore() {
        String path = instance.locRibPath(Family.IPV4) + "/bgp-inet:ipv4-routes/ipv4-route=10.255.0.0%2F24,0";
        member.announce("10.255.0.0/24", MEMBER_PATH);
        Await.until("the datastore to show a route", () -> lab.restconf().state(path).isSuccess());
        member.withdraw("10.255.0.0/24");
        Await.until("the datastore to drop a route", () -> !lab.restconf().state(path).isSuccess());
    }
}
