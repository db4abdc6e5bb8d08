package dev.bootfit.cli.drawing;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;

/** Draws the layers of a plot in an area, given where the values of x and y lie on the page. */
record LayerPainter(Canvas canvas, Box area, DoubleUnaryOperator across, DoubleUnaryOperator up) {
    /** More error bars than this would merge into a block, so they are left out. */
    private static final int MOST_BARS = 1500;

    /** A line may stray from its true course by so many points, which saves most of its corners. */
    private static final double STRAY = 0.03;

    void draw(Plot.Layer layer) throws IOException {
        Style style = layer.style();
        boolean turned = layer.mark().axes.charAt(0) == 'y';
        double[] a =
                Arrays.stream(layer.columns().get(0)).map(turned ? up : across).toArray();
        List<double[]> rest = layer.columns().stream()
                .skip(1)
                .map(column -> Arrays.stream(column).map(turned ? across : up).toArray())
                .toList();
        switch (layer.mark()) {
            case POINTS -> points(a, rest.get(0), style, a.length > 600 ? 0.9 : a.length > 120 ? 1.4 : 2);
            case CLOUD -> points(a, rest.get(0), style, a.length > 1 ? 0.6 : 1.2);
            case CROSSES -> crosses(a, rest.get(0), style);
            case RINGS ->
                each(
                        a,
                        rest,
                        (outline, i) -> Markers.ring(outline, a[i], rest.get(0)[i], 5),
                        Pen.solid(style.colour(), 1.1));
            case LINE -> stroke(line(a, rest.get(0)), style.pen(1.2));
            case OUTLINE -> stroke(line(a, rest.get(0)), Pen.solid(style.colour(), 0.6));
            case GUIDE -> stroke(line(a, rest.get(0)), style.pen(0.8));
            case BAND -> fill(band(a, rest.get(0), rest.get(1)), style, 0.22);
            case Y_BARS ->
                each(
                        a,
                        rest,
                        (outline, i) -> outline.segment(a[i], rest.get(0)[i], a[i], rest.get(1)[i]),
                        barPen(style, a.length));
            case X_BARS ->
                each(
                        a,
                        rest,
                        (outline, i) -> outline.segment(rest.get(0)[i], a[i], rest.get(1)[i], a[i]),
                        barPen(style, a.length));
            case BLOCKS ->
                each(
                        a,
                        rest,
                        (outline, i) -> outline.segment(rest.get(0)[i], a[i], rest.get(1)[i], a[i]),
                        Pen.solid(style.colour(), 6));
            case HAIRS ->
                each(
                        a,
                        rest,
                        (outline, i) -> outline.segment(rest.get(0)[i], a[i], rest.get(1)[i], a[i]),
                        Pen.solid(style.colour(), a.length > 1 ? 0.45 : 3));
            case VERTICALS ->
                each(a, rest, (outline, i) -> outline.segment(a[i], area.top(), a[i], area.bottom()), style.pen(0.8));
            case HORIZONTALS ->
                each(a, rest, (outline, i) -> outline.segment(area.left(), a[i], area.right(), a[i]), style.pen(0.6));
            case HISTOGRAM -> fill(histogram(layer.columns().get(0), rest.get(0)), style, 0.4);
        }
    }

    private static Pen barPen(Style style, int count) {
        return count > 120 ? Pen.solid(style.tint(0.55), 0.4) : Pen.solid(style.colour(), 0.7);
    }

    private void points(double[] x, double[] y, Style style, double radius) throws IOException {
        if (x.length > Plot.MOST_POINTS) Markers.shade(canvas, x, y, style, area);
        else Markers.draw(canvas, x, y, style, radius);
    }

    private void crosses(double[] x, double[] y, Style style) throws IOException {
        double arm = x.length > 120 ? 1.2 : 2;
        if (x.length > MOST_BARS) Markers.shade(canvas, x, y, style, area);
        else
            each(
                    x,
                    List.of(y),
                    (outline, i) -> outline.segment(x[i] - arm, y[i] - arm, x[i] + arm, y[i] + arm)
                            .segment(x[i] - arm, y[i] + arm, x[i] + arm, y[i] - arm),
                    Pen.solid(style.colour(), 0.35 * arm));
    }

    private void each(double[] first, List<double[]> rest, ObjIntConsumer<Outline> row, Pen pen) throws IOException {
        if (first.length > MOST_BARS) return;
        Outline outline = new Outline();
        IntStream.range(0, first.length)
                .filter(i -> Double.isFinite(first[i]) && rest.stream().noneMatch(column -> Double.isNaN(column[i])))
                .forEach(i -> row.accept(outline, i));
        stroke(outline, pen);
    }

    private void stroke(Outline outline, Pen pen) throws IOException {
        if (!outline.isEmpty()) canvas.stroke(outline, pen);
    }

    private void fill(Outline outline, Style style, double opacity) throws IOException {
        if (!outline.isEmpty()) canvas.fill(outline, style.colour(), opacity);
    }

    private static Outline line(double[] x, double[] y) {
        Outline outline = new Outline();
        for (int from = 0, to; from < x.length; from = to + 1) {
            for (to = from; to < x.length && Double.isFinite(x[to] + y[to]); ) to++;
            if (to - from > 1) follow(outline.move(x[from], y[from]), x, y, from, to - 1);
        }
        return outline;
    }

    private static Outline band(double[] x, double[] low, double[] high) {
        Outline outline = new Outline();
        for (int from = 0, to; from < x.length; from = to + 1) {
            for (to = from; to < x.length && Double.isFinite(x[to] + low[to] + high[to]); ) to++;
            if (to - from < 2) continue;
            follow(outline.move(x[from], low[from]), x, low, from, to - 1);
            follow(outline.line(x[to - 1], high[to - 1]), x, high, to - 1, from);
        }
        return outline;
    }

    /** Goes from one corner to another, in either direction, by way of those between that lie off the straight line. */
    private static void follow(Outline outline, double[] x, double[] y, int from, int to) {
        double dx = x[to] - x[from];
        double dy = y[to] - y[from];
        double length = Math.hypot(dx, dy);
        boolean straight = Math.abs(to - from) < 2
                || (length > 0
                        && IntStream.range(Math.min(from, to), Math.max(from, to))
                                .allMatch(i -> Math.abs((x[i] - x[from]) * dy - (y[i] - y[from]) * dx) <= STRAY * length
                                        && Math.hypot(x[i] - x[from], y[i] - y[from]) <= length));
        if (straight) {
            outline.line(x[to], y[to]);
            return;
        }
        follow(outline, x, y, from, (from + to) / 2);
        follow(outline, x, y, (from + to) / 2, to);
    }

    private Outline histogram(double[] middles, double[] heights) {
        double half = middles.length > 1 ? (middles[1] - middles[0]) / 2 : 0.5;
        Outline outline = new Outline().move(across.applyAsDouble(middles[0] - half), area.bottom());
        for (int i = 0; i < middles.length; i++) {
            double height = Double.isNaN(heights[i]) ? area.bottom() : heights[i];
            outline.line(across.applyAsDouble(middles[i] - half), height)
                    .line(across.applyAsDouble(middles[i] + half), height);
        }
        return outline.line(across.applyAsDouble(middles[middles.length - 1] + half), area.bottom());
    }
}
