package dev.bootfit.internal.limits.residual;

import dev.bootfit.internal.engine.random.Distributions;
import dev.bootfit.internal.engine.support.Doubles;
import org.hipparchus.util.FastMath;

/** Quantiles of Student's t and of mixtures of it, quick enough to be taken in every repetition of a study.  */
public final class Student {

    private Student() {}

    /** Degrees of freedom that are not whole are rounded down by under 1 %, so that few quantiles are ever worked out. */
    public static double factor(double level, double dof) {
        double rounded =
                dof == Math.rint(dof) ? dof : Double.longBitsToDouble(Double.doubleToLongBits(dof) & (-1L << 45));
        return Distributions.twoSided(level, rounded);
    }

    /** A mixture of t distributions about 0, and its limits. They are exact if all its parts have the same. */
    public static final class Mixture {
        private final double[] weights, scales, dofs;

        /** The half-width of each part, and its tail there. */
        private final double[] own, tails;

        /** The weights need not add up to 1. */
        public Mixture(double level, double[] weights, double[] scales, double[] dofs) {
            this.weights = weights;
            this.scales = scales;
            this.dofs = dofs;
            own = new double[weights.length];
            tails = new double[weights.length];
            double t = 0;
            for (int m = 0; m < own.length; m++) {
                boolean asLast = m > 0 && dofs[m] == dofs[m - 1];
                if (!asLast) t = factor(level, dofs[m]);
                own[m] = t * scales[m];
                tails[m] = asLast ? tails[m - 1] : tail(t, dofs[m]);
            }
        }

        /** The half-width of one part. */
        public double own(int part) {
            return own[part];
        }

        /** Whether the mixture's half-width is more than this. */
        public boolean reaches(double halfWidth) {
            double excess = 0;
            for (int m = 0; m < own.length; m++)
                excess += weights[m] * (tail(halfWidth / scales[m], dofs[m]) / tails[m] - 1);
            return excess > 0;
        }

        public double halfWidth() {
            int[] ends = Doubles.extremes(own);
            double low = own[ends[0]];
            double high = own[ends[1]];
            while (high > 1.002 * low && low > 0) {
                double middle = Math.sqrt(low) * Math.sqrt(high);
                if (reaches(middle)) low = middle;
                else high = middle;
                if (Double.isInfinite(middle)) break;
            }
            return (low + high) / 2;
        }
    }

    /** In proportion to the tail of t, by the normal deviate of Wallace (1959) and the bound of Börjesson and Sundberg (1979). */
    private static double tail(double t, double dof) {
        double z = Double.isInfinite(dof)
                ? t
                : Math.sqrt(dof * FastMath.log(1 + t * t / dof)) * (8 * dof + 1) / (8 * dof + 3);
        return FastMath.exp(-z * z / 2) / (0.661 * z + 0.339 * Math.sqrt(z * z + 5.51));
    }
}
