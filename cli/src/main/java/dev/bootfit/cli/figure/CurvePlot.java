package dev.bootfit.cli.figure;

import dev.bootfit.cli.drawing.Mark;
import dev.bootfit.cli.drawing.Plot;
import dev.bootfit.cli.drawing.Style;
import dev.bootfit.cli.drawing.View;
import dev.bootfit.cli.output.Rounding;
import dev.bootfit.data.Data;
import dev.bootfit.fit.Estimate;
import dev.bootfit.fit.Fit;
import dev.bootfit.fit.Interval;
import dev.bootfit.fit.Model;
import dev.bootfit.result.Trait;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Data with their error bars, the fitted curves with their bands, and the residuals below. */
public final class CurvePlot {
    /** More curves than this cannot be told apart in one plot. */
    private static final int MOST_CURVES = 7;

    private static final int STEPS = 1500;
    private static final Pattern UNKNOWN = Pattern.compile("x\\(([^()]+)\\).*");

    private final List<Series> series;
    private final Model model;
    private final String plotTitle;
    private final double level;
    private final boolean logX;
    private final View.Range asked;
    private final Plot plot;

    /** A plot for each response, and for every few curves. */
    public static List<Plot> of(String title, List<Series> all, Model model, double level, View axes) {
        Collection<List<Series>> alike = all.stream()
                .collect(Collectors.groupingBy(
                        one -> List.of(one.xLabel(), one.yLabel()), LinkedHashMap::new, Collectors.toList()))
                .values();
        List<Plot> plots = new ArrayList<>();
        for (List<Series> group : alike) {
            int parts = (group.size() + MOST_CURVES - 1) / MOST_CURVES;
            for (int k = 0; k < parts; k++)
                plots.add(new CurvePlot(
                                title,
                                group.subList(k * group.size() / parts, (k + 1) * group.size() / parts),
                                model,
                                level,
                                axes)
                        .plot);
        }
        if (plots.size() <= 2) plots.forEach(Plot::wide);
        if (!plots.isEmpty() && alike.size() == all.size())
            species(all.get(0), axes).ifPresent(plots::add);
        return plots;
    }

    /** A curve for each species of a system that has several, observed or not. */
    private static Optional<Plot> species(Series one, View axes) {
        DoubleSummaryStatistics x = Arrays.stream(one.x()).summaryStatistics();
        double[] along = Plot.grid(
                Double.isFinite(axes.xRange().from()) ? axes.xRange().from() : x.getMin(),
                Double.isFinite(axes.xRange().to()) ? axes.xRange().to() : x.getMax(),
                STEPS);
        Map<String, double[]> curves = one.species(along);
        Plot plot = new Plot("", one.xLabel(), "every species")
                .as(View.Part.SPECIES)
                .wide();
        int index = 0;
        for (Map.Entry<String, double[]> curve : curves.entrySet())
            plot.add(Mark.LINE, curve.getKey(), Style.of(index++ % MOST_CURVES), along, curve.getValue());
        return curves.size() > 1 ? Optional.of(plot) : Optional.empty();
    }

    private CurvePlot(String title, List<Series> series, Model model, double level, View axes) {
        this.series = series;
        this.model = model;
        plotTitle = title;
        this.level = level;
        asked = axes.xRange();
        Series first = series.get(0);
        boolean x = axes.forX(
                series.stream().map(Series::x).flatMapToDouble(Arrays::stream).toArray());
        boolean y = !(axes.automatic() && first.column(Data.TRIALS).isPresent())
                && axes.forY(series.stream()
                        .map(Series::y)
                        .flatMapToDouble(Arrays::stream)
                        .toArray());
        // One logarithmic axis alone would bend a straight line.
        boolean bends = axes.automatic() && x != y && isStraight(first);
        logX = x && !bends;
        plot = new Plot(
                        first.isFitted() || !title.isEmpty() ? title : "No trustworthy fit",
                        first.xLabel(),
                        first.yLabel())
                .logarithmic(logX, y && !bends);
        List<Runnable> lines = new ArrayList<>();
        for (int i = 0; i < series.size(); i++)
            if (series.get(i).isFitted()) lines.add(band(series.get(i), Style.of(i)));
        for (int i = 0; i < series.size(); i++) points(series.get(i), pointStyle(i));
        lines.forEach(Runnable::run);
        residuals();
    }

    private Style pointStyle(int index) {
        return series.size() > 1 ? Style.of(index) : Style.DARK;
    }

    private String name(Series one, String alone) {
        return series.size() > 1 ? one.name() : alone;
    }

    private boolean isStraight(Series one) {
        if (!one.isFitted()) return false;
        DoubleSummaryStatistics x = Arrays.stream(one.x()).summaryStatistics();
        double[] curve = one.curve(Plot.grid(x.getMin(), x.getMax(), 4));
        return Math.abs(curve[0] - 2 * curve[1] + curve[2]) + Math.abs(curve[1] - 2 * curve[2] + curve[3])
                <= 1e-6 * Math.abs(curve[3] - curve[0]);
    }

    /** Even steps over the points and the unknowns, and some of the points themselves, since they may crowd about a narrow feature. */
    private double[] along(Series one) {
        boolean onePlace = Arrays.stream(one.x()).distinct().limit(2).count() < 2;
        double[] x = (onePlace ? series.stream() : Stream.of(one))
                .map(Series::x)
                .flatMapToDouble(Arrays::stream)
                .filter(value -> !logX || value > 0)
                .toArray();
        DoubleStream edges = one.column(Data.WIDTH).stream()
                .flatMapToDouble(widths -> DoubleStream.concat(
                        Arrays.stream(moved(one.x(), widths, -0.5)), Arrays.stream(moved(one.x(), widths, 0.5))));
        DoubleSummaryStatistics own = Stream.of(Arrays.stream(x), unknowns(one).mapToDouble(Estimate::value), edges)
                .flatMapToDouble(values -> values)
                .filter(value -> !logX || value > 0)
                .summaryStatistics();
        DoubleSummaryStatistics range = DoubleStream.of(
                        Double.isFinite(asked.from()) ? asked.from() : own.getMin(),
                        Double.isFinite(asked.to()) ? asked.to() : own.getMax())
                .filter(Double::isFinite)
                .summaryStatistics();
        if (range.getCount() == 0) return new double[] {1};
        int steps = Math.max(200, STEPS / series.size());
        DoubleStream even = logX
                ? Arrays.stream(Plot.grid(Math.log(range.getMin()), Math.log(range.getMax()), steps))
                        .map(Math::exp)
                : Arrays.stream(Plot.grid(range.getMin(), range.getMax(), steps));
        return DoubleStream.concat(
                        even,
                        IntStream.iterate(0, i -> i < x.length, i -> i + 1 + x.length / steps)
                                .mapToDouble(i -> x[i])
                                .filter(value -> value >= range.getMin() && value <= range.getMax()))
                .sorted()
                .distinct()
                .toArray();
    }

    /** Adds the band, and returns what adds the lines, which go over the points. */
    private Runnable band(Series one, Style style) {
        double[] along = along(one);
        double[][] typed = one.band(level, along);
        if (!one.axis().isEmpty())
            plot.curves.add(new Plot.Curve(
                    one.name().isEmpty() ? plotTitle : one.name(), List.of(along, typed[0], typed[1], typed[2])));
        double scale = one.curveScale();
        double[][] band = Arrays.stream(typed)
                .map(values -> Arrays.stream(values).map(value -> scale * value).toArray())
                .toArray(double[][]::new);
        boolean doubted = series.stream()
                .flatMap(any -> any.fit().checks().stream())
                .anyMatch(check -> !check.passed() && check.name().equals("shape"));
        String name = Rounding.percent(level)
                + (series.size() > 1 ? " bands" : " band")
                + (doubted ? " (in doubt: the shape is wrong)" : "");
        plot.add(Mark.BAND, one.equals(series.get(0)) ? name : "", style, along, band[1], band[2]);
        return () -> {
            if (series.size() == 1 && one.isAlongX()) parts(one, along, typed[0], scale);
            plot.add(Mark.LINE, name(one, "fit"), style, along, band[0]);
            unknowns(one).forEach(unknown -> unknown(one, unknown));
        };
    }

    private void parts(Series one, double[] along, double[] curve, double scale) {
        Peaks sum = new Peaks(model, one, along, curve);
        for (int k = 0; k < sum.peaks.size(); k++) {
            double[] peak = sum.peaks.get(k);
            double top = Arrays.stream(peak).map(Math::abs).max().orElseThrow();
            plot.add(
                    Mark.GUIDE,
                    "peak " + (k + 1),
                    Style.of(1 + k % (MOST_CURVES - 1)),
                    along,
                    IntStream.range(0, along.length)
                            .mapToDouble(i ->
                                    Math.abs(peak[i]) < top / 500 ? Double.NaN : scale * (peak[i] + sum.background[i]))
                            .toArray());
        }
        if (!sum.peaks.isEmpty())
            plot.add(
                    Mark.GUIDE,
                    "background",
                    Style.GUIDE,
                    along,
                    Arrays.stream(sum.background).map(value -> scale * value).toArray());
        if (one.fit().has(Trait.COMPARES_METHODS)
                && Math.max(curve[0], curve[curve.length - 1]) > along[0]
                && Math.min(curve[0], curve[curve.length - 1]) < along[along.length - 1])
            plot.add(Mark.GUIDE, "y = x", Style.GUIDE, along, along);
    }

    private static Stream<Estimate> unknowns(Series one) {
        return one.fit().derived().stream()
                .filter(quantity -> one.isAlongX()
                        && UNKNOWN.matcher(quantity.name()).matches()
                        && Double.isFinite(quantity.value()));
    }

    private void unknown(Series one, Estimate unknown) {
        double[] x = {unknown.value()};
        double[] y = {one.curveScale() * one.curve(x)[0]};
        Interval limits = one.fit().recommended(unknown.name(), level).limits();
        String name = "unknown, with " + Rounding.percent(level) + " limits";
        plot.add(Mark.X_BARS, name, Style.of(1), y, new double[] {limits.lower()}, new double[] {limits.upper()})
                .add(Mark.POINTS, name, Style.of(1), x, y);
    }

    private void points(Series one, Style style) {
        int count = one.rows().length;
        new DataMarks(plot, one, style)
                .draw(name(
                        one,
                        count > Plot.MOST_POINTS ? Rounding.count(count) + " points, darker where denser" : "data"));
        rings(plot, "outlier", one, one.x(), one.y());
    }

    private static void rings(Plot on, String name, Series one, double[] x, double[] y) {
        int[] far = one.outliers();
        on.add(
                Mark.RINGS,
                name,
                Style.of(1),
                Arrays.stream(far).mapToDouble(i -> x[i]).toArray(),
                Arrays.stream(far).mapToDouble(i -> y[i]).toArray());
    }

    public static double[] moved(double[] values, double[] by, double times) {
        return IntStream.range(0, values.length)
                .mapToDouble(i -> values[i] + times * by[i])
                .toArray();
    }

    /** In standard deviations, unless an estimator has none. */
    private void residuals() {
        Map<Fit, double[]> normalised = new HashMap<>();
        series.stream()
                .filter(Series::isFitted)
                .forEach(one -> normalised.computeIfAbsent(one.fit(), Fit::normalisedResiduals));
        if (normalised.isEmpty()) return;
        boolean scaled =
                normalised.values().stream().flatMapToDouble(Arrays::stream).allMatch(Double::isFinite);
        Plot below = new Plot("", "", scaled ? "residual / σ" : "residual")
                .add(Mark.HORIZONTALS, "", Style.GREY, new double[] {0});
        if (scaled) below.add(Mark.HORIZONTALS, "", Style.GUIDE, new double[] {-2, 2});
        for (int i = 0; i < series.size(); i++) {
            Series one = series.get(i);
            double[] all = normalised.get(one.fit());
            if (all == null) continue;
            double[] r =
                    scaled ? one.take(all) : moved(one.y(), one.drawn(one.fit().fittedY()), -1);
            rings(below.add(Mark.POINTS, "", pointStyle(i), one.x(), r), "", one, one.x(), r);
        }
        plot.over(below);
    }
}
