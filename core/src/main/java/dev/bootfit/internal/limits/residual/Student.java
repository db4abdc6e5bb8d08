package dev.bootfit.internal.limits.residual;

import dev.bootfit.internal.engine.random.Distributions;
import dev.bootfit.internal.engine.support.Doubles;

/** Quantiles of Student's t and of mixtures of it, quick enough to be taken in every repetition of a study.  */
public final class Student {

    private Student() {}

    /** Degrees of freedom that are not whole are rounded down by under 1 %, so that few quantiles are ever worked out. */
    public static double factor(double level, double dof) {
        double rounded =
                dof == Math.rint(dof) ? dof : Double.longBitsToDouble(Double.doubleToLongBits(dof) & (-1L << 45));
        return Distributions.twoSided(level, rounded);
    }

    /** The half-width that holds {@code level} of a mixture of t distributions about 0. It is exact if their scales are all alike. */
    public static double halfWidth(double level, double dof, double[] weights, double[] scales) {
        double t = factor(level, dof);
        double target = tail(t, dof);
        int[] ends = Doubles.extremes(scales);
        double low = t * scales[ends[0]];
        double high = t * scales[ends[1]];
        while (high > 1.002 * low && low > 0) {
            double middle = Math.sqrt(low) * Math.sqrt(high);
            double sum = 0;
            for (int m = 0; m < weights.length; m++) sum += weights[m] * tail(middle / scales[m], dof);
            if (sum > target) low = middle;
            else high = middle;
            if (Double.isInfinite(middle)) break;
        }
        return (low + high) / 2;
    }

    /** In proportion to the tail of t, by the normal deviate of Wallace (1959) and the bound of Börjesson and Sundberg (1979). */
    private static double tail(double t, double dof) {
        double z = Math.sqrt(dof * StrictMath.log1p(t * t / dof)) * (8 * dof + 1) / (8 * dof + 3);
        return StrictMath.exp(-z * z / 2) / (0.661 * z + 0.339 * Math.sqrt(z * z + 5.51));
    }
}
