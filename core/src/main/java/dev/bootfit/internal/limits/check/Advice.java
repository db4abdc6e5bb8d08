package dev.bootfit.internal.limits.check;

import java.util.List;

/**
 * What the checks mean for one quantity. Ratios are to the half-width of the usual limits.
 *
 * @param factor the multiple of the standard error at which the usual limits lie
 * @param halfWidth the usual half-width, to first order
 * @param below the ratio at which the lower limit lies once the failed checks are allowed for; it may be under 1
 * @param above the same for the upper limit
 * @param reasons the failed checks that move a limit by more than a tenth, the likeliest cause first
 */
public record Advice(double factor, double halfWidth, double below, double above, List<Finding> reasons) {
    /** The limits to quote are never narrower than the usual ones, since a check that asks for that has usually failed by chance. */
    public double widening(boolean lower) {
        return Math.max(1, lower ? below : above);
    }

    /** The rise in χ² at which a profile gives the limit to quote. */
    public double threshold(boolean lower) {
        return factor * widening(lower) * factor * widening(lower);
    }

    public boolean shapeIsWrong() {
        return !reasons.isEmpty() && reasons.get(0).name.equals(ShapeCheck.NAME);
    }
}
