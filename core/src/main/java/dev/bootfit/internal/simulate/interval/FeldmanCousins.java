package dev.bootfit.internal.simulate.interval;

import dev.bootfit.internal.engine.random.Distributions;
import dev.bootfit.internal.engine.summary.Ranks;
import dev.bootfit.internal.limits.profile.Profile;
import dev.bootfit.internal.procedure.FittedData;
import dev.bootfit.internal.simulate.replicate.Evidence;
import dev.bootfit.internal.simulate.replicate.NestedResampler;
import dev.bootfit.internal.simulate.replicate.Task;
import dev.bootfit.result.Limits;
import dev.bootfit.result.Note;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The values of a quantity that a likelihood-ratio test does not reject, where the test is simulated anew at each value (Feldman and Cousins 1998). The other parameters
 * are drawn from their best fit at that value. All values share their random numbers. It serves one thread.
 */
final class FeldmanCousins {
    /** The scan starts so far beyond the usual limits in √Δχ², and comes inward in these steps. With counts, the accepted values may have gaps. */
    private static final double BEYOND = 1.2, STEP = 0.15;

    private static final int HALVINGS = 6;

    /** More replicates would move a limit by under 0.005 standard errors. So many are tried first, since most values are far from the threshold. */
    private static final int MOST = 100_000, FIRST = 4000;

    /** Counts give replicates that equal the data, and their Δχ² differs only by the solver's tolerance. */
    private static final double TIE = 1e-4;

    private final FittedData data;
    private final int quantity;
    private final double level;
    private final long key;
    private final int replicates;
    private final Profile profile;
    private final NestedResampler all;
    private final @Nullable NestedResampler few;

    FeldmanCousins(FittedData data, Evidence evidence, int quantity, double level, long key) {
        this.data = data;
        this.quantity = quantity;
        this.level = level;
        this.key = key;
        replicates = (int) Math.min(MOST, evidence.replicates);
        profile = new Profile(data.fitted, quantity);
        all = evidence.elsewhere(replicates);
        few = replicates > 2 * FIRST ? evidence.elsewhere(FIRST) : null;
    }

    Limits limits() {
        if (replicates * (1 - level) < 1)
            return Limits.withheld(Note.of("few-replicates", "withheld: there are too few replicates for this level"));
        return Limit.interval(end(true), end(false));
    }

    private Limits profileAt(double root) {
        return data.profile(quantity, root * root, root * root);
    }

    private double place(double root, boolean lower) {
        return root <= 0
                ? data.estimate(quantity)
                : lower ? profileAt(root).lower() : profileAt(root).upper();
    }

    private Limit end(boolean lower) {
        double usual = data.factor(quantity, level), rejected = Double.NaN;
        if (Double.isNaN(place(usual, lower)))
            return new Limit(Double.NaN, Double.NaN, profileAt(usual).notes());
        if (Double.isInfinite(place(usual, lower)))
            return new Limit(place(usual, lower), 0, profileAt(usual).notes());
        // Student's multiple is large where σ is poorly known, and the steps grow with it.
        double unit = usual / Distributions.twoSided(level, Double.POSITIVE_INFINITY);
        for (double root = usual + BEYOND * unit; ; root -= STEP * unit) {
            double value = place(root, lower);
            if (!Double.isFinite(value) || value == rejected) continue;
            if (root > 0 && !accepts(value)) rejected = value;
            else if (!Double.isNaN(rejected))
                return closed(value, rejected, Math.abs(value - place(root + STEP * unit, lower)) / STEP);
            else if (value == place(2 * root, lower))
                return new Limit(value, 0, List.of(Note.of("limit-at-bound", "cut at the bound")));
            else
                return Limit.withheld(
                        Note.of("one-sided", "withheld: the simulated test rejects nothing near the profile's limit"));
        }
    }

    /** {@code slope} is the change of the quantity for a unit of the normal deviate. */
    private Limit closed(double accepted, double rejected, double slope) {
        double inner = accepted, outer = rejected;
        for (int k = 0; k < HALVINGS; k++) {
            double middle = (inner + outer) / 2;
            if (accepts(middle)) inner = middle;
            else outer = middle;
        }
        double density = 2 * Distributions.normalDensity(Distributions.twoSided(level, Double.POSITIVE_INFINITY));
        return new Limit(
                (inner + outer) / 2,
                Double.isFinite(slope) ? slope * error(replicates) / density : Double.NaN,
                List.of());
    }

    private double error(int count) {
        return Math.sqrt(level * (1 - level) / count);
    }

    private boolean accepts(double value) {
        Profile.Held held = profile.held(data.centre(), data.error(quantity), value);
        if (Double.isNaN(held.delta())) return false;
        double p = few == null ? 1 - level : pValue(few, held);
        return (Math.abs(p - (1 - level)) > 4 * error(FIRST) ? p : pValue(all, held)) > 1 - level;
    }

    /** A replicate that failed counts for the value, which can only widen the limits. */
    private double pValue(NestedResampler resampler, Profile.Held held) {
        Ranks deltas = resampler.about(held.centre(), key).ranks(Task.DELTAS, quantity);
        return 1 - (double) deltas.below(held.delta() - TIE) / (double) (deltas.size() + deltas.missing() + 1);
    }
}
