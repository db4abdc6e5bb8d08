package dev.bootfit.cli.figure;

import dev.bootfit.cli.drawing.Mark;
import dev.bootfit.cli.drawing.Plot;
import dev.bootfit.cli.drawing.Style;
import dev.bootfit.cli.output.Histogram;
import dev.bootfit.cli.output.Rounding;
import dev.bootfit.resample.Distribution;
import dev.bootfit.result.Limits;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.DoubleStream;

/** Histograms, of unit area, against the normal curve that theory gives. */
public final class DistributionPlots {
    private static final int BINS = 60;

    private DistributionPlots() {}

    /** Replicates, with the limits of each kind marked. The curve is left out if {@code sd} is not positive. */
    public static Plot simulated(
            String name, Distribution distribution, String theory, double mean, double sd, Map<String, Limits> limits) {
        Plot plot = new Plot("Distribution of " + name, name, "density");
        double[] range = Histogram.range(distribution);
        if (!(range[1] > range[0]) || Double.isInfinite(range[1] - range[0])) return plot;
        histogram(plot, "simulated", range, Histogram.shares(distribution, range, BINS));
        double span = range[1] - range[0];
        double[] shown = sd > 0
                ? new double[] {
                    Math.min(range[0], Math.max(range[0] - span, mean - 3 * sd)),
                    Math.max(range[1], Math.min(range[1] + span, mean + 3 * sd))
                }
                : range;
        normal(plot, theory, shown, mean, sd);
        int index = 1;
        for (Map.Entry<String, Limits> kind : limits.entrySet())
            plot.add(
                    Mark.VERTICALS,
                    kind.getKey() + " limits",
                    Style.of(index++),
                    DoubleStream.of(kind.getValue().lower(), kind.getValue().upper())
                            .filter(limit -> limit > range[0] - 3 * span && limit < range[1] + 3 * span)
                            .toArray());
        return plot;
    }

    /** Some values. */
    public static Plot sample(String title, String label, double[] values, double mean, double sd) {
        double[] range = {
            Math.min(mean - 3.5 * sd, Arrays.stream(values).min().orElse(0)),
            Math.max(mean + 3.5 * sd, Arrays.stream(values).max().orElse(0))
        };
        double[] shares = new double[(int) Math.max(7, Math.min(BINS, 1.5 * Math.sqrt(values.length)))];
        for (double value : values)
            shares[(int) Math.min(shares.length - 1, (value - range[0]) / (range[1] - range[0]) * shares.length)] +=
                    1.0 / values.length;
        Plot plot = new Plot(title, label, "density");
        histogram(plot, "observed", range, shares);
        normal(plot, "normal", range, mean, sd);
        return plot;
    }

    /** The estimates of many groups, in order. A few that lie very far out are left out, so that the rest can be seen. */
    public static Plot ofGroups(String name, double[] sorted) {
        double low = sorted[sorted.length / 50], high = sorted[sorted.length - 1 - sorted.length / 50];
        double[] range = {
            Math.max(sorted[0], 1.5 * low - high / 2), Math.min(sorted[sorted.length - 1], 1.5 * high - low / 2)
        };
        double[] shares = new double[(int) Math.max(7, Math.min(BINS, 1.5 * Math.sqrt(sorted.length)))];
        double[] shown = Arrays.stream(sorted)
                .filter(value -> value >= range[0] && value <= range[1])
                .toArray();
        Plot plot = new Plot(
                name + " over the groups"
                        + (shown.length < sorted.length
                                ? ", but for "
                                        + Rounding.significant(
                                                100.0 * (sorted.length - shown.length) / sorted.length, 1)
                                        + " % far out"
                                : ""),
                name,
                "density");
        if (!(range[1] > range[0])) return plot;
        for (double value : shown)
            shares[(int) Math.min(shares.length - 1, (value - range[0]) / (range[1] - range[0]) * shares.length)] +=
                    1.0 / sorted.length;
        histogram(plot, "", range, shares);
        return plot;
    }

    private static void histogram(Plot plot, String name, double[] range, double[] shares) {
        double width = (range[1] - range[0]) / shares.length;
        plot.add(
                Mark.HISTOGRAM,
                name,
                Style.GREY,
                Plot.grid(range[0] + width / 2, range[1] - width / 2, shares.length),
                Arrays.stream(shares).map(share -> share / width).toArray());
    }

    private static void normal(Plot plot, String name, double[] range, double mean, double sd) {
        if (!(sd > 0)) return;
        double[] x = DoubleStream.concat(
                        Arrays.stream(Plot.grid(range[0], range[1], 200)),
                        Arrays.stream(Plot.grid(mean - 4 * sd, mean + 4 * sd, 81)))
                .filter(at -> at >= range[0] && at <= range[1])
                .sorted()
                .toArray();
        plot.add(
                Mark.LINE,
                name,
                Style.of(0),
                x,
                Arrays.stream(x)
                        .map(at -> Math.exp(-Math.pow((at - mean) / sd, 2) / 2) / (sd * Math.sqrt(2 * Math.PI)))
                        .toArray());
    }
}
