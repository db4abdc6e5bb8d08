package dev.bootfit.internal.simulate.interval;

import dev.bootfit.internal.engine.summary.Ranks;
import dev.bootfit.internal.simulate.replicate.Evidence;
import dev.bootfit.internal.simulate.replicate.Task;
import dev.bootfit.result.Limits;

/** A confidence level, and the quantiles that cut off its two tails, each with its Monte Carlo error unless that is not wanted. */
public record Tails(double level, boolean withErrors) {

    public Limits percentile(Ranks values) {
        return Limit.interval(lower(values), upper(values));
    }

    /** The Δχ² that {@code level} of the replicates stay below. */
    public Limit threshold(Evidence evidence, int quantity) {
        if (evidence.isBlind(quantity)) return Limit.withheld(Intervals.BLIND);
        return Limit.of(evidence.ranks(Task.DELTAS, quantity), level, false, withErrors);
    }

    Limit lower(Ranks ranks) {
        return Limit.of(ranks, tail(), true, withErrors);
    }

    Limit upper(Ranks ranks) {
        return Limit.of(ranks, 1 - tail(), false, withErrors);
    }

    double tail() {
        return (1 - level) / 2;
    }
}
