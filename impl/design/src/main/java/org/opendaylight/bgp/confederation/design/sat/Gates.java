package org.opendaylight.bgp.confederation.design.sat;

import java.util.Arrays;

/** Builds a circuit in a {@link Solver}: each gate is a literal that is true exactly when the gate's output is. */
public final class Gates {
    private final Solver solver;
    private final int always;

    public Gates(Solver solver) {
        this.solver = solver;
        always = solver.newVariable();
        solver.addClause(always);
    }

    public int always() {
        return always;
    }

    public int never() {
        return Solver.not(always);
    }

    public int or(int... inputs) {
        return Solver.not(and(Arrays.stream(inputs).map(Solver::not).toArray()));
    }

    public int and(int... inputs) {
        final int[] open = new int[inputs.length];
        int count = 0;
        for (int input : inputs) {
            if (input == never()) {
                return input;
            }
            if (input != always) {
                open[count++] = input;
            }
        }
        if (count < 2) {
            return count == 0 ? always : open[0];
        }
        final int output = solver.newVariable();
        defineAnd(output, Arrays.copyOf(open, count));
        return output;
    }

    /** Ties a literal that already exists to the inputs. This is how a circuit feeds back into itself. */
    public void defineAnd(int output, int... inputs) {
        final int[] allImplyOutput = new int[inputs.length + 1];
        for (int i = 0; i < inputs.length; i++) {
            solver.addClause(Solver.not(output), inputs[i]);
            allImplyOutput[i] = Solver.not(inputs[i]);
        }
        allImplyOutput[inputs.length] = output;
        solver.addClause(allImplyOutput);
    }
}
