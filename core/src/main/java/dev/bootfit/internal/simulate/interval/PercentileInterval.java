package dev.bootfit.internal.simulate.interval;

import dev.bootfit.fit.Interval;
import dev.bootfit.internal.simulate.replicate.Evidence;
import dev.bootfit.internal.simulate.replicate.Task;
import java.util.function.DoubleSupplier;

/** The quantiles of the replicates. */
public final class PercentileInterval implements IntervalRule {
    @Override
    public Interval limits(Tails tails, Evidence evidence, int quantity, DoubleSupplier error) {
        return tails.percentile(evidence.ranks(Task.VALUES, quantity));
    }
}
