package org.opendaylight.bgp.confederation.design.sat;

import java.util.Arrays;

/** The variables that are yet to be decided, in a heap: first those of recent conflicts, then the oldest. */
final class Agenda {
    private static final int ABSENT = -1;
    private static final double GROWTH = 1.05;
    private static final double RESCALE_AT = 1e100;

    private final IntList heap = new IntList();
    private final IntList places = new IntList();
    private double[] activity = new double[16];
    private double reward = 1;

    void addVariable() {
        final int variable = places.size();
        if (variable == activity.length) {
            activity = Arrays.copyOf(activity, 2 * variable);
        }
        places.add(ABSENT);
        restore(variable);
    }

    boolean isEmpty() {
        return heap.size() == 0;
    }

    void restore(int variable) {
        if (places.get(variable) == ABSENT) {
            heap.add(variable);
            rise(variable, heap.size() - 1);
        }
    }

    int takeFirst() {
        final int first = heap.get(0);
        final int last = heap.removeLast();
        if (!isEmpty()) {
            sink(last);
        }
        places.set(first, ABSENT);
        return first;
    }

    /** Moves a variable forward because it took part in a conflict. */
    void promote(int variable) {
        activity[variable] += reward;
        if (places.get(variable) != ABSENT) {
            rise(variable, places.get(variable));
        }
    }

    /** Makes the next conflict count for more than all before it. */
    void age() {
        reward *= GROWTH;
        if (reward > RESCALE_AT) {
            reward /= RESCALE_AT;
            Arrays.setAll(activity, variable -> activity[variable] / RESCALE_AT);
        }
    }

    private void rise(int variable, int from) {
        int place = from;
        while (place > 0 && precedes(variable, heap.get((place - 1) / 2))) {
            put(heap.get((place - 1) / 2), place);
            place = (place - 1) / 2;
        }
        put(variable, place);
    }

    private void sink(int variable) {
        int place = 0;
        while (2 * place + 1 < heap.size()) {
            int child = 2 * place + 1;
            if (child + 1 < heap.size() && precedes(heap.get(child + 1), heap.get(child))) {
                child++;
            }
            if (!precedes(heap.get(child), variable)) {
                break;
            }
            put(heap.get(child), place);
            place = child;
        }
        put(variable, place);
    }

    private void put(int variable, int place) {
        heap.set(place, variable);
        places.set(variable, place);
    }

    private boolean precedes(int one, int other) {
        final int order = Double.compare(activity[one], activity[other]);
        return order > 0 || order == 0 && one < other;
    }
}
