package dev.bootfit.internal.solve.careful;

import dev.bootfit.internal.engine.summary.Outcome;
import dev.bootfit.internal.model.problem.CovarianceRoot;
import java.util.List;

/** Where a fit of one data set ended. The covariance is for unit variance of the normalised residuals. */
public final class Solution {
    public final Outcome outcome;
    public final double[] values;
    public final double loss;
    public final CovarianceRoot curvature;
    public final int iterations;

    /** The estimated parameters of the noise; none for most methods. */
    public final double[] noise;

    /** For a traced fit, each step: the evaluations so far, the loss, then the parameters. */
    public final List<double[]> trace;

    public Solution(Outcome outcome, double[] values, double loss, CovarianceRoot curvature, int iterations) {
        this(outcome, values, loss, curvature, iterations, List.of(), new double[0]);
    }

    public Solution(
            Outcome outcome,
            double[] values,
            double loss,
            CovarianceRoot curvature,
            int iterations,
            List<double[]> trace,
            double[] noise) {
        this.noise = noise;
        this.trace = List.copyOf(trace);
        this.outcome = outcome;
        this.values = values;
        this.loss = loss;
        this.curvature = curvature;
        this.iterations = iterations;
    }

    public static Solution failed(Outcome outcome, double[] values) {
        return new Solution(outcome, values, Double.NaN, CovarianceRoot.unknown(values.length), 0);
    }

    /** Lower loss wins; at equal loss a converged fit beats one that is not. */
    public boolean isBetterThan(Solution other) {
        if (Double.isNaN(loss) || Double.isNaN(other.loss)) return !Double.isNaN(loss);
        if (Math.abs(loss - other.loss) > 1e-7 * other.loss) return loss < other.loss;
        return outcome.usable && !other.outcome.usable;
    }

    public Solution withNoise(Outcome reached, double[] parameters) {
        return new Solution(reached, values, loss, curvature, iterations, trace, parameters);
    }
}
