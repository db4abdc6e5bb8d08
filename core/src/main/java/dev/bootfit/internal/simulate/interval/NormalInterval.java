package dev.bootfit.internal.simulate.interval;

import dev.bootfit.internal.engine.random.Distributions;
import dev.bootfit.internal.engine.summary.Moments;
import dev.bootfit.internal.engine.summary.Ranks;
import dev.bootfit.internal.simulate.replicate.Evidence;
import dev.bootfit.internal.simulate.replicate.Task;
import dev.bootfit.result.Limits;
import dev.bootfit.result.Note;
import java.util.List;
import java.util.function.DoubleSupplier;

/** The estimate less the bias, ± the normal multiple of the replicates' standard deviation. */
public final class NormalInterval implements IntervalRule {
    @Override
    public Limits limits(Tails tails, Evidence evidence, int quantity, DoubleSupplier error) {
        Ranks values = evidence.ranks(Task.VALUES, quantity);
        double estimate = evidence.centre.estimates[quantity];
        Moments m = values.moments();
        if (m.count() < (1 - tails.tail() / 10) * (double) (values.size() + values.missing()))
            return Limits.withheld(Note.of(
                    "failed-replicates",
                    "withheld: too many replicates have no finite value for a standard deviation to mean much"));
        double z = Distributions.normalQuantile(1 - tails.tail());
        double variance = m.meanError() * m.meanError() + z * z * m.sdError() * m.sdError();
        double shared = z * m.skewness() * m.meanError() * m.meanError();
        double middle = 2 * estimate - m.mean();
        return new Limits(
                middle - z * m.sd(),
                middle + z * m.sd(),
                Math.sqrt(variance + shared),
                Math.sqrt(variance - shared),
                m.isHeavyTailed()
                        ? List.of(Note.of("heavy-tails", "unreliable: the standard deviation is unstable"))
                        : List.of());
    }
}
