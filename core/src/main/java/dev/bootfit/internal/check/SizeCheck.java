package dev.bootfit.internal.check;

import dev.bootfit.internal.random.Distributions;
import java.util.function.Supplier;

/** Whether the residuals are as large as the stated uncertainties say: χ², either way. */
final class SizeCheck {
    static final String NAME = "size";
    private static final double ALARM = 0.014;

    private SizeCheck() {}

    static Finding of(Inspection seen) {
        if (seen.fitted.rescaled) return Finding.notMade(NAME, "the size of the noise is taken from the residuals");
        int dof = seen.model.dof;
        if (dof < 1) return Finding.notMade(NAME, "the curve passes through every point");
        double tail = Distributions.chiSquareTail(seen.tested.sumOfSquares, dof);
        double p = 2 * Math.min(tail, 1 - tail);
        double ratio = Math.sqrt(seen.model.variance());
        Supplier<String> note = () -> "the points scatter " + Finding.figure(ratio) + " times as much as "
                + (seen.fitted.method.drawsCounts() ? "counts should" : "their uncertainties say");
        if (p >= ALARM) return Finding.passed(NAME, p, note);
        return Finding.failed(
                NAME,
                p,
                note,
                "check the uncertainties, and refit with --scale-errors if they are right only in proportion",
                (influence, level) -> Reach.even(
                        tail < 0.5
                                ? seen.scaledHalfWidth(influence, level)
                                : Distributions.twoSided(level, Double.POSITIVE_INFINITY)
                                        * influence.error(seen.model.variance())));
    }
}
