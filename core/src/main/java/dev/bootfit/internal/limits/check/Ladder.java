package dev.bootfit.internal.limits.check;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** Values that were set and not measured, as the standards of an inverse calibration are: even steps or ratios, with each value used as often. */
final class Ladder {
    private static final int LEAST_RUNGS = 4, MOST_VALUES = 10_000;

    /** The share of a step by which a rung may be off, since it was rounded. */
    private static final double SLACK = 0.03;

    private Ladder() {}

    static boolean is(double[] values) {
        if (values.length < LEAST_RUNGS || values.length > MOST_VALUES) return false;
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        int each = 1;
        while (each < sorted.length && sorted[each] == sorted[0]) each++;
        if (sorted.length % each != 0 || sorted.length / each < LEAST_RUNGS) return false;
        // A series of dilutions may begin with a blank.
        int first = sorted[0] == 0 && sorted.length / each > LEAST_RUNGS ? each : 0;
        return isEven(sorted, 0, each, value -> value)
                || (sorted[first] > 0 && isEven(sorted, first, each, StrictMath::log));
    }

    private static boolean isEven(double[] sorted, int first, int each, DoubleUnaryOperator scale) {
        double least = scale.applyAsDouble(sorted[first]);
        int steps = (sorted.length - first) / each - 1;
        double step = (scale.applyAsDouble(sorted[sorted.length - 1]) - least) / steps;
        return IntStream.range(first, sorted.length).allMatch(i -> {
            int rung = (i - first) / each;
            return Math.abs(scale.applyAsDouble(sorted[i]) - least - rung * step) <= SLACK * step;
        });
    }
}
