package dev.bootfit.cli.output;

import dev.bootfit.resample.Distribution;
import java.util.Arrays;

/** A distribution in one line of text. */
public final class Histogram {
    private static final String BARS = " ▁▂▃▄▅▆▇█";
    private static final int BINS = 15;

    private Histogram() {}

    /** From the 0.2 % to the 99.8 % quantile, or less where a long tail would leave the rest in one bin. */
    public static double[] range(Distribution distribution) {
        double lowQuartile = distribution.quantile(0.25);
        double highQuartile = distribution.quantile(0.75);
        double reach = highQuartile > lowQuartile ? 4 * (highQuartile - lowQuartile) : Double.POSITIVE_INFINITY;
        return new double[] {
            Math.max(distribution.quantile(0.002), lowQuartile - reach),
            Math.min(distribution.quantile(0.998), highQuartile + reach)
        };
    }

    /** The share of the replicates in each of some equal bins. */
    public static double[] shares(Distribution distribution, double[] range, int bins) {
        double[] shares = new double[bins];
        double before = distribution.shareBelow(range[0]);
        for (int i = 0; i < bins; i++) {
            double upTo = distribution.shareBelow(
                    i == bins - 1 ? Math.nextUp(range[1]) : range[0] + (range[1] - range[0]) * (i + 1) / bins);
            shares[i] = upTo - before;
            before = upTo;
        }
        return shares;
    }

    public static String line(Distribution distribution) {
        double[] range = range(distribution);
        if (!(range[1] > range[0]) || Double.isInfinite(range[1] - range[0])) return "";
        double[] shares = shares(distribution, range, BINS);
        double most = Arrays.stream(shares).max().orElseThrow();
        StringBuilder line = new StringBuilder();
        for (double share : shares) line.append(BARS.charAt((int) Math.ceil(share / most * (BARS.length() - 1))));
        return line.toString();
    }
}
