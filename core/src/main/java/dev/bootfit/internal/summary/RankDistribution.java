package dev.bootfit.internal.summary;

import dev.bootfit.data.InputException;
import dev.bootfit.internal.interval.Limit;
import dev.bootfit.resample.Distribution;

/**
 * A distribution read from ranks.
 *
 * @param exact whether nothing was drawn at random
 */
public record RankDistribution(Ranks ranks, double estimate, boolean exact) implements Distribution {
    @Override
    public double mean() {
        return ranks.moments().mean();
    }

    @Override
    public double meanMcse() {
        return exact ? 0 : ranks.moments().meanError();
    }

    @Override
    public double bias() {
        return mean() - estimate;
    }

    @Override
    public double sd() {
        return ranks.moments().sd();
    }

    @Override
    public double sdMcse() {
        return exact ? 0 : ranks.moments().sdError();
    }

    @Override
    public double skewness() {
        return ranks.moments().skewness();
    }

    @Override
    public double skewnessMcse() {
        return Math.sqrt(6.0 / ranks.size());
    }

    @Override
    public boolean isUnstable() {
        return (!exact && ranks.moments().isHeavyTailed()) || ranks.moments().count() < ranks.size();
    }

    @Override
    public double quantile(double p) {
        return Limit.quantile(ranks, checked(p));
    }

    @Override
    public double quantileMcse(double p) {
        return Limit.quantileError(ranks, checked(p));
    }

    @Override
    public double shareBelow(double value) {
        return (double) ranks.below(value) / ranks.size();
    }

    private static double checked(double p) {
        if (!(p >= 0 && p <= 1)) throw new InputException("a quantile needs a share from 0 to 1; got " + p);
        return p;
    }
}
