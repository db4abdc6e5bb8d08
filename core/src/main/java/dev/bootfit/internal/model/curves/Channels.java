package dev.bootfit.internal.model.curves;

import dev.bootfit.data.DataException;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;

/** The evenly spaced x of each set of the data, on which a convolution is summed. Immutable. */
final class Channels {
    /** A channel may stray from its place by this share of a step, as rounded ones do. A missing channel moves some by a half. */
    private static final double STRAY = 0.2;

    /** The first row of each set, and then the number of rows. */
    final int[] firsts;

    final double[] steps;
    /** Each row's distance from the first of its set. */
    final double[] lags;

    private final double[] x;

    Channels(String name, double[] x, double[] sets) {
        this.x = x;
        firsts = IntStream.rangeClosed(0, x.length)
                .filter(row -> row == 0 || row == x.length || sets[row] != sets[row - 1])
                .toArray();
        steps = new double[firsts.length - 1];
        lags = new double[x.length];
        for (int set = 0; set < steps.length; set++) {
            int from = firsts[set], to = firsts[set + 1];
            steps[set] = to - from > 1 ? (x[to - 1] - x[from]) / (to - from - 1) : 1;
            for (int row = from; row < to; row++) {
                lags[row] = (row - from) * steps[set];
                if (!(Math.abs(x[row] - x[from] - lags[row]) < STRAY * steps[set])) throw uneven(name, from, to);
            }
        }
    }

    /** It names the step that is least like the usual one. */
    private DataException uneven(String name, int from, int to) {
        double usual = IntStream.range(from + 1, to)
                .mapToDouble(row -> x[row] - x[row - 1])
                .sorted()
                .toArray()[(to - from - 2) / 2];
        int worst = IntStream.range(from + 1, to)
                .reduce((a, b) -> Math.abs(x[b] - x[b - 1] - usual) > Math.abs(x[a] - x[a - 1] - usual) ? b : a)
                .orElseThrow();
        return new DataException(
                name,
                worst,
                String.format(
                        Locale.ROOT,
                        "convolve needs x to rise in even steps, but this one is %.4g where most are %.4g; give every channel a row, in order",
                        x[worst] - x[worst - 1],
                        usual));
    }

    /** The row of a place in a set, with a fraction between two rows. It is NaN more than a step beyond the ends. */
    double row(double place, int set) {
        int from = firsts[set], last = firsts[set + 1] - 1;
        if (!(place >= x[from] - steps[set] && place <= x[last] + steps[set])) return Double.NaN;
        int found = Arrays.binarySearch(x, from, last + 1, place);
        if (found >= 0) return found;
        int below = -found - 2;
        return below < from ? from : below == last ? last : below + (place - x[below]) / (x[below + 1] - x[below]);
    }
}
