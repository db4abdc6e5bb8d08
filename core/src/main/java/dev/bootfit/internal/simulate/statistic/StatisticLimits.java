package dev.bootfit.internal.simulate.statistic;

import dev.bootfit.internal.simulate.interval.Intervals;
import dev.bootfit.internal.simulate.interval.StudentizedInterval;
import dev.bootfit.internal.simulate.interval.Tails;
import dev.bootfit.internal.simulate.replicate.Evidence;
import dev.bootfit.internal.simulate.scheme.Scheme;
import dev.bootfit.result.Limits;
import java.util.function.DoubleSupplier;
import java.util.function.Function;

/**
 * Which limits to quote for a statistic: studentized ones on a small sample, and otherwise the scheme's usual ones. Medians and other quantiles get
 * percentile limits.
 *
 * @param kind the name of their kind
 */
public record StatisticLimits(String kind, Limits limits) {
    /** Up to so many rows or clusters, studentized limits are clearly better than BCa ones, and cheap. */
    private static final int SMALL_SAMPLE = 200;

    /** {@code ofKind} gives the limits of the kind that has a name, and {@code error} the standard error of the data. */
    public static StatisticLimits recommended(
            StatisticSubject statistics,
            Evidence evidence,
            Tails tails,
            int quantity,
            DoubleSupplier error,
            Function<String, Limits> ofKind) {
        String usual = evidence.scheme.kind().usualInterval();
        if (!usual.equals("bca")) return new StatisticLimits(usual, ofKind.apply(usual));
        if (studentizes(statistics, evidence.scheme, quantity)) {
            Limits limits = Intervals.of(new StudentizedInterval(), tails, evidence.withFewPivots(), quantity, error);
            if (isWhole(limits)) return new StatisticLimits("studentized", limits);
        }
        Limits corrected = statistics.isSmooth(quantity) ? ofKind.apply(usual) : null;
        return corrected != null && isWhole(corrected)
                ? new StatisticLimits(usual, corrected)
                : new StatisticLimits("percentile", ofKind.apply("percentile"));
    }

    /** Whether they are studentized, where those are whole. */
    public static boolean studentizes(StatisticSubject statistics, Scheme scheme, int quantity) {
        return scheme.kind().usualInterval().equals("bca")
                && statistics.isSmooth(quantity)
                && !statistics.usesCorrelation(quantity)
                && scheme.units(statistics.size()).size() <= SMALL_SAMPLE;
    }

    private static boolean isWhole(Limits limits) {
        return Double.isFinite(limits.upper() - limits.lower());
    }
}
