package dev.bootfit.cli.drawing;

import dev.bootfit.cli.terminal.Inert;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One pair of axes and what is drawn on them, as data. Layers of one name share an entry in the legend, and those with no name have none. */
public final class Plot {
    record Layer(Mark mark, String name, Style style, List<double[]> columns) {}

    /** A fitted curve in the model's own units: its x, its values, and their lower and upper limits. */
    public record Curve(String name, List<double[]> columns) {}

    /** More points than this are shaded by their density, so the size of a file does not grow with them. */
    public static final int MOST_POINTS = 3000;

    final String title;
    String xLabel;
    String yLabel;
    final List<Layer> layers = new ArrayList<>();
    List<String> rows = List.of();
    boolean wide;
    boolean logX;
    boolean logY;
    View.Part part = View.Part.CURVE;
    View.Range xRange = View.Range.OPEN, yRange = View.Range.OPEN;
    /** The fitted curves that it shows. */
    public final List<Curve> curves = new ArrayList<>();

    @Nullable
    Plot below;

    public Plot(String title, String xLabel, String yLabel) {
        this.title = Inert.line(title);
        this.xLabel = Inert.line(xLabel);
        this.yLabel = Inert.line(yLabel);
    }

    /** Adds a layer over the earlier ones, unless it has nothing to show. */
    public Plot add(Mark mark, String name, Style style, double[]... columns) {
        boolean shows = IntStream.range(0, columns[0].length)
                .anyMatch(i -> Arrays.stream(columns).allMatch(column -> Double.isFinite(column[i])));
        if (shows) layers.add(new Layer(mark, Inert.line(name), style, List.of(columns)));
        return this;
    }

    /** With y = 0, 1, ... standing for these, from the top down. */
    public Plot rows(List<String> names) {
        rows = names.stream().map(Inert::line).toList();
        return this;
    }

    /** As wide as the page, where others are half as wide. */
    public Plot wide() {
        wide = true;
        return this;
    }

    public Plot logarithmic(boolean x, boolean y) {
        logX = x;
        logY = y && rows.isEmpty();
        return this;
    }

    public Plot as(View.Part kind) {
        part = kind;
        return this;
    }

    /** This low plot, standing alone on the x axis of the one that it was under. */
    Plot inPlaceOf(Plot upper) {
        xLabel = upper.xLabel;
        logX = upper.logX;
        xRange = upper.xRange;
        wide = upper.wide;
        return this;
    }

    /** With a low plot directly under it, on the same x axis. */
    public Plot over(Plot lower) {
        below = lower;
        return this;
    }

    /** Gives the axes of the first plot other names, and those of any that shared them. A null leaves a name as it is. */
    public static List<Plot> renamed(List<Plot> plots, @Nullable String x, @Nullable String y) {
        for (int i = plots.size() - 1; i >= 0; i--) {
            Plot plot = plots.get(i);
            if (x != null && plot.xLabel.equals(plots.get(0).xLabel)) plot.xLabel = Inert.line(x);
            if (y != null && plot.yLabel.equals(plots.get(0).yLabel)) plot.yLabel = Inert.line(y);
        }
        return plots;
    }

    public static double[] grid(double from, double to, int points) {
        return IntStream.range(0, points)
                .mapToDouble(i -> from + (to - from) * i / (points - 1))
                .toArray();
    }

    /** The numbers that the chosen layers have on the axis 'x' or 'y'. */
    DoubleStream values(char axis, Predicate<Mark> chosen) {
        return layers.stream()
                .filter(layer -> chosen.test(layer.mark))
                .flatMap(layer -> IntStream.range(0, layer.columns.size())
                        .filter(k -> layer.mark.axes.charAt(k) == axis)
                        .mapToObj(layer.columns::get))
                .flatMapToDouble(Arrays::stream)
                .filter(Double::isFinite);
    }

    Stream<String> texts() {
        return Stream.of(
                        List.of(title, xLabel, yLabel),
                        rows,
                        layers.stream().map(Layer::name).toList())
                .flatMap(List::stream);
    }
}
