package dev.bootfit.internal.solve.lanes;

import dev.bootfit.internal.engine.strip.Layout;
import dev.bootfit.internal.engine.strip.Strips;
import dev.bootfit.internal.model.problem.Curve;
import dev.bootfit.internal.model.problem.Sample;
import java.util.Arrays;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Adds to the first step the second that {@link SecondOrder} foresees, which spares most lanes one pass over the points. A lane
 * keeps its plain step where the expansion cannot be trusted, so that it finds the minimum that it would have found anyway.
 */
final class StepCorrection {
    /** The square of the longest correction, as a share of the step. */
    private static final double MOST_SIZE = 1.0 / 25;

    /** By lane: the fall in the loss that the correction promised or, if it was left out, that which the step did. */
    final double[] size;

    private final SecondOrder expansion;
    private final Curve curve;
    private final StepBasis basis;
    private final IntFunction<double[]> residualSums;
    private final IntFunction<double[]> foreseenStrip;
    private final double[][] changes;
    private final double[][] descent;
    private final double[][] step;
    private double[][] foreseen = new double[0][];

    private StepCorrection(SecondOrder expansion, NormalEquations equations, StepBasis basis) {
        Layout layout = equations.layout;
        this.expansion = expansion;
        curve = equations.problem.curve();
        this.basis = basis;
        equations.alsoSum(expansion.graphs());
        residualSums = equations::extra;
        foreseenStrip = j -> foreseen[j];
        changes = layout.newStrips(curve.size());
        descent = layout.newStrips(basis.size);
        step = layout.newStrips(basis.size);
        size = new double[layout.lanes()];
    }

    /** Null where it would not pay. Otherwise the equations take on the sums that it needs. */
    static @Nullable StepCorrection of(NormalEquations equations, StepBasis basis) {
        SecondOrder expansion = SecondOrder.of(equations.problem, equations.layout, equations.varying);
        return expansion == null ? null : new StepCorrection(expansion, equations, basis);
    }

    void centre(Sample base, double[] start) {
        expansion.centre(base, start);
    }

    /** Moves on the trials, which steps of these sizes took from the start, with the factor that gave those steps. */
    void apply(double[] start, double[][] trial, double[] stepSize, LaneCholesky cholesky, int n) {
        for (int j = 0; j < trial.length; j++) Strips.add(trial[j], -start[j], changes[j], n);
        foreseen = expansion.descent(changes, residualSums, n);
        for (int k = 0; k < basis.size; k++) {
            basis.project(k, foreseenStrip, descent[k], n);
            System.arraycopy(descent[k], 0, step[k], 0, n);
        }
        cholesky.solve(step, n);
        Arrays.fill(size, 0, n, 0);
        for (int k = 0; k < basis.size; k++) Strips.fma(step[k], descent[k], size, size, n);
        if (curve.isBounded()) distrustAtBounds(start, trial, n);
        for (int lane = 0; lane < n; lane++) {
            if (size[lane] <= MOST_SIZE * stepSize[lane]) continue;
            size[lane] = stepSize[lane];
            for (double[] strip : step) strip[lane] = 0;
        }
        for (int j = 0; j < trial.length; j++) basis.addChange(j, step, trial[j], n);
    }

    /** The expansion knows nothing of bounds, so it does not serve a lane that starts at one, has met one or would. */
    private void distrustAtBounds(double[] start, double[][] trial, int n) {
        for (int j = 0; j < trial.length; j++) {
            double[] corrected = changes[j];
            System.arraycopy(trial[j], 0, corrected, 0, n);
            basis.addChange(j, step, corrected, n);
            for (int lane = 0; lane < n; lane++) {
                if (!(isInside(j, start[j]) && isInside(j, trial[j][lane]) && isInside(j, corrected[lane])))
                    size[lane] = Double.NaN;
            }
        }
    }

    private boolean isInside(int parameter, double value) {
        return value > curve.lower[parameter] && value < curve.upper[parameter];
    }
}
