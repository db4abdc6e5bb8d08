package dev.bootfit.internal.model.noise;

import dev.bootfit.internal.engine.random.Xoshiro;
import dev.bootfit.internal.engine.support.Doubles;
import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The points in an order in which each may be correlated with the last of its series. Immutable. */
public final class Series {
    public final boolean[] linked;

    /** The kinds of drift along it, by their share of the odds. They serve every data set that has this order. */
    final Map<Double, List<NoiseKind<Correlation>>> drifts = new ConcurrentHashMap<>(2);

    /** The series of the point in each place. */
    private final int[] labels;

    /** Null for the order of the file. */
    private final int @Nullable [] order;

    private Series(int[] labels, int @Nullable [] order) {
        this.labels = labels;
        this.linked = NoiseStep.links(labels);
        this.order = order;
    }

    /** The labels of the series must not fall. */
    public static Series inFileOrder(int[] labels) {
        return new Series(labels, null);
    }

    /** The points of each label as a run of their own, along an axis. */
    public static Series byLabel(int[] labels, double[] axis) {
        int[] sorted = IntStream.range(0, labels.length).toArray();
        DoubleArrays.radixSortIndirect(
                sorted, Arrays.stream(labels).asDoubleStream().toArray(), axis, true);
        return new Series(IntStream.of(sorted).map(row -> labels[row]).toArray(), sorted);
    }

    /** Some rows of a file. */
    public Series of(int[] rows) {
        return inFileOrder(IntStream.of(rows).map(row -> labels[row]).toArray());
    }

    /** Each series of a file along an axis. Ties keep the order of the file, and so does a file that is sorted either way. */
    public Series along(double[] axis) {
        boolean rising = true;
        boolean falling = true;
        for (int i = 1; i < labels.length; i++) {
            rising &= !linked[i] || axis[i] >= axis[i - 1];
            falling &= !linked[i] || axis[i] <= axis[i - 1];
        }
        if (rising || falling) return this;
        int[] sorted = IntStream.range(0, labels.length).toArray();
        DoubleArrays.radixSortIndirect(
                sorted, Arrays.stream(labels).asDoubleStream().toArray(), axis, true);
        return new Series(labels, sorted);
    }

    /** The same order along an axis, with the points at each place on it in a random order. */
    public Series withTiesShuffled(double[] axis, long seed) {
        int[] shuffled = order == null ? IntStream.range(0, labels.length).toArray() : order.clone();
        int[] repeats = repeats(axis);
        Xoshiro random = new Xoshiro(seed);
        for (int i = 1; i < shuffled.length; i++)
            if (repeats[i] > 0) IntArrays.swap(shuffled, i, i - random.below(repeats[i] + 1));
        return new Series(labels, shuffled);
    }

    /**
     * For a file in the order of an axis: the first point at each place as one series, the second as another, and so on. It is empty unless most
     * places have several points, and there are at least so many places.
     */
    public Optional<Series> byRepeat(double[] axis, int leastPlaces) {
        int[] repeats = repeats(axis);
        int places = 0;
        int repeated = 0;
        for (int repeat : repeats) {
            if (repeat == 0) places++;
            if (repeat == 1) repeated++;
        }
        if (places < leastPlaces || 2 * repeated <= places) return Optional.empty();
        int[] sorted = IntStream.range(0, labels.length).toArray();
        IntArrays.radixSortIndirect(sorted, labels, repeats, true);
        int[] series = new int[sorted.length];
        for (int i = 1; i < series.length; i++)
            series[i] = series[i - 1] + (linked[i] && repeats[sorted[i]] == repeats[sorted[i - 1]] ? 0 : 1);
        return Optional.of(new Series(series, sorted));
    }

    /** How many points before each, in this order, share its place on the axis. */
    private int[] repeats(double[] axis) {
        double[] sorted = arrange(axis);
        int[] repeats = new int[sorted.length];
        for (int i = 1; i < sorted.length; i++)
            if (linked[i] && sorted[i] == sorted[i - 1]) repeats[i] = repeats[i - 1] + 1;
        return repeats;
    }

    /** For an order along an axis: the points at each place on it as a run of their own. It is empty if no place has two. */
    public Optional<Series> byPlace(double[] axis) {
        int[] repeats = repeats(axis);
        int[] runs = new int[repeats.length];
        for (int i = 1; i < runs.length; i++) runs[i] = runs[i - 1] + (repeats[i] == 0 ? 1 : 0);
        return runs[runs.length - 1] < runs.length - 1 ? Optional.of(new Series(runs, order)) : Optional.empty();
    }

    /** The number of its runs. */
    public int count() {
        return (int) IntStream.range(0, linked.length).filter(i -> !linked[i]).count();
    }

    /** The points of its longest run. */
    public int longest() {
        int most = 0;
        for (int i = 0, run = 0; i < linked.length; i++) {
            run = linked[i] ? run + 1 : 1;
            most = Math.max(most, run);
        }
        return most;
    }

    /** The point in a place. */
    public int row(int place) {
        return order == null ? place : order[place];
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
