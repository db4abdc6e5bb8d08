package dev.bootfit.internal.engine.summary;

import dev.bootfit.data.InputException;

/** A distribution read from ranks. Each public package that reports one gives it the public interface. */
public class RankDistribution {
    private final Ranks ranks;
    private final double estimate;
    private final boolean exact;

    /** It is {@code exact} if nothing was drawn at random. */
    public RankDistribution(Ranks ranks, double estimate, boolean exact) {
        this.ranks = ranks;
        this.estimate = estimate;
        this.exact = exact;
    }

    public double mean() {
        return ranks.moments().mean();
    }

    public double meanMcse() {
        return exact ? 0 : ranks.moments().meanError();
    }

    public double bias() {
        return mean() - estimate;
    }

    public double sd() {
        return ranks.moments().sd();
    }

    public double sdMcse() {
        return exact ? 0 : ranks.moments().sdError();
    }

    public double skewness() {
        return ranks.moments().skewness();
    }

    public double skewnessMcse() {
        return Math.sqrt(6.0 / ranks.size());
    }

    public boolean isUnstable() {
        return (!exact && ranks.moments().isHeavyTailed()) || ranks.moments().count() < ranks.size();
    }

    public double quantile(double p) {
        return Quantiles.at(ranks, checked(p));
    }

    public double quantileMcse(double p) {
        return Quantiles.error(ranks, checked(p));
    }

    public double shareBelow(double value) {
        return (double) ranks.below(value) / ranks.size();
    }

    private static double checked(double p) {
        if (!(p >= 0 && p <= 1)) throw new InputException("a quantile needs a share from 0 to 1; got " + p);
        return p;
    }

    @Override
    public String toString() {
        return "mean " + mean() + ", sd " + sd() + ", skewness " + skewness() + ", of " + ranks.size() + " values";
    }
}
