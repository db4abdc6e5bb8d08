package dev.bootfit.internal.simulate.interval;

import dev.bootfit.internal.simulate.replicate.Evidence;
import dev.bootfit.internal.simulate.replicate.Task;
import dev.bootfit.result.Limits;
import java.util.function.DoubleSupplier;

/** The quantiles of the replicates. */
public final class PercentileInterval implements IntervalRule {
    @Override
    public Limits limits(Tails tails, Evidence evidence, int quantity, DoubleSupplier error) {
        return tails.percentile(evidence.ranks(Task.VALUES, quantity));
    }
}
