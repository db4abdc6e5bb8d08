package dev.bootfit.data;

import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;

/** The rules of the bins of a histogram. */
final class Bins {
    private static final int MOST = 1_000_000;
    /** Edges that were worked out may overlap by this share of a bin. */
    private static final double ROUNDING = 1e-6;

    private Bins() {}

    /** A bin may be given again, as for a second run, but may not cut into another. */
    static void check(double[] lower, double[] upper) {
        for (int i = 0; i < lower.length; i++)
            if (!(upper[i] > lower[i]))
                throw new DataException(
                        "upper edge",
                        i,
                        "the bin from " + lower[i] + " to " + upper[i]
                                + " has no width; its upper edge must be the greater");
        int[] order = IntStream.range(0, lower.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> lower[i]))
                .mapToInt(i -> i)
                .toArray();
        for (int k = 1; k < order.length; k++) {
            int before = order[k - 1], i = order[k];
            if ((lower[i] != lower[before] || upper[i] != upper[before])
                    && upper[before] - lower[i] > ROUNDING * (upper[i] - lower[i]))
                throw new DataException(
                        "lower edge",
                        i,
                        "the bin from " + lower[i] + " to " + upper[i] + " overlaps that from " + lower[before] + " to "
                                + upper[before] + ", so some would be counted twice; correct the edges");
        }
    }

    static double[] edges(String name, double[] values, int bins) {
        if (bins < 2 || bins > MOST) throw new InputException("a histogram takes from 2 to 1e6 bins; got " + bins);
        DoubleSummaryStatistics range = Arrays.stream(values).summaryStatistics();
        if (!(range.getMax() > range.getMin()))
            throw new InputException(
                    "the values of " + name + " are all alike, so they make no histogram; choose another column");
        double width = (range.getMax() - range.getMin()) / bins;
        return IntStream.rangeClosed(0, bins)
                .mapToDouble(k -> k == bins ? range.getMax() : range.getMin() + k * width)
                .toArray();
    }

    static double[] counts(double[] values, double[] edges) {
        double[] counts = new double[edges.length - 1];
        for (double value : values) {
            int found = Arrays.binarySearch(edges, value + 0.0);
            counts[Math.max(0, Math.min(counts.length - 1, found >= 0 ? found : -found - 2))]++;
        }
        return counts;
    }
}
