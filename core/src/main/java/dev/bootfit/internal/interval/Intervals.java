package dev.bootfit.internal.interval;

import dev.bootfit.data.InputException;
import dev.bootfit.fit.Interval;
import dev.bootfit.internal.random.Distributions;
import dev.bootfit.internal.replicate.Evidence;
import dev.bootfit.internal.replicate.Task;
import dev.bootfit.internal.summary.Moments;
import dev.bootfit.internal.summary.Quantiles;
import dev.bootfit.internal.summary.Ranks;
import dev.bootfit.resample.IntervalKind;
import java.util.function.DoubleSupplier;

/** The bootstrap intervals, each with the Monte Carlo errors of its ends unless those are not wanted. */
public record Intervals(double level, boolean withErrors) {
    /** The standard deviation of the place where Brownian motion less t² is greatest (Groeneboom and Wellner 2001). */
    private static final double CHERNOFF_SD = 0.5134;

    private static final int MOST_WINDOWS = 20_000;

    /** Any kind that rests on replicates alone. {@code error} gives the standard error that pivots are scaled by. */
    public Interval of(IntervalKind kind, Evidence evidence, int quantity, DoubleSupplier error) {
        Ranks values = evidence.ranks(Task.VALUES, quantity);
        double estimate = evidence.centre.estimates[quantity];
        if (evidence.scheme.isJackknife()) return jackknife(values, estimate);
        if (withErrors && values.size() > 0 && values.missing() == 0 && values.at(0) == values.at(values.size() - 1)) {
            return new Interval(
                    values.at(0),
                    values.at(0),
                    0,
                    0,
                    "nothing varies: every replicate is the same, so these limits say nothing of the uncertainty");
        }
        return switch (kind) {
            case PERCENTILE -> percentile(values);
            case BASIC ->
                Limit.interval(
                        upper(values).map(2 * estimate, -1), lower(values).map(2 * estimate, -1));
            case NORMAL -> normal(values, estimate);
            case BCA -> bca(values, estimate, evidence.acceleration(quantity));
            case STUDENTIZED -> studentized(evidence.ranks(Task.PIVOTS, quantity), estimate, error.getAsDouble());
            case SHORTEST -> shortest(values);
            case DOUBLE -> calibrated(values, evidence.ranks(Task.LEVELS, quantity), evidence.scheme.inner());
            case COVARIANCE, PROFILE, CALIBRATED_PROFILE ->
                throw new InputException(kind + " limits need a fitted model; for a statistic use bca or another kind");
        };
    }

    public static Interval withheld(String note) {
        return new Interval(Double.NaN, Double.NaN, Double.NaN, Double.NaN, note);
    }

    public Interval percentile(Ranks values) {
        return Limit.interval(lower(values), upper(values));
    }

    /** The Δχ² that {@code level} of the replicates stay below. */
    public Limit threshold(Evidence evidence, int quantity) {
        return Limit.of(evidence.ranks(Task.DELTAS, quantity), level, false, withErrors);
    }

    private Limit lower(Ranks ranks) {
        return Limit.of(ranks, tail(), true, withErrors);
    }

    private Limit upper(Ranks ranks) {
        return Limit.of(ranks, 1 - tail(), false, withErrors);
    }

    private double tail() {
        return (1 - level) / 2;
    }

    private Interval studentized(Ranks pivots, double estimate, double error) {
        return Limit.interval(upper(pivots).map(estimate, -error), lower(pivots).map(estimate, -error));
    }

    private Interval jackknife(Ranks values, double estimate) {
        if (values.missing() > 0) return withheld("withheld: the estimate cannot be made without some of the rows");
        double half = Distributions.twoSided(level, (double) values.size() - 1)
                * values.moments().sd();
        double middle = 2 * estimate - values.moments().mean();
        return new Interval(middle - half, middle + half, 0, 0, "");
    }

    private Interval normal(Ranks values, double estimate) {
        Moments m = values.moments();
        if (m.count() < (1 - tail() / 10) * (double) (values.size() + values.missing()))
            return withheld("withheld: too many replicates have no finite value for a standard deviation to mean much");
        double z = Distributions.normalQuantile(1 - tail());
        double variance = m.meanError() * m.meanError() + z * z * m.sdError() * m.sdError();
        double shared = z * m.skewness() * m.meanError() * m.meanError();
        double middle = 2 * estimate - m.mean();
        return new Interval(
                middle - z * m.sd(),
                middle + z * m.sd(),
                Math.sqrt(variance + shared),
                Math.sqrt(variance - shared),
                m.isHeavyTailed() ? "unreliable: the standard deviation is unstable" : "");
    }

    private Interval bca(Ranks values, double estimate, double acceleration) {
        if (values.size() == 0) return percentile(values);
        double share = (double) values.below(estimate) / values.size();
        // At a bound none lies below and many lie level; those then count half.
        if (share == 0) share = 0.5 * values.below(Math.nextUp(estimate)) / values.size();
        if (share == 0 || share == 1) return withheld("withheld: every replicate lies on one side of the estimate");
        return Limit.interval(bcaEnd(values, share, acceleration, true), bcaEnd(values, share, acceleration, false));
    }

    private Limit bcaEnd(Ranks values, double share, double acceleration, boolean lower) {
        double z0 = Distributions.normalQuantile(share);
        double z = z0 + Distributions.normalQuantile(lower ? tail() : 1 - tail());
        double shrink = 1 - acceleration * z;
        if (shrink <= 0) return Limit.withheld("withheld: the acceleration is too large for this level");
        double p = Distributions.normalCdf(z0 + z / shrink);
        Limit limit = Limit.of(values, p, lower, withErrors);
        // The bias correction is itself simulated, from the same replicates as the quantile.
        double gain = Distributions.normalDensity(z0 + z / shrink)
                * (1 + 1 / (shrink * shrink))
                / Distributions.normalDensity(z0);
        double variance = p * (1 - p) + gain * gain * share * (1 - share) - 2 * gain * (Math.min(p, share) - p * share);
        return new Limit(limit.value(), limit.mcse() * Math.sqrt(variance / (p * (1 - p))), limit.note());
    }

    /** Percentile limits at the levels that the second level of replicates shows to give the stated coverage. */
    private Interval calibrated(Ranks values, Ranks levels, int inner) {
        Limit[] ends = {lower(levels), upper(levels)};
        for (int side = 0; side < 2; side++) {
            double p = ends[side].value();
            if (Double.isNaN(p)) continue;
            if (Math.min(p, 1 - p) < 1.0 / (inner + 1)) {
                ends[side] =
                        Limit.withheld("withheld: no percentile that the inner replicates resolve gives this coverage");
                continue;
            }
            Limit limit = Limit.of(values, p, side == 0, withErrors);
            double moved = withErrors
                    ? (Quantiles.at(values, Math.min(1, p + ends[side].mcse()))
                                    - Quantiles.at(values, Math.max(0, p - ends[side].mcse())))
                            / 2
                    : Double.NaN;
            ends[side] = new Limit(limit.value(), Math.sqrt(limit.mcse() * limit.mcse() + moved * moved), limit.note());
        }
        return Limit.interval(ends[0], ends[1]);
    }

    /** The narrowest window that holds {@code level} of all the replicates, with failed ones taken to lie outside it. */
    public Interval shortest(Ranks values) {
        long span = (long) Math.ceil(level * (double) (values.size() + values.missing()));
        long room = values.size() - span;
        if (room < 2)
            return withheld(
                    values.missing() > 0
                            ? "withheld: " + values.missing() + " replicates failed, enough to fill the tails"
                            : "withheld: too few replicates; run more");
        long best = 0;
        for (long k = 0; k < room; k += 1 + room / MOST_WINDOWS)
            if (!(width(values, k, span) >= width(values, best, span))) best = k;
        String note = values.missing() > 0.02 * room
                ? "widened as if all " + values.missing() + " failed replicates lay outside"
                : "";
        double[] errors = {Double.NaN, Double.NaN};
        for (int side = 0; withErrors && side < 2; side++) {
            double rank = (double) (best + side * span + 1);
            errors[side] = Quantiles.slope(values, rank)
                    * Math.sqrt(rank * (1 - rank / values.size()) + wander(values, best, span, room) + 1);
        }
        return new Interval(
                values.at(best),
                values.at(best + span),
                errors[0],
                errors[1],
                Double.isFinite(width(values, best, span)) ? note : "open: too many replicates have no finite value");
    }

    private static double width(Ranks values, long from, long span) {
        return values.at(from + span) - values.at(from);
    }

    /** The variance of the window's place, in ranks. The width is flat about its minimum, so the error falls only as N^−⅓. */
    private static double wander(Ranks values, long best, long span, long room) {
        long reach = Math.min(best, room - 1 - best) * 2 / 3;
        if (reach < 2) return 0;
        double bend =
                (width(values, best - reach, span) + width(values, best + reach, span) - 2 * width(values, best, span))
                        / (2.0 * reach * reach);
        double noise = Math.sqrt(2) * Quantiles.slope(values, (double) best + 1);
        double sd = Math.min((double) room / 4, CHERNOFF_SD * StrictMath.pow(noise / bend, 2.0 / 3));
        return Double.isNaN(sd) ? 0 : sd * sd;
    }
}
