package dev.bootfit.internal.solve.lanes;

import dev.bootfit.internal.engine.strip.Layout;
import dev.bootfit.internal.engine.strip.Strips;
import dev.bootfit.internal.engine.sweep.Sweep;
import dev.bootfit.internal.model.problem.Block;
import dev.bootfit.internal.model.problem.Sample;
import dev.bootfit.internal.model.problem.SetStructure;
import dev.bootfit.internal.model.problem.SetSweep;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** The strips of {@link NormalEquations} for a model with separate parameters, summed set by set. */
final class SetEquations {
    private final List<SetSweep> sweeps;
    private final double[][] sums;
    private final double[] zero;
    private final int firstDescent;

    /** For each set, the strip that each of its sums is added to, or −1. */
    private final List<int[]> targets;

    /** {@code declare} gives a sweep its sums, in the order of the strips. */
    SetEquations(
            SetStructure structure,
            Layout layout,
            Block.Varying varying,
            StepBasis basis,
            MatrixPattern pattern,
            Consumer<Sweep.Builder> declare) {
        sweeps = structure.parts().stream()
                .map(part -> new SetSweep(structure, part, layout.lanes(), varying, declare))
                .toList();
        firstDescent = LaneCholesky.at(basis.size, 0);
        sums = pattern.newStrips(basis.size + 1);
        zero = pattern.zero;
        targets = structure.parts().stream().map(part -> targets(part, basis)).toList();
    }

    private int[] targets(SetStructure.Part part, StepBasis basis) {
        int[] direction = Arrays.stream(part.places())
                .map(j -> Arrays.binarySearch(basis.parameters, j))
                .toArray();
        IntStream.Builder strips = IntStream.builder();
        for (int i = 0; i < direction.length; i++)
            for (int j = 0; j <= i; j++)
                strips.add(direction[i] < 0 || direction[j] < 0 ? -1 : LaneCholesky.at(direction[i], direction[j]));
        for (int k : direction) strips.add(k < 0 ? -1 : firstDescent + k);
        return strips.add(sums.length - 1).build().toArray();
    }

    void base(Sample sample) {
        sweeps.forEach(one -> one.base(sample));
    }

    double[][] at(double[][] parameters, Block block, int n) {
        for (double[] strip : sums) if (strip != zero) Arrays.fill(strip, 0, n, 0);
        for (int set = 0; set < sweeps.size(); set++) {
            sweeps.get(set).run(parameters, block, n);
            int[] strips = targets.get(set);
            for (int k = 0; k < strips.length; k++)
                if (strips[k] >= 0)
                    Strips.add(sums[strips[k]], sweeps.get(set).sweep.sum(k), sums[strips[k]], n);
        }
        return sums;
    }
}
