package dev.bootfit.internal.simulate.interval;

import dev.bootfit.internal.engine.random.Distributions;
import dev.bootfit.internal.engine.summary.Ranks;
import dev.bootfit.internal.simulate.replicate.Evidence;
import dev.bootfit.internal.simulate.replicate.Task;
import dev.bootfit.result.Limits;
import dev.bootfit.result.Note;
import java.util.List;
import java.util.function.DoubleSupplier;

/** The estimate less the jackknife's bias, ± Student's multiple of its standard error. */
public final class JackknifeInterval implements IntervalRule {
    @Override
    public Limits limits(Tails tails, Evidence evidence, int quantity, DoubleSupplier error) {
        Ranks values = evidence.ranks(Task.VALUES, quantity);
        double estimate = evidence.centre.estimates[quantity];
        if (values.missing() > 0)
            return Limits.withheld(
                    Note.of("failed-replicates", "withheld: the estimate cannot be made without some of the rows"));
        double half = Distributions.twoSided(tails.level(), (double) values.size() - 1)
                * values.moments().sd();
        double middle = 2 * estimate - values.moments().mean();
        return new Limits(middle - half, middle + half, 0, 0, List.of());
    }
}
