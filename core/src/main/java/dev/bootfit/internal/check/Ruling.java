package dev.bootfit.internal.check;

import dev.bootfit.internal.likelihood.Limits;
import org.jspecify.annotations.Nullable;

/**
 * Which limits to quote for one quantity of one data set.
 *
 * @param moved whether they lie about the estimate of a sounder method, since the user's own is biased
 * @param centre the estimate that they lie about
 * @param advice the usual limits about it, and how far to widen them
 */
public record Ruling(boolean moved, double centre, Advice advice) {
    /** The residuals of a biased fit mislead, so where there is a sounder one, its checks are taken. {@code error} is the reported standard error. */
    public static Ruling of(
            Assessment own,
            double estimate,
            double error,
            @Nullable Assessment sounder,
            double sounderEstimate,
            int quantity,
            double level,
            int @Nullable [] clusters) {
        if (sounder == null) return new Ruling(false, estimate, own.advice(quantity, level, clusters));
        Advice advice = sounder.advice(quantity, level, clusters);
        double factor = own.factor(quantity, level);
        double half = factor * error;
        double move =
                Math.abs(sounderEstimate - estimate) + Math.abs(advice.halfWidth() * factor / advice.factor() - half);
        if (move > own.biasTolerance() * half) return new Ruling(true, sounderEstimate, advice);
        return new Ruling(false, estimate, new Advice(factor, half, advice.below(), advice.above(), advice.reasons()));
    }

    /** Whether anything counts against the usual error bar. */
    public boolean hasObjection() {
        return moved || !advice.reasons().isEmpty();
    }

    /** Limits that do not come from a profile, stretched as advised. */
    public Limits stretch(Limits usual) {
        return new Limits(
                centre - advice.widening(true) * (centre - usual.lower()),
                centre + advice.widening(false) * (usual.upper() - centre),
                usual.note());
    }
}
