package dev.bootfit.resample;

import dev.bootfit.fit.Estimate;
import dev.bootfit.fit.Fit;
import dev.bootfit.fit.Recommendation;
import dev.bootfit.internal.simulate.interval.Discrepancy;
import dev.bootfit.result.Limits;
import java.util.List;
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
    /** The Monte Carlo error is too large to tell, a limit is withheld, no check could be made, or the effect of a failed check is not known. */
    UNDECIDED;

    /** What the checks alone say of a quantity's covariance limits. It is never {@link #HOLDS}, since that takes a simulation. */
    public static Verdict ofChecks(Fit fit, String name, double level, Recommendation recommended) {
        Estimate estimate = fit.estimate(name);
        double halfWidth = fit.coverageFactor(name, level) * estimate.standardError();
        Verdict verdict = ofChecks(
                estimate.value(),
                halfWidth,
                new Limits(recommended.allowed().lower(), recommended.allowed().upper()));
        // The limits to quote may have been widened for clusters, although a check alone would narrow them.
        boolean widened = recommended.limits().upper() - recommended.limits().lower() > 2.1 * halfWidth;
        return verdict == TOO_WIDE && widened && !recommended.reasons().contains("bias") ? UNDECIDED : verdict;
    }

    static Verdict ofChecks(double estimate, double halfWidth, Limits allowed) {
        Verdict verdict =
                of(Discrepancy.of(estimate, halfWidth, new Limits(allowed.lower(), allowed.upper(), 0, 0, List.of())));
        return verdict == HOLDS ? UNDECIDED : verdict;
    }

    static Verdict of(Discrepancy found) {
        if (found.isWidening()) return TOO_NARROW;
        if (found.isClearlySmall()) return HOLDS;
        if (!found.isClearlyLarge()) return UNDECIDED;
        return found.isShift() ? SKEWED : TOO_WIDE;
    }

    /** Its name in reports, such as {@code too-narrow}. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
