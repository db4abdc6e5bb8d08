package dev.bootfit.study;

import dev.bootfit.internal.engine.random.Distributions;
import dev.bootfit.internal.engine.summary.Quantiles;
import dev.bootfit.internal.engine.summary.Ranks;

/**
 * A simulated figure. It is NaN if it does not exist.
 *
 * @param mcse its Monte Carlo standard error
 */
public record Measure(double value, double mcse) {
    static final Measure NONE = new Measure(Double.NaN, Double.NaN);

    static Measure share(long count, long total) {
        double share = (double) count / total;
        return new Measure(share, Math.sqrt(share * (1 - share) / total));
    }

    static Measure mean(Ranks ranks) {
        return new Measure(ranks.moments().mean(), ranks.moments().meanError());
    }

    static Measure sd(Ranks ranks) {
        return new Measure(ranks.moments().sd(), ranks.moments().sdError());
    }

    static Measure median(Ranks ranks) {
        return new Measure(Quantiles.at(ranks, 0.5), Quantiles.error(ranks, 0.5));
    }

    /** Half the range that holds the middle 68.27 %: the standard deviation, for a normal distribution. */
    static Measure spread(Ranks ranks) {
        double tail = Distributions.normalCdf(-1);
        double low = Quantiles.error(ranks, tail);
        double high = Quantiles.error(ranks, 1 - tail);
        return new Measure(
                (Quantiles.at(ranks, 1 - tail) - Quantiles.at(ranks, tail)) / 2,
                Math.sqrt(low * low + high * high - 2 * low * high * tail / (1 - tail)) / 2);
    }

    Measure root() {
        return new Measure(Math.sqrt(value), value == 0 ? 0 : mcse / (2 * Math.sqrt(value)));
    }

    /** This over an independent figure, less 1. */
    Measure beyond(Measure other) {
        double ratio = value / other.value;
        return new Measure(ratio - 1, ratio * StrictMath.hypot(mcse / value, other.mcse / other.value));
    }
}
