package org.opendaylight.bgp.confederation.design.sat;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SolverTest {
    private static final int VARIABLES = 12;

    @Test
    void countsTheSolutionsOfRandomFormulasAsTruthTablesDo() {
        final var random = new Random(1);
        for (int round = 0; round < 300; round++) {
            final var solver = new Solver(steps -> { });
            final int[] variables = IntStream.range(0, VARIABLES).map(i -> solver.newVariable()).toArray();
            final var clauses = Stream.generate(() -> random.ints(3, 0, 2 * VARIABLES).toArray())
                .limit(30 + random.nextInt(40)).toList();
            clauses.forEach(solver::addClause);
            long solutions = 0;
            while (solver.solve()) {
                solutions++;
                solver.addClause(Arrays.stream(variables).map(v -> solver.isTrue(v) ? Solver.not(v) : v).toArray());
            }
            assertEquals(IntStream.range(0, 1 << VARIABLES).filter(row -> satisfies(row, clauses)).count(), solutions);
        }
    }

    // Hard enough for restarts
    @ParameterizedTest
    @CsvSource({"8, 8, true", "8, 7, false", "9, 8, false"})
    void putsPigeonsIntoHoles(int pigeons, int holes, boolean fits) {
        final var solver = new Solver(steps -> { });
        final var sits = new ArrayList<int[]>();
        for (int pigeon = 0; pigeon < pigeons; pigeon++) {
            final int[] own = IntStream.range(0, holes).map(hole -> solver.newVariable()).toArray();
            solver.addClause(own);
            sits.forEach(other -> IntStream.range(0, holes)
                .forEach(hole -> solver.addClause(Solver.not(own[hole]), Solver.not(other[hole]))));
            sits.add(own);
        }
        assertEquals(fits, solver.solve());
    }

    private static boolean satisfies(int row, List<int[]> clauses) {
        return clauses.stream()
            .allMatch(clause -> Arrays.stream(clause).anyMatch(literal -> (row >> literal / 2 & 1) != literal % 2));
    }
}
