package dev.bootfit.internal.simulate.interval;

import dev.bootfit.internal.engine.summary.Quantiles;
import dev.bootfit.internal.engine.summary.Ranks;
import dev.bootfit.internal.simulate.replicate.Evidence;
import dev.bootfit.internal.simulate.replicate.Task;
import dev.bootfit.result.Limits;
import dev.bootfit.result.Note;
import java.util.function.DoubleSupplier;

/** Percentile limits at the levels that a second level of replicates shows to give the stated coverage. */
public final class DoubleInterval implements IntervalRule {
    @Override
    public Limits limits(Tails tails, Evidence evidence, int quantity, DoubleSupplier error) {
        Ranks values = evidence.ranks(Task.VALUES, quantity);
        Ranks levels = evidence.ranks(Task.LEVELS, quantity);
        int inner = evidence.scheme.inner();
        Limit[] ends = {tails.lower(levels), tails.upper(levels)};
        for (int side = 0; side < 2; side++) {
            double p = ends[side].value();
            if (Double.isNaN(p)) continue;
            if (Math.min(p, 1 - p) < 1.0 / (inner + 1)) {
                ends[side] = Limit.withheld(Note.of(
                        "few-inner-replicates",
                        "withheld: no percentile that the inner replicates resolve gives this coverage"));
                continue;
            }
            Limit limit = Limit.of(values, p, side == 0, tails.withErrors());
            double moved = tails.withErrors()
                    ? (Quantiles.at(values, Math.min(1, p + ends[side].mcse()))
                                    - Quantiles.at(values, Math.max(0, p - ends[side].mcse())))
                            / 2
                    : Double.NaN;
            ends[side] =
                    new Limit(limit.value(), Math.sqrt(limit.mcse() * limit.mcse() + moved * moved), limit.notes());
        }
        return Limit.interval(ends[0], ends[1]);
    }
}
