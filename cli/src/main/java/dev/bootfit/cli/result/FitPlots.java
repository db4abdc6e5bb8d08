package dev.bootfit.cli.result;

import dev.bootfit.cli.input.Points;
import dev.bootfit.cli.output.Histogram;
import dev.bootfit.cli.output.Plot;
import dev.bootfit.cli.output.Report;
import dev.bootfit.cli.output.Rounding;
import dev.bootfit.data.Data;
import dev.bootfit.fit.Estimate;
import dev.bootfit.fit.Fit;
import dev.bootfit.fit.Interval;
import dev.bootfit.resample.Simulation;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The plots of a fit. */
final class FitPlots {
    private static final int MOST_POINTS = 2000;
    private static final int MOST_PAIRED = 5;
    private static final int MOST_PROFILED = 12;
    private static final int MOST_POINTS_FOR_CONTOURS = 50_000;

    private final Fit fit;
    private final Points points;
    private final double level;
    private final int[] shown;

    FitPlots(Fit fit, Points points, double level) {
        this.fit = fit;
        this.points = points;
        this.level = level;
        int count = Math.min(fit.size(), MOST_POINTS);
        shown = IntStream.range(0, count)
                .map(i -> (int) ((long) i * fit.size() / count))
                .toArray();
    }

    void data(Report report) {
        Data data = fit.data();
        boolean converged = fit.status() == Fit.Status.CONVERGED;
        boolean single = data.predictors().stream()
                                .filter(name -> !name.startsWith("(") || name.equals(Data.SET))
                                .count()
                        == 1
                || !converged;
        double[] x = thin(single ? data.x() : fit.fittedY());
        double[] y = thin(data.y());
        String xLabel = single ? points.xLabel() : "fitted " + points.yLabel();
        Plot main = new Plot(converged ? "Data and fit" : "Data", xLabel, points.yLabel()).wide();
        double[] along = Plot.grid(
                Arrays.stream(x).min().orElseThrow(), Arrays.stream(x).max().orElseThrow(), 400);
        if (converged && single) {
            double[][] band = fit.band(level, along);
            main.add("band", Rounding.percent(level) + " band", along, band[1], band[2])
                    .add("line", "fit", along, band[0]);
        } else if (converged) {
            main.add("line", "fit", along, along);
        }
        if (single && points.leftOut()[0].length > 0) main.add("cloud", "left out", points.leftOut());
        data.sigmaY().ifPresent(sigma -> main.add("yErrors", "", x, y, thin(sigma)));
        data.sigmaX().filter(unused -> single).ifPresent(sigma -> main.add("xErrors", "", x, y, thin(sigma)));
        List<Plot> plots = new ArrayList<>(List.of(main.add("points", "data", x, y)));
        double[] r = converged ? fit.normalisedResiduals() : new double[0];
        if (converged && Arrays.stream(r).allMatch(Double::isFinite)) {
            plots.add(new Plot("Normalised residuals", xLabel, "residual")
                    .add("points", "", x, thin(r))
                    .add("horizontals", "", new double[] {-2, 0, 2}));
            plots.add(Plot.sample("Their distribution", "residual", r, 0, 1));
            double[] next = Arrays.stream(shown)
                    .mapToDouble(i -> i + 1 < r.length ? r[i + 1] : Double.NaN)
                    .toArray();
            plots.add(new Plot("Lag plot", "residual", "next residual").add("points", "", thin(r), next));
        }
        report.plots("Data", plots);
        if (shown.length < fit.size())
            report.paragraphs(List.of("The plots show " + Rounding.count(shown.length) + " of the "
                    + Rounding.count(fit.size()) + " points, evenly thinned. The fit uses all."));
    }

    void parameters(Report report, @Nullable Simulation runs) {
        if (fit.status() != Fit.Status.CONVERGED) return;
        List<Estimate> free = fit.parameters().stream()
                .filter(p -> p.standardError() > 0)
                .limit(MOST_PAIRED)
                .toList();
        List<Plot> pairs = new ArrayList<>();
        for (int i = 0; i < free.size(); i++)
            for (Estimate second : free.subList(i + 1, free.size()))
                pairs.add(pair(free.get(i).name(), second.name(), runs));
        report.plots("Pairs of parameters", pairs);
        if (!pairs.isEmpty() && runs != null && runs.replicates() > MOST_POINTS)
            report.paragraphs(List.of("The clouds show the first " + Rounding.count(MOST_POINTS) + " replicates."));
        report.plots(
                "Profiles",
                fit.estimates().stream()
                        .filter(e -> e.standardError() > 0 && hasProfile(e))
                        .limit(MOST_PROFILED)
                        .map(this::profile)
                        .toList());
    }

    private Plot pair(String first, String second, @Nullable Simulation runs) {
        Plot plot = new Plot(first + " and " + second, first, second);
        if (runs != null) plot.add("cloud", "", central(runs, first), central(runs, second));
        for (double delta : fit.size() <= MOST_POINTS_FOR_CONTOURS && hasProfile(fit.estimate(first))
                ? new double[] {2.3, 5.99}
                : new double[0]) {
            double[][] contour = fit.contour(first, second, delta, 48);
            double[][] columns = new double[2][contour.length + 1];
            for (int i = 0; i <= contour.length; i++)
                for (int k = 0; k < 2; k++) columns[k][i] = contour[i % contour.length][k];
            plot.add(delta < 3 ? "line" : "dashed", "Δχ² = " + delta, columns);
        }
        return plot;
    }

    /** The first replicates, without those so far out that they would flatten the plot. */
    private static double[] central(Simulation runs, String name) {
        double[] range = Histogram.range(runs.distribution(name));
        double margin = (range[1] - range[0]) / 2;
        DoubleArrayList first = new DoubleArrayList();
        runs.forEachSample(MOST_POINTS, sample -> first.add(sample[runs.names().indexOf(name)]));
        return first.doubleStream()
                .map(v -> v >= range[0] - margin && v <= range[1] + margin ? v : Double.NaN)
                .toArray();
    }

    private Plot profile(Estimate estimate) {
        double error = estimate.standardError();
        double[] values = Plot.grid(
                estimate.value() - 3 * error,
                estimate.value() + 3 * error,
                fit.size() > MOST_POINTS_FOR_CONTOURS ? 9 : 31);
        double[] deltas = Arrays.stream(fit.profile(estimate.name(), values))
                .map(delta -> delta > 30 ? Double.NaN : delta)
                .toArray();
        double[] parabola = Arrays.stream(values)
                .map(v -> Math.pow((v - estimate.value()) / error, 2))
                .toArray();
        Interval limits = fit.profileInterval(estimate.name(), level);
        return new Plot("Profile of " + estimate.name(), estimate.name(), "Δχ²")
                .add("line", "profile", values, deltas)
                .add("dashed", "covariance", values, parabola)
                .add("verticals", Rounding.percent(level) + " limits", new double[] {limits.lower(), limits.upper()});
    }

    private boolean hasProfile(Estimate estimate) {
        return !Double.isNaN(fit.profile(estimate.name(), estimate.value())[0]);
    }

    private double[] thin(double[] values) {
        return Arrays.stream(shown).mapToDouble(i -> values[i]).toArray();
    }
}
