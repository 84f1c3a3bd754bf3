package org.opendaylight.bgp.confederation.design.sat;

import java.util.ArrayList;
import java.util.List;

/** The clauses of a formula. Each watches its first two literals, and is looked at only when one turns false. */
final class Clauses {
    static final int NO_CONFLICT = -1;
    private static final int[] FORGOTTEN = {};

    private final Trail trail;
    private final List<int[]> all = new ArrayList<>();
    private final List<IntList> watchers = new ArrayList<>();
    private int propagated;
    private long visits;

    Clauses(Trail trail) {
        this.trail = trail;
    }

    void addVariable() {
        watchers.add(new IntList());
        watchers.add(new IntList());
    }

    /** Adds a clause of at least two literals and returns its number. */
    int add(int[] literals) {
        all.add(literals);
        watchers.get(literals[0]).add(all.size() - 1);
        watchers.get(literals[1]).add(all.size() - 1);
        return all.size() - 1;
    }

    int[] get(int clause) {
        return all.get(clause);
    }

    void forget(int clause) {
        all.set(clause, FORGOTTEN);
    }

    /** To be called when the trail got shorter. */
    void rewind() {
        propagated = Math.min(propagated, trail.size());
    }

    /** The work done since the last call. */
    long takeVisits() {
        final long taken = visits;
        visits = 0;
        return taken;
    }

    /** Forces every literal that is the last hope of a clause. Returns a clause that has none, if that happens. */
    int propagate() {
        int conflict = NO_CONFLICT;
        while (conflict == NO_CONFLICT && propagated < trail.size()) {
            conflict = visitWatchers(Solver.not(trail.get(propagated++)));
        }
        return conflict;
    }

    private int visitWatchers(int falsified) {
        final var watching = watchers.get(falsified);
        visits += 1 + watching.size();
        int conflict = NO_CONFLICT;
        int kept = 0;
        for (int i = 0; i < watching.size(); i++) {
            final int clause = watching.get(i);
            final int[] literals = all.get(clause);
            if (literals.length == 0 || conflict == NO_CONFLICT && movesWatch(clause, literals, falsified)) {
                continue;
            }
            watching.set(kept++, clause);
            if (conflict == NO_CONFLICT && trail.isFalse(literals[0])) {
                conflict = clause;
            } else if (conflict == NO_CONFLICT && !trail.isTrue(literals[0])) {
                trail.force(literals[0], clause);
            }
        }
        watching.truncate(kept);
        return conflict;
    }

    /** Puts the other watched literal first and, unless that is true, looks for a new second one. */
    private boolean movesWatch(int clause, int[] literals, int falsified) {
        if (literals[0] == falsified) {
            literals[0] = literals[1];
            literals[1] = falsified;
        }
        if (trail.isTrue(literals[0])) {
            return false;
        }
        int next = 2;
        while (next < literals.length && trail.isFalse(literals[next])) {
            next++;
        }
        visits += next / 8;
        if (next == literals.length) {
            return false;
        }
        literals[1] = literals[next];
        literals[next] = falsified;
        watchers.get(literals[1]).add(clause);
        return true;
    }
}
