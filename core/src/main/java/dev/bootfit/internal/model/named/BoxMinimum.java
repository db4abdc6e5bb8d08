package dev.bootfit.internal.model.named;

import dev.bootfit.internal.engine.support.Doubles;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.util.FastMath;

/** Newton's method on differences, for a smooth function of one or two numbers that run from 0 to 1. */
final class BoxMinimum {
    private static final double PROBE = 2e-5, LONGEST = 0.15;

    /** The caller comes again after it has moved the curve, so a step that gains less than this is the last. */
    private static final double SMALL_GAIN = 0.01;

    private BoxMinimum() {}

    /** Moves the place downhill, and returns by how much the function fell. It is NaN if the function is undefined. */
    static double descend(ToDoubleFunction<double[]> function, double[] place) {
        double first = function.applyAsDouble(place), value = first;
        if (!Double.isFinite(first)) return Double.NaN;
        for (int round = 0; round < 40; round++) {
            double[] step = step(function, place, value), trial = place.clone();
            double there = value;
            for (int shortened = 0; shortened < 8 && !(there < value) && Doubles.norm(step) > 1e-8; shortened++) {
                for (int k = 0; k < step.length; k++) {
                    trial[k] = Math.max(0, Math.min(1, place[k] + step[k]));
                    step[k] /= 3;
                }
                there = function.applyAsDouble(trial);
            }
            if (!(there < value)) break;
            System.arraycopy(trial, 0, place, 0, place.length);
            boolean last = value - there < SMALL_GAIN;
            value = there;
            if (last) break;
        }
        return first - value;
    }

    private static double[] step(ToDoubleFunction<double[]> function, double[] place, double value) {
        int size = place.length;
        double[] slope = new double[size],
                bend = new double[size],
                probe = new double[size],
                near = new double[size],
                step = new double[size];
        boolean allFree = true;
        for (int k = 0; k < size; k++) {
            // Both probes lie inwards, so that they stay in the box.
            probe[k] = place[k] < 0.5 ? PROBE : -PROBE;
            double[] moved = place.clone();
            moved[k] += probe[k];
            near[k] = function.applyAsDouble(moved);
            moved[k] += probe[k];
            bend[k] = (function.applyAsDouble(moved) - 2 * near[k] + value) / (PROBE * PROBE);
            slope[k] = (near[k] - value) / probe[k] - bend[k] * probe[k] / 2;
            boolean blocked = isAtEdge(place[k]) && near[k] >= value;
            if (!blocked)
                step[k] = bend[k] * LONGEST > Math.abs(slope[k])
                        ? -slope[k] / bend[k]
                        : Math.copySign(LONGEST, near[k] < value ? probe[k] : -probe[k]);
            allFree &= !blocked;
        }
        if (size == 1 || !allFree) return step;

        double twist = (function.applyAsDouble(new double[] {place[0] + probe[0], place[1] + probe[1]})
                        - near[0]
                        - near[1]
                        + value)
                / (probe[0] * probe[1]);
        // The diagonal is raised until the step goes downhill, and not too far.
        double weakest = (bend[0] + bend[1]) / 2 - FastMath.hypot((bend[0] - bend[1]) / 2, twist);
        for (double damping = weakest > 0 ? 0 : 1e-6 - 1.01 * weakest;
                Double.isFinite(damping);
                damping = 2 * damping + Math.abs(weakest) + 1e-6) {
            double a = bend[0] + damping, b = bend[1] + damping, determinant = a * b - twist * twist;
            double[] joint = {
                (twist * slope[1] - b * slope[0]) / determinant, (twist * slope[0] - a * slope[1]) / determinant
            };
            if (!(Doubles.norm(joint) <= LONGEST)) continue;
            return IntStream.range(0, 2).anyMatch(k -> isAtEdge(place[k]) && joint[k] * probe[k] < 0) ? step : joint;
        }
        return step;
    }

    private static boolean isAtEdge(double place) {
        return place < 1e-9 || place > 1 - 1e-9;
    }
}
