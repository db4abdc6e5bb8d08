package dev.bootfit.internal.limits.residual;

import dev.bootfit.internal.engine.random.Distributions;
import dev.bootfit.internal.engine.random.Xoshiro;
import java.util.Arrays;

/**
 * Coarse readings as normal deviates. A reading says only which step of the scale its value fell in, so its residual is drawn from the part of a
 * normal distribution within that step, as Dunn and Smyth (1996) do for counts. The readings themselves are the seed.
 */
public final class RoundedScores {
    private RoundedScores() {}

    /** {@code unit} is the size in y of a residual of 1. The fit comes back as it is unless the readings go in steps at least as large as their scatter. */
    public static Linearised of(Linearised model, double[] y, double unit) {
        double scatter = Math.sqrt(model.variance());
        double step = step(y, unit * scatter) / unit;
        if (step == 0) return model;
        // Sheppard's correction takes the rounding out of the variance. It fails for noise under a quarter of a step.
        double sigma = Math.sqrt(Math.max(model.variance() - step * step / 12, step * step / 16));
        Xoshiro random = new Xoshiro(Arrays.hashCode(y));
        double[] scores = new double[y.length];
        for (int i = 0; i < y.length; i++) {
            double size = Math.abs(model.residuals[i]);
            double near = Distributions.normalCdf(-(size - step / 2) / sigma);
            double far = Distributions.normalCdf(-(size + step / 2) / sigma);
            double tail = far + random.uniform() * (near - far);
            double score = tail > 1e-12 ? -sigma * Distributions.normalQuantile(tail) : size - step / 2;
            scores[i] = model.residuals[i] < 0 ? -score : score;
        }
        return model.with(scores);
    }

    /** The greatest common divisor of the readings' differences, by Euclid's method; 0 if it is under {@code least}. */
    private static double step(double[] y, double least) {
        double step = 0;
        for (double reading : y) {
            double rest = Math.abs(reading - y[0]);
            while (rest > 1e-6 * least) {
                double next = Math.abs(Math.IEEEremainder(step, rest));
                step = rest;
                rest = next;
            }
            if (step > 0 && step < least) return 0;
        }
        return step;
    }
}
