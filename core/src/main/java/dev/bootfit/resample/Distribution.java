package dev.bootfit.resample;

import dev.bootfit.data.InputException;
import dev.bootfit.resample.internal.Limit;
import dev.bootfit.resample.internal.Ranks;

/** The simulated distribution of one quantity. Thread-safe. A figure that does not exist is NaN. */
public final class Distribution {
    private final Ranks ranks;
    private final double estimate;
    /** Whether nothing was drawn at random. */
    private final boolean exact;

    Distribution(Ranks ranks, double estimate, boolean exact) {
        this.exact = exact;
        this.ranks = ranks;
        this.estimate = estimate;
    }

    /** The mean of the finite values. */
    public double mean() {
        return ranks.moments().mean();
    }

    /** The Monte Carlo error of the mean, and so of the bias. */
    public double meanMcse() {
        return exact ? 0 : ranks.moments().meanError();
    }

    /** The mean less the estimate from the data. */
    public double bias() {
        return mean() - estimate;
    }

    /** The standard deviation of the finite values. */
    public double sd() {
        return ranks.moments().sd();
    }

    /** The Monte Carlo error of the standard deviation. */
    public double sdMcse() {
        return exact ? 0 : ranks.moments().sdError();
    }

    /** The third standardised moment. */
    public double skewness() {
        return ranks.moments().skewness();
    }

    /** The Monte Carlo error that the skewness would have for a normal distribution; heavier tails make it larger. */
    public double skewnessMcse() {
        return Math.sqrt(6.0 / ranks.size());
    }

    /** Whether the mean, sd and skewness are not to be relied on: the kurtosis is over 30, or some values are infinite. */
    public boolean isUnstable() {
        return (!exact && ranks.moments().isHeavyTailed()) || ranks.moments().count() < ranks.size();
    }

    /** The value with a share {@code p} of the successful replicates below it. */
    public double quantile(double p) {
        return Limit.quantile(ranks, checked(p));
    }

    /** The Monte Carlo error of a quantile. */
    public double quantileMcse(double p) {
        return Limit.quantileError(ranks, checked(p));
    }

    /** The share of the successful replicates that are less than a value. */
    public double shareBelow(double value) {
        return (double) ranks.below(value) / ranks.size();
    }

    private static double checked(double p) {
        if (!(p >= 0 && p <= 1)) throw new InputException("a quantile needs a share from 0 to 1; got " + p);
        return p;
    }
}
