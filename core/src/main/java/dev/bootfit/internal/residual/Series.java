package dev.bootfit.internal.residual;

import dev.bootfit.internal.noise.NoiseStep;
import dev.bootfit.internal.support.Doubles;
import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The points in an order in which each may be correlated with the last of its set. Immutable. */
public final class Series {
    public final boolean[] linked;

    /** Null for the order of the file. */
    private final int @Nullable [] order;

    private Series(int[] sets, int @Nullable [] order) {
        this.linked = NoiseStep.links(sets);
        this.order = order;
    }

    public static Series inFileOrder(int[] sets) {
        return new Series(sets, null);
    }

    /** Ties keep the order of the file, and so does a file that is sorted either way. */
    public static Series along(double[] axis, int[] sets) {
        boolean rising = true;
        boolean falling = true;
        for (int i = 1; i < sets.length; i++) {
            rising &= sets[i] != sets[i - 1] || axis[i] >= axis[i - 1];
            falling &= sets[i] != sets[i - 1] || axis[i] <= axis[i - 1];
        }
        if (rising || falling) return inFileOrder(sets);
        int[] order = IntStream.range(0, sets.length).toArray();
        DoubleArrays.radixSortIndirect(
                order, Arrays.stream(sets).asDoubleStream().toArray(), axis, true);
        return new Series(sets, order);
    }

    public boolean isFileOrder() {
        return order == null;
    }

    public double[] arrange(double[] values) {
        return order == null ? values : Doubles.pick(values, order);
    }

    public double[][] arrange(double[][] columns) {
        return Arrays.stream(columns).map(this::arrange).toArray(double[][]::new);
    }

    /** Each point's place within its set, from −1 to 1; ties share their mean. */
    public double[] places(double[] axis) {
        double[] sorted = arrange(axis);
        double[] places = new double[axis.length];
        for (int from = 0, to; from < sorted.length; from = to) {
            to = from + 1;
            while (to < sorted.length && linked[to]) to++;
            for (int first = from, next; first < to; first = next) {
                next = first + 1;
                while (next < to && sorted[next] == sorted[first]) next++;
                for (int i = first; i < next; i++)
                    places[order == null ? i : order[i]] = (double) (first + next - from - to) / (to - from);
            }
        }
        return places;
    }
}
