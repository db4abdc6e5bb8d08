package dev.bootfit.internal.solve;

import dev.bootfit.internal.problem.CovarianceRoot;
import dev.bootfit.internal.problem.Problem;
import dev.bootfit.internal.problem.Sample;
import dev.bootfit.internal.support.Doubles;
import dev.bootfit.internal.sweep.Mapping;
import java.util.Optional;

/**
 * Least squares with one quantity held at a value, by steps that keep the covariance of a nearby fit. A step costs only Jᵀr, so
 * with many parameters it is far cheaper than a {@link CarefulSolver}, to which it leaves whatever it does not settle briskly.
 */
public final class ChordSolver {
    private static final int MOST_STEPS = 30;

    private final Residuals residuals;
    private final Mapping value;
    private final Mapping gradient;

    /** The mappings give the quantity, and its derivatives, from the parameters. */
    public ChordSolver(Problem problem, Mapping value, Mapping gradient) {
        residuals = new Residuals(problem, Restraint.NONE);
        this.value = value;
        this.gradient = gradient;
    }

    /** The solution has no covariance. */
    public Optional<Solution> solve(Sample sample, double[][] root, double[] start, double target) {
        residuals.use(sample, 0);
        CovarianceRoot metric = CovarianceRoot.of(root);
        double[] values = start.clone();
        double last = Double.POSITIVE_INFINITY;
        for (int step = 0; step < MOST_STEPS; step++) {
            double loss = residuals.evaluate(values);
            double[] descent = residuals.descent();
            double[] slopes = gradient.apply(values);
            double[] free = alongColumns(root, descent);
            double[] pull = alongColumns(root, slopes);
            double[] move = free.clone();
            Doubles.addMultiple(
                    move, (target - value.apply(values)[0] - Doubles.dot(pull, free)) / Doubles.dot(pull, pull), pull);
            double size = Doubles.dot(move, move);
            if (!(size < (step < 3 ? 2 : 0.5) * last)) return Optional.empty();
            for (int j = 0; j < values.length; j++) values[j] += Doubles.dot(root[j], move);
            if (step > 0 && size <= 1e-9 * loss / sample.size())
                return Optional.of(new Solution(
                        Outcome.CONVERGED, values, loss - 2 * Doubles.dot(free, move) + size, metric, step));
            last = size;
        }
        return Optional.empty();
    }

    /** Tᵀv, row by row, passing over the zeros of v. */
    private static double[] alongColumns(double[][] root, double[] vector) {
        double[] sum = new double[root[0].length];
        for (int j = 0; j < vector.length; j++) if (vector[j] != 0) Doubles.addMultiple(sum, vector[j], root[j]);
        return sum;
    }
}
