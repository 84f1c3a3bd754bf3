package org.opendaylight.bgp.confederation.design.sat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;

/**
 * A complete and deterministic satisfiability solver that learns a clause from each conflict. What it learns about one
 * corner of a network holds whatever the rest does, so independent choices add to the work instead of multiplying it.
 * Not thread-safe.
 */
public final class Solver {
    private static final int RESTART_CONFLICTS = 100;
    private static final long MAX_LEARNED_LITERALS = 2_000_000;
    private static final int CLAUSE_STEPS = 20;
    private static final int VISIT_STEPS = 4;

    private final LongConsumer onWork;
    private final Trail trail = new Trail();
    private final Clauses clauses = new Clauses(trail);
    private final Agenda agenda = new Agenda();
    private final List<Integer> learned = new ArrayList<>();
    // By variable: the literal that was true last, which is tried first
    private final IntList preferred = new IntList();
    // By variable: the last conflict in whose analysis it was met
    private final IntList metIn = new IntList();
    private int conflicts;
    private boolean contradiction;

    /** Makes a solver that reports its work in steps; the listener ends the search by throwing. */
    public Solver(LongConsumer onWork) {
        this.onWork = onWork;
    }

    public static int not(int literal) {
        return literal ^ 1;
    }

    /** Returns the literal that says the new variable is true. */
    public int newVariable() {
        final int literal = trail.addVariable();
        clauses.addVariable();
        agenda.addVariable();
        preferred.add(not(literal));
        metIn.add(0);
        return literal;
    }

    /** Demands that one of the literals is true. The last solution is lost. */
    public void addClause(int... literals) {
        onWork.accept(CLAUSE_STEPS + literals.length);
        backTo(0);
        final int[] sorted = literals.clone();
        Arrays.sort(sorted);
        final var open = new IntList();
        for (int i = 0; i < sorted.length; i++) {
            if (trail.isTrue(sorted[i]) || i > 0 && sorted[i] == not(sorted[i - 1])) {
                return;
            }
            if (!trail.isFalse(sorted[i]) && (i == 0 || sorted[i] != sorted[i - 1])) {
                open.add(sorted[i]);
            }
        }
        switch (open.size()) {
            case 0 -> contradiction = true;
            case 1 -> trail.force(open.get(0), Trail.DECIDED);
            default -> clauses.add(open.toArray());
        }
    }

    /** Whether all clauses can be true together. If so, {@link #isTrue} tells how. */
    public boolean solve() {
        int restarts = 0;
        long untilRestart = RESTART_CONFLICTS;
        while (!contradiction) {
            final int conflict = clauses.propagate();
            onWork.accept(VISIT_STEPS * clauses.takeVisits());
            if (conflict != Clauses.NO_CONFLICT) {
                resolve(conflict);
                untilRestart--;
            } else if (untilRestart <= 0) {
                // Runs of 1, 2, 1, 4, 1, 2, 1, 8 units: mostly short, yet without a longest one
                untilRestart = (long) RESTART_CONFLICTS * Integer.lowestOneBit(++restarts);
                backTo(0);
                forgetLongClauses();
            } else if (!decide()) {
                return true;
            }
        }
        return false;
    }

    public boolean isTrue(int literal) {
        return trail.isTrue(literal);
    }

    private boolean decide() {
        while (!agenda.isEmpty()) {
            onWork.accept(CLAUSE_STEPS);
            final int literal = preferred.get(agenda.takeFirst());
            if (!trail.isTrue(literal) && !trail.isFalse(literal)) {
                trail.decide(literal);
                return true;
            }
        }
        return false;
    }

    private void resolve(int conflict) {
        if (trail.level() == 0) {
            contradiction = true;
            return;
        }
        conflicts++;
        final int[] lesson = analyze(conflict);
        agenda.age();
        if (lesson.length == 1) {
            backTo(0);
            trail.force(lesson[0], Trail.DECIDED);
            return;
        }
        // The second watch must be the literal that is taken back first.
        for (int i = 2; i < lesson.length; i++) {
            if (trail.levelOf(lesson[i]) > trail.levelOf(lesson[1])) {
                final int later = lesson[i];
                lesson[i] = lesson[1];
                lesson[1] = later;
            }
        }
        backTo(trail.levelOf(lesson[1]));
        final int clause = clauses.add(lesson);
        learned.add(clause);
        trail.force(lesson[0], clause);
    }

    /** Replaces literals of the current level by their reasons until one is left, which comes first in the result. */
    private int[] analyze(int conflict) {
        final var earlier = new IntList();
        int open = meet(clauses.get(conflict), earlier);
        int index = trail.size();
        while (true) {
            final int literal = trail.get(--index);
            if (wasMet(literal)) {
                if (--open == 0) {
                    return IntStream.concat(IntStream.of(not(literal)),
                        Arrays.stream(earlier.toArray()).filter(other -> !followsFromOthers(other))).toArray();
                }
                open += meet(clauses.get(trail.reasonOf(literal)), earlier);
            }
        }
    }

    /** Collects the new literals of earlier levels, and returns the number of new ones of the current level. */
    private int meet(int[] literals, IntList earlier) {
        onWork.accept((long) VISIT_STEPS * literals.length);
        int current = 0;
        for (int literal : literals) {
            if (!wasMet(literal) && trail.levelOf(literal) > 0) {
                metIn.set(literal / 2, conflicts);
                agenda.promote(literal / 2);
                if (trail.levelOf(literal) == trail.level()) {
                    current++;
                } else {
                    earlier.add(literal);
                }
            }
        }
        return current;
    }

    private boolean followsFromOthers(int literal) {
        final int reason = trail.reasonOf(literal);
        return reason != Trail.DECIDED
            && Arrays.stream(clauses.get(reason)).allMatch(cause -> wasMet(cause) || trail.levelOf(cause) == 0);
    }

    private boolean wasMet(int literal) {
        return metIn.get(literal / 2) == conflicts;
    }

    private void backTo(int level) {
        if (trail.level() > level) {
            trail.backTo(level, literal -> {
                preferred.set(literal / 2, literal);
                agenda.restore(literal / 2);
            });
            clauses.rewind();
        }
    }

    // Only at level 0, where no reason is ever looked up again
    private void forgetLongClauses() {
        if (learned.stream().mapToLong(clause -> clauses.get(clause).length).sum() > MAX_LEARNED_LITERALS) {
            learned.sort(Comparator.comparingInt(clause -> clauses.get(clause).length));
            final var longer = learned.subList(learned.size() / 2, learned.size());
            longer.forEach(clauses::forget);
            longer.clear();
        }
    }
}
