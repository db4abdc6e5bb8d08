package dev.bootfit.internal.limits.check;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/** Values that were set and not measured, as the standards of an inverse calibration are: even steps or ratios, with each value used as often. */
final class Ladder {
    private static final int LEAST_RUNGS = 4, MOST_VALUES = 10_000;

    /** The share of a step by which a rung may be off, since it was rounded. */
    private static final double SLACK = 0.03;

    private Ladder() {}

    /** Whether y was set, and x measured. Where it is x that was set, a precise y may follow it closely, but is the less even of the two. */
    static boolean isYRatherThanX(double[] y, double[] x) {
        double ofY = unevenness(y);
        return ofY <= SLACK && ofY < unevenness(x);
    }

    /** The most that a value is off its rung, in steps. */
    private static double unevenness(double[] values) {
        if (values.length < LEAST_RUNGS || values.length > MOST_VALUES) return Double.POSITIVE_INFINITY;
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        int each = 1;
        while (each < sorted.length && sorted[each] == sorted[0]) each++;
        if (sorted.length % each != 0 || sorted.length / each < LEAST_RUNGS) return Double.POSITIVE_INFINITY;
        // A series of dilutions may begin with a blank.
        int first = sorted[0] == 0 && sorted.length / each > LEAST_RUNGS ? each : 0;
        return Math.min(
                unevenness(sorted, 0, each, value -> value),
                sorted[first] > 0 ? unevenness(sorted, first, each, StrictMath::log) : Double.POSITIVE_INFINITY);
    }

    private static double unevenness(double[] sorted, int first, int each, DoubleUnaryOperator scale) {
        double least = scale.applyAsDouble(sorted[first]);
        int steps = (sorted.length - first) / each - 1;
        double step = (scale.applyAsDouble(sorted[sorted.length - 1]) - least) / steps;
        double most = 0;
        for (int i = first; i < sorted.length; i++) {
            int rung = (i - first) / each;
            most = Math.max(most, Math.abs((scale.applyAsDouble(sorted[i]) - least) / step - rung));
        }
        return most;
    }
}
