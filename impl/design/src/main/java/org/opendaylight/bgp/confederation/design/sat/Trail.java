package org.opendaylight.bgp.confederation.design.sat;

import java.util.Arrays;
import java.util.function.IntConsumer;

/** The literals that are true so far, in the order in which they became so, each with its level and its reason. */
final class Trail {
    /** The reason of a literal that no clause forced. */
    static final int DECIDED = -1;

    private final IntList literals = new IntList();
    private final IntList levelStarts = new IntList();
    private final IntList levels = new IntList();
    private final IntList reasons = new IntList();
    private boolean[] truth = new boolean[16];

    /** Returns the new variable's positive literal. */
    int addVariable() {
        final int literal = 2 * levels.size();
        if (literal == truth.length) {
            truth = Arrays.copyOf(truth, 2 * literal);
        }
        levels.add(0);
        reasons.add(DECIDED);
        return literal;
    }

    int size() {
        return literals.size();
    }

    int get(int index) {
        return literals.get(index);
    }

    /** The number of decisions in force. */
    int level() {
        return levelStarts.size();
    }

    int levelOf(int literal) {
        return levels.get(literal / 2);
    }

    int reasonOf(int literal) {
        return reasons.get(literal / 2);
    }

    boolean isTrue(int literal) {
        return truth[literal];
    }

    boolean isFalse(int literal) {
        return truth[Solver.not(literal)];
    }

    void decide(int literal) {
        levelStarts.add(literals.size());
        force(literal, DECIDED);
    }

    void force(int literal, int reason) {
        truth[literal] = true;
        levels.set(literal / 2, level());
        reasons.set(literal / 2, reason);
        literals.add(literal);
    }

    /** Takes back all above that level, and hands over each literal that is no longer true. */
    void backTo(int level, IntConsumer undone) {
        while (level() > level) {
            final int start = levelStarts.removeLast();
            while (literals.size() > start) {
                final int literal = literals.removeLast();
                truth[literal] = false;
                undone.accept(literal);
            }
        }
    }
}
