package dev.bootfit.internal.engine.random;

import dev.bootfit.data.InputException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.hipparchus.distribution.continuous.TDistribution;
import org.hipparchus.special.Beta;
import org.hipparchus.special.Erf;
import org.hipparchus.special.Gamma;
import org.jspecify.annotations.Nullable;

/** The tail areas and quantiles that limits need. */
public final class Distributions {
    private static final double ROOT_TWO = Math.sqrt(2);

    /** Quantiles by level and degrees of freedom. Finding one costs more than a small fit. */
    private static final Map<List<Double>, Double> STUDENT = new ConcurrentHashMap<>();

    private static final int MOST_KEPT = 10_000;

    private record Quantile(double level, double dof, double value) {}

    /** The last that was asked for, by its degrees of freedom. The limits of one data set ask hundreds of times. Threads may race, since each entry is whole. */
    private static final @Nullable Quantile[] LATEST = new Quantile[128];

    private Distributions() {}

    public static double checkedLevel(double level) {
        if (!(level > 0 && level < 1))
            throw new InputException("a confidence level must lie between 0 and 1, as 0.95 does; got " + level);
        return level;
    }

    public static double normalCdf(double z) {
        return Double.isNaN(z) ? z : Erf.erfc(-z / ROOT_TWO) / 2;
    }

    public static double normalQuantile(double p) {
        return ROOT_TWO * Erf.erfInv(2 * p - 1);
    }

    public static double normalDensity(double z) {
        return StrictMath.exp(-z * z / 2) / Math.sqrt(2 * Math.PI);
    }

    /** The t within ± which lies {@code level} of Student's distribution; infinite {@code dof} gives the normal. */
    public static double twoSided(double level, double dof) {
        int slot = (int) dof & (LATEST.length - 1);
        Quantile known = LATEST[slot];
        if (known == null || known.level != level || known.dof != dof) {
            known = new Quantile(level, dof, findTwoSided(level, dof));
            LATEST[slot] = known;
        }
        return known.value;
    }

    private static double findTwoSided(double level, double dof) {
        double z = ROOT_TWO * Erf.erfInv(checkedLevel(level));
        // The first term of Fisher's expansion, where the second is below 1e-10.
        if (dof > 1e6) return z + z * (z * z + 1) / (4 * dof);
        if (!(dof > 0)) return Double.NaN;
        if (STUDENT.size() > MOST_KEPT) STUDENT.clear();
        return STUDENT.computeIfAbsent(
                List.of(level, dof),
                unused -> new TDistribution(dof, 1e-12).inverseCumulativeProbability((1 + level) / 2));
    }

    /** The chance that χ² with so many degrees of freedom exceeds this. */
    public static double chiSquareTail(double chiSquare, double dof) {
        if (!(dof > 0) || Double.isNaN(chiSquare)) return Double.NaN;
        return Double.isInfinite(chiSquare) ? 0 : Gamma.regularizedGammaQ(dof / 2, chiSquare / 2);
    }

    public static double chiSquareQuantile(double p, double dof) {
        return 2 * gammaQuantile(p, dof / 2);
    }

    /** Found in the logarithm, since a small shape puts the lower quantiles far below any absolute tolerance. */
    public static double gammaQuantile(double p, double shape) {
        double least = StrictMath.log(Double.MIN_NORMAL);
        UnivariateFunction miss = log -> p < 0.5
                ? Gamma.regularizedGammaP(shape, StrictMath.exp(log)) / p - 1
                : 1 - Gamma.regularizedGammaQ(shape, StrictMath.exp(log)) / (1 - p);
        if (miss.value(least) >= 0) return Double.MIN_NORMAL;
        return StrictMath.exp(new BrentSolver(1e-15, 1e-13, 0)
                .solve(1000, miss, least, StrictMath.log(shape + 12 * Math.sqrt(shape) + 60)));
    }

    /** The chance that Student's t lies further from 0 than this. */
    public static double twoSidedTail(double t, double dof) {
        return ratioTail(t * t, 1, dof);
    }

    /** The chance that Fisher's F exceeds this. */
    public static double ratioTail(double f, double above, double below) {
        if (Double.isInfinite(f)) return 0;
        return below > 1e5
                ? chiSquareTail(f * above, above)
                : Beta.regularizedBeta(below / (below + above * f), below / 2, above / 2);
    }
}
