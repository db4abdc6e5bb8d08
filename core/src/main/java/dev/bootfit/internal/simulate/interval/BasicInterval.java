package dev.bootfit.internal.simulate.interval;

import dev.bootfit.internal.engine.summary.Ranks;
import dev.bootfit.internal.simulate.replicate.Evidence;
import dev.bootfit.internal.simulate.replicate.Task;
import dev.bootfit.result.Limits;
import java.util.function.DoubleSupplier;

/** The quantiles of the replicates, reflected in the estimate. */
public final class BasicInterval implements IntervalRule {
    @Override
    public Limits limits(Tails tails, Evidence evidence, int quantity, DoubleSupplier error) {
        Ranks values = evidence.ranks(Task.VALUES, quantity);
        double estimate = evidence.centre.estimates[quantity];
        return Limit.interval(
                tails.upper(values).map(2 * estimate, -1), tails.lower(values).map(2 * estimate, -1));
    }
}
