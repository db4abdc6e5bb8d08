package dev.bootfit.internal.residual;

import dev.bootfit.internal.random.Distributions;
import dev.bootfit.internal.random.Xoshiro;
import java.util.Arrays;
import org.hipparchus.special.Gamma;

/** Counts as normal deviates: the randomised quantile residuals of Dunn and Smyth (1996). The counts themselves are the seed. */
public final class CountScores {
    /** Above this mean, the two-thirds power of a count is as good as normal. */
    private static final double LARGE = 40;

    private CountScores() {}

    public static double[] of(double[] counts, double[] means) {
        Xoshiro random = new Xoshiro(Arrays.hashCode(counts));
        double[] scores = new double[means.length];
        for (int i = 0; i < scores.length; i++) scores[i] = of(counts[i], means[i], random.uniform());
        return scores;
    }

    private static double of(double count, double mean, double uniform) {
        if (!(mean > 1e-12)) return Distributions.normalQuantile(uniform);
        if (mean > LARGE) {
            double root = StrictMath.cbrt(Math.max(0, count + uniform - 0.5) / mean);
            return 1.5 * (root * root - 1) * Math.sqrt(mean) + 1 / (6 * Math.sqrt(mean));
        }
        double below = count < 1 ? 0 : Gamma.regularizedGammaQ(count, mean);
        double share = below + uniform * (Gamma.regularizedGammaQ(count + 1, mean) - below);
        return Distributions.normalQuantile(Math.max(1e-15, Math.min(1 - 1e-15, share)));
    }
}
