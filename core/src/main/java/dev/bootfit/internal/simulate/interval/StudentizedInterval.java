package dev.bootfit.internal.simulate.interval;

import dev.bootfit.internal.engine.summary.Ranks;
import dev.bootfit.internal.simulate.replicate.Evidence;
import dev.bootfit.internal.simulate.replicate.Task;
import dev.bootfit.result.Limits;
import java.util.function.DoubleSupplier;

/** The estimate less its standard error times the opposite quantile of the pivots. */
public final class StudentizedInterval implements IntervalRule {
    @Override
    public Limits limits(Tails tails, Evidence evidence, int quantity, DoubleSupplier error) {
        Ranks pivots = evidence.ranks(Task.PIVOTS, quantity);
        double estimate = evidence.centre.estimates[quantity];
        double unit = error.getAsDouble();
        return Limit.interval(
                tails.upper(pivots).map(estimate, -unit), tails.lower(pivots).map(estimate, -unit));
    }
}
