package dev.bootfit.internal.limits.check;

import java.util.List;
import java.util.stream.Stream;

/**
 * What the checks mean for one quantity. Ratios are to the half-width of the usual limits.
 *
 * @param factor the multiple of the standard error at which the usual limits lie
 * @param halfWidth the usual half-width, to first order
 * @param below the ratio at which the lower limit lies once the failed checks are allowed for; it may be under 1
 * @param above the same for the upper limit
 * @param reasons the failed checks that move a limit by more than a tenth, the likeliest cause first
 * @param noise the kind that weighs most, if the weighing of the noise widens the limits; else empty
 */
public record Advice(double factor, double halfWidth, double below, double above, List<Finding> reasons, String noise) {
    /** The limits to quote are never narrower than the usual ones, since a check that asks for that has usually failed by chance. */
    public double widening(boolean lower) {
        return Math.max(1, lower ? below : above);
    }

    /** The rise in χ² at which a profile gives the limit to quote. */
    public double threshold(boolean lower) {
        return factor * widening(lower) * factor * widening(lower);
    }

    /** What the limits are widened for: that kind of noise, and the failures that it does not stand for. */
    public List<String> causes() {
        return Stream.concat(
                        Stream.of(noise).filter(name -> !name.isEmpty()),
                        reasons.stream()
                                .filter(found -> !found.isWeighed || noise.isEmpty())
                                .map(found -> found.name))
                .toList();
    }

    public boolean shapeIsWrong() {
        return !reasons.isEmpty() && reasons.get(0).name.equals(ShapeCheck.NAME);
    }
}
