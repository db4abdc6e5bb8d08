package dev.bootfit.cli.output;

import dev.bootfit.cli.terminal.Inert;
import dev.bootfit.fit.Interval;
import dev.bootfit.resample.Distribution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A plot of a report, as data. The page's script draws it. */
public final class Plot {
    private final Json json;
    private final List<Json> layers = new ArrayList<>();

    public Plot(String title, String xLabel, String yLabel) {
        json = new Json()
                .put("title", Inert.line(title))
                .put("x", Inert.line(xLabel))
                .put("y", Inert.line(yLabel))
                .put("layers", layers);
    }

    /** A layer: points, cloud, line, dashed, bars, band (x, low, high), xErrors or yErrors (x, y, half-length), verticals or horizontals. */
    public Plot add(String kind, String name, double[]... columns) {
        layers.add(new Json().put("kind", kind).put("name", Inert.line(name)).put("columns", columns));
        return this;
    }

    /** With x = 0, 1, ... standing for these. */
    public Plot categories(List<String> names) {
        json.put("categories", names.stream().map(Inert::line).toList());
        return this;
    }

    public Plot wide() {
        json.put("wide", true);
        return this;
    }

    Json json() {
        return json;
    }

    public static double[] grid(double from, double to, int points) {
        return IntStream.range(0, points)
                .mapToDouble(i -> from + (to - from) * i / (points - 1))
                .toArray();
    }

    /** A histogram of unit area against the Gaussian of an analytic error, with the limits of each kind marked. */
    public static Plot distribution(
            String name, Distribution distribution, double mean, double sd, Map<String, Interval> limits) {
        Plot plot = new Plot("Distribution of " + name, name, "density");
        double[] range = Histogram.range(distribution);
        if (!(range[1] > range[0]) || Double.isInfinite(range[1] - range[0])) return plot;
        plot.histogram("simulated", range, Histogram.shares(distribution, range, 50))
                .gaussian("analytic", range, mean, sd);
        limits.forEach(
                (kind, interval) -> plot.add("verticals", kind, new double[] {interval.lower(), interval.upper()}));
        return plot;
    }

    /** A histogram of some values against a Gaussian. */
    public static Plot sample(String title, String label, double[] values, double mean, double sd) {
        double[] range = {
            Math.min(mean - 3.5 * sd, Arrays.stream(values).min().orElse(0)),
            Math.max(mean + 3.5 * sd, Arrays.stream(values).max().orElse(0))
        };
        double[] shares = new double[(int) Math.max(7, Math.min(50, 1.5 * Math.sqrt(values.length)))];
        for (double value : values)
            shares[(int) Math.min(shares.length - 1, (value - range[0]) / (range[1] - range[0]) * shares.length)] +=
                    1.0 / values.length;
        return new Plot(title, label, "density")
                .histogram("observed", range, shares)
                .gaussian("normal", range, mean, sd);
    }

    private Plot histogram(String name, double[] range, double[] shares) {
        double width = (range[1] - range[0]) / shares.length;
        return add(
                "bars",
                name,
                grid(range[0] + width / 2, range[1] - width / 2, shares.length),
                Arrays.stream(shares).map(share -> share / width).toArray());
    }

    private Plot gaussian(String name, double[] range, double mean, double sd) {
        double[] x = grid(range[0], range[1], 120);
        return sd > 0
                ? add(
                        "line",
                        name,
                        x,
                        Arrays.stream(x)
                                .map(v -> Math.exp(-(v - mean) * (v - mean) / (2 * sd * sd))
                                        / (sd * Math.sqrt(2 * Math.PI)))
                                .toArray())
                : this;
    }
}
