package dev.bootfit.internal.solve.careful;

import dev.bootfit.internal.engine.summary.Outcome;
import dev.bootfit.internal.engine.support.Doubles;
import dev.bootfit.internal.engine.sweep.Mapping;
import dev.bootfit.internal.model.problem.CovarianceRoot;
import dev.bootfit.internal.model.problem.Curve;
import dev.bootfit.internal.model.problem.Problem;
import dev.bootfit.internal.model.problem.Sample;
import java.util.Arrays;
import java.util.Optional;

/**
 * Least squares with one quantity held at a value, by steps that keep the covariance of a nearby fit. A step costs only Jᵀr, so
 * with many parameters it is far cheaper than a {@link CarefulSolver}, to which it leaves whatever it does not settle briskly.
 */
public final class ChordSolver {
    private static final int MOST_STEPS = 30;

    /** With fewer parameters, a careful step costs hardly more. */
    private static final int FEWEST_PARAMETERS = 8;

    private final Curve curve;
    private final Residuals residuals;
    private final Mapping value;
    private final Mapping gradient;

    /** The mappings give the quantity, and its derivatives, from the parameters. */
    public ChordSolver(Problem problem, Mapping value, Mapping gradient) {
        curve = problem.curve();
        residuals = new Residuals(problem, Restraint.NONE);
        this.value = value;
        this.gradient = gradient;
    }

    /** Whether it can serve a problem, and would save work there. */
    public static boolean suits(Problem problem) {
        return problem.curve().size() >= FEWEST_PARAMETERS
                && (problem.criterion().isLeastSquares()
                        || (problem.criterion().descends()
                                && problem.criterion().adjustment() == null));
    }

    /** The root of the covariance that is left when a parameter is held. Steps by it do not move that parameter. */
    public static double[][] holding(double[][] root, int parameter) {
        double[] held = root[parameter];
        double[][] rest = new double[root.length][];
        for (int j = 0; j < rest.length; j++) {
            rest[j] = j == parameter ? new double[held.length] : root[j].clone();
            Doubles.addMultiple(rest[j], -Doubles.dot(rest[j], held) / Doubles.dot(held, held), held);
        }
        return rest;
    }

    /** The solution has no covariance. There is none if a step leaves the bounds. */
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
            if (curve.isBounded() && !Arrays.equals(values, curve.clip(values))) return Optional.empty();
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
