package dev.bootfit.cli.figure;

import dev.bootfit.cli.drawing.Mark;
import dev.bootfit.cli.drawing.Plot;
import dev.bootfit.cli.drawing.Style;
import dev.bootfit.cli.output.Histogram;
import dev.bootfit.cli.output.Page;
import dev.bootfit.cli.output.Rounding;
import dev.bootfit.fit.Estimate;
import dev.bootfit.fit.Fit;
import dev.bootfit.fit.Interval;
import dev.bootfit.resample.Simulation;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The contours of pairs of a fit's parameters, and the profile of each quantity. */
public record ParameterPlots(Fit fit, double level) {
    private static final int MOST_POINTS = 2000;
    private static final int MOST_PAIRED = 5;
    private static final int MOST_PROFILED = 12;
    private static final int MOST_POINTS_FOR_CONTOURS = 50_000;

    /** In standard errors: how far a profile is drawn to each side. */
    private static final double REACH = 3;

    public void addTo(Page page, @Nullable Simulation runs) {
        if (!page.isFull() || fit.status() != Fit.Status.CONVERGED) return;
        List<Estimate> free = fit.parameters().stream()
                .filter(ParameterPlots::hasRange)
                .limit(MOST_PAIRED)
                .toList();
        List<Plot> pairs = new ArrayList<>();
        for (int i = 0; i < free.size(); i++)
            for (Estimate second : free.subList(i + 1, free.size()))
                pairs.add(pair(free.get(i).name(), second.name(), runs));
        page.plots("Pairs of parameters", () -> pairs);
        if (!pairs.isEmpty() && runs != null && runs.replicates() > MOST_POINTS)
            page.sentences(List.of("The clouds show the first " + Rounding.count(MOST_POINTS) + " replicates."));
        page.plots(
                "Profiles",
                () -> fit.estimates().stream()
                        .filter(e -> hasRange(e) && hasProfile(e))
                        .limit(MOST_PROFILED)
                        .map(this::profile)
                        .toList());
    }

    /** False for what is fixed, and for what has no value, such as the x of a reading that the curve never reaches. */
    private static boolean hasRange(Estimate estimate) {
        return estimate.standardError() > 0
                && Double.isFinite(Math.abs(estimate.value()) + REACH * estimate.standardError());
    }

    private Plot pair(String first, String second, @Nullable Simulation runs) {
        Plot plot = new Plot(first + " and " + second, first, second);
        if (runs != null) plot.add(Mark.CLOUD, "", Style.GREY, central(runs, first), central(runs, second));
        for (double delta : fit.size() <= MOST_POINTS_FOR_CONTOURS && hasProfile(fit.estimate(first))
                ? new double[] {2.3, 5.99}
                : new double[0]) {
            double[][] contour = fit.contour(first, second, delta, 48);
            double[][] columns = new double[2][contour.length + 1];
            for (int i = 0; i <= contour.length; i++)
                for (int k = 0; k < 2; k++) columns[k][i] = contour[i % contour.length][k];
            plot.add(Mark.LINE, "Δχ² = " + delta, Style.of(delta < 3 ? 0 : 1), columns);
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
                estimate.value() - REACH * error,
                estimate.value() + REACH * error,
                fit.size() > MOST_POINTS_FOR_CONTOURS ? 9 : 31);
        double[] deltas = Arrays.stream(fit.profile(estimate.name(), values))
                .map(delta -> delta > 30 ? Double.NaN : delta)
                .toArray();
        double[] parabola = Arrays.stream(values)
                .map(v -> Math.pow((v - estimate.value()) / error, 2))
                .toArray();
        Interval limits = fit.profileInterval(estimate.name(), level);
        return new Plot("Profile of " + estimate.name(), estimate.name(), "Δχ²")
                .add(Mark.LINE, "profile", Style.of(0), values, deltas)
                .add(Mark.LINE, "covariance", Style.of(1), values, parabola)
                .add(Mark.VERTICALS, Rounding.percent(level) + " limits", Style.of(2), new double[] {
                    limits.lower(), limits.upper()
                });
    }

    private boolean hasProfile(Estimate estimate) {
        return !Double.isNaN(fit.profile(estimate.name(), estimate.value())[0]);
    }
}
