package dev.bootfit.resample;

import dev.bootfit.fit.Estimate;
import dev.bootfit.fit.Fit;
import dev.bootfit.fit.Interval;
import dev.bootfit.fit.Recommendation;
import java.util.Locale;

/**
 * Whether analytic limits agree with simulated ones, and with those that allow for any check that failed.
 *
 * <p>With h the analytic half-width, the ends are off by (estimate − lower)/h − 1 and (upper − estimate)/h − 1. Each
 * may be off by a tenth.
 */
public enum Verdict {
    /** Both ends agree, by more than twice their Monte Carlo error, and no check counts against the quantity. */
    HOLDS,
    /** An end is off, mostly because the simulated interval is wider. */
    TOO_NARROW,
    /** An end is off, mostly because the simulated interval is narrower. */
    TOO_WIDE,
    /** An end is off, mostly because the simulated interval is shifted. */
    SKEWED,
    /** The Monte Carlo error is too large to tell, a limit is withheld, or the effect of a failed check is not known. */
    UNDECIDED;

    private static final double TOLERANCE = 0.1;

    /** What the checks alone say of a quantity's covariance limits. It is never {@link #HOLDS}, since that takes a simulation. */
    public static Verdict ofChecks(Fit fit, String name, double level, Recommendation recommended) {
        Estimate estimate = fit.estimate(name);
        Verdict verdict =
                of(estimate.value(), fit.coverageFactor(name, level) * estimate.standardError(), recommended.allowed());
        return verdict == HOLDS ? UNDECIDED : verdict;
    }

    static Verdict of(double estimate, double halfWidth, Interval simulated) {
        double below = (estimate - simulated.lower()) / halfWidth - 1;
        double above = (simulated.upper() - estimate) / halfWidth - 1;
        if (Double.isInfinite(below) || Double.isInfinite(above)) return TOO_NARROW;
        double belowError = 2 * simulated.lowerMcse() / halfWidth;
        double aboveError = 2 * simulated.upperMcse() / halfWidth;
        if (Math.abs(below) + belowError <= TOLERANCE && Math.abs(above) + aboveError <= TOLERANCE) return HOLDS;
        boolean off = Math.abs(below) - belowError > TOLERANCE || Math.abs(above) - aboveError > TOLERANCE;
        if (!off || Double.isNaN(below + above)) return UNDECIDED;
        if (Math.abs(above - below) > Math.abs(above + below)) return SKEWED;
        return above + below > 0 ? TOO_NARROW : TOO_WIDE;
    }

    /** Its name in reports, such as {@code too-narrow}. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
