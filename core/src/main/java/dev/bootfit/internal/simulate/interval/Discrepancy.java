package dev.bootfit.internal.simulate.interval;

import dev.bootfit.result.Limits;

/** How far each end of other limits lies from the analytic one, as a share of the analytic half-width, and two Monte Carlo errors of that. */
public record Discrepancy(double below, double above, double belowError, double aboveError) {
    private static final double TOLERANCE = 0.1;

    public static Discrepancy of(double estimate, double halfWidth, Limits other) {
        return new Discrepancy(
                (estimate - other.lower()) / halfWidth - 1,
                (other.upper() - estimate) / halfWidth - 1,
                2 * other.lowerMcse() / halfWidth,
                2 * other.upperMcse() / halfWidth);
    }

    /** With a further standard deviation of each end. */
    public Discrepancy withChance(double sd) {
        return new Discrepancy(
                below, above, StrictMath.hypot(belowError, 2 * sd), StrictMath.hypot(aboveError, 2 * sd));
    }

    public boolean isClearlySmall() {
        return Math.abs(below) + belowError <= TOLERANCE && Math.abs(above) + aboveError <= TOLERANCE;
    }

    public boolean isClearlyLarge() {
        return !Double.isNaN(below + above)
                && (Math.abs(below) - belowError > TOLERANCE || Math.abs(above) - aboveError > TOLERANCE);
    }

    /** Whether the middle differs more than the width. */
    public boolean isShift() {
        return Math.abs(above - below) > Math.abs(above + below);
    }

    /** Whether the other limits are open, or clearly wider. */
    public boolean isWidening() {
        return Double.isInfinite(below)
                || Double.isInfinite(above)
                || (isClearlyLarge() && !isShift() && above + below > 0);
    }
}
