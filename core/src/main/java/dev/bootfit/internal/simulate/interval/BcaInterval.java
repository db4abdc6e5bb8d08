package dev.bootfit.internal.simulate.interval;

import dev.bootfit.internal.engine.random.Distributions;
import dev.bootfit.internal.engine.summary.Quantiles;
import dev.bootfit.internal.engine.summary.Ranks;
import dev.bootfit.internal.simulate.replicate.Evidence;
import dev.bootfit.internal.simulate.replicate.Task;
import dev.bootfit.result.Limits;
import dev.bootfit.result.Note;
import java.util.function.DoubleSupplier;

/** Quantiles corrected for bias and acceleration (Efron 1987). */
public final class BcaInterval implements IntervalRule {
    @Override
    public Limits limits(Tails tails, Evidence evidence, int quantity, DoubleSupplier error) {
        Ranks values = evidence.ranks(Task.VALUES, quantity);
        double estimate = evidence.centre.estimates[quantity];
        double acceleration = evidence.acceleration(quantity);
        if (values.size() == 0 || values.missing() > tails.tail() * (double) (values.size() + values.missing()))
            return tails.percentile(values);
        // Replicates that are level with the estimate, to within rounding, count half. That makes the limits of −θ
        // mirror those of θ.
        double spread = Quantiles.at(values, 0.9) - Quantiles.at(values, 0.1);
        double rounding = 4 * Math.ulp(estimate) + (Double.isFinite(spread) ? 1e-8 * spread : 0);
        double share = (values.below(estimate - rounding) + values.below(estimate + rounding)) / (2.0 * values.size());
        if (share == 0 || share == 1)
            return Limits.withheld(Note.of("one-sided", "withheld: every replicate lies on one side of the estimate"));
        return Limit.interval(
                end(tails, values, share, acceleration, true), end(tails, values, share, acceleration, false));
    }

    private static Limit end(Tails tails, Ranks values, double share, double acceleration, boolean lower) {
        double z0 = Distributions.normalQuantile(share);
        double z = z0 + Distributions.normalQuantile(lower ? tails.tail() : 1 - tails.tail());
        double shrink = 1 - acceleration * z;
        if (shrink <= 0)
            return Limit.withheld(
                    Note.of("large-acceleration", "withheld: the acceleration is too large for this level"));
        double p = Distributions.normalCdf(z0 + z / shrink);
        Limit limit = Limit.of(values, p, lower, tails.withErrors());
        // The bias correction is itself simulated, from the same replicates as the quantile.
        double gain = Distributions.normalDensity(z0 + z / shrink)
                * (1 + 1 / (shrink * shrink))
                / Distributions.normalDensity(z0);
        double variance = p * (1 - p) + gain * gain * share * (1 - share) - 2 * gain * (Math.min(p, share) - p * share);
        return new Limit(limit.value(), limit.mcse() * Math.sqrt(variance / (p * (1 - p))), limit.notes());
    }
}
