package dev.bootfit.internal.solve.line;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The slopes that a rank estimator takes its median of. Theil and Sen leave out vertical pairs. Passing and Bablok keep
 * those, leave out slopes of −1, and move the median up by the number of slopes below −1.
 */
final class RankedSlopes {
    private final PairSlopes finite;

    /** Vertical pairs, by whether the later point is the lower or the higher. */
    private long downward, upward;

    /** Finite slopes below −1, and at it. */
    private long steep, leftOut;

    private RankedSlopes(PairSlopes finite) {
        this.finite = finite;
    }

    /** The first {@code n} points in the order of u, as the two estimators take them. */
    static int[] order(double[] u, int n) {
        return Inversions.of(IntStream.range(0, n).toArray(), u).items;
    }

    static RankedSlopes theilSen(double[] u, double[] v, int[] byU) {
        return new RankedSlopes(new PairSlopes(u, v, byU));
    }

    /** {@code minusOne} is a slope of −1 in the units of the data. */
    static RankedSlopes passingBablok(double[] u, double[] v, int[] byU, double minusOne) {
        int n = byU.length;
        RankedSlopes slopes = new RankedSlopes(new PairSlopes(u, v, byU));
        int[] all = IntStream.range(0, n).toArray();
        double[] levels = levels(u, v, all, minusOne);
        long levelAndVertical = 0;
        for (int from = 0, to; from < n; from = to) {
            to = PairSlopes.endOfRun(byU, u, from);
            if (to - from == 1) continue;
            Inversions column = Inversions.of(Arrays.copyOfRange(byU, from, to), levels);
            long same = equalPairs(column.items, levels);
            levelAndVertical += same;
            slopes.downward += column.count;
            slopes.upward += pairs(to - from) - same - column.count;
        }
        slopes.steep = slopes.finite.falling(levels);
        slopes.leftOut = equalPairs(Inversions.of(all, levels).items, levels) - levelAndVertical;
        return slopes;
    }

    /** Numbers the lines of slope −1 that the points lie on. Decimal readings need not lie on them in binary, so rounding is allowed for. */
    private static double[] levels(double[] u, double[] v, int[] all, double minusOne) {
        double[] heights = new double[all.length];
        for (int i : all) heights[i] = v[i] - minusOne * u[i];
        int[] order = Inversions.of(all, heights).items;
        double[] levels = new double[all.length];
        for (int k = 1; k < order.length; k++) {
            int i = order[k];
            int j = order[k - 1];
            double size = Math.abs(v[i]) + Math.abs(v[j]) - minusOne * (Math.abs(u[i]) + Math.abs(u[j]));
            levels[i] = levels[j] + (heights[i] - heights[j] <= 0x1p-50 * size ? 0 : 1);
        }
        return levels;
    }

    private static long equalPairs(int[] sorted, double[] keys) {
        long count = 0;
        for (int from = 0, to; from < sorted.length; from = to) {
            to = PairSlopes.endOfRun(sorted, keys, from);
            count += pairs(to - from);
        }
        return count;
    }

    private static long pairs(long points) {
        return points * (points - 1) / 2;
    }

    long size() {
        return downward + finite.size() - leftOut + upward;
    }

    /** The ranks by which the median is moved up. */
    long shift() {
        return downward + steep;
    }

    double at(long rank) {
        if (rank < downward) return Double.NEGATIVE_INFINITY;
        if (rank >= size() - upward) return Double.POSITIVE_INFINITY;
        return finite.at(rank - downward + (rank < shift() ? 0 : leftOut));
    }
}
