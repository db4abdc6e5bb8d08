package dev.bootfit.cli.drawing;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** A plot laid out at a width: from the top, its title, its legend, its axes, any plot below them, and the labels of x. */
final class Panel {
    private static final double LABEL = 9;
    private static final double FIGURES = 8;
    private static final double LINE = 11;
    private static final double BELOW = 64;
    private static final double GAP = 5;
    private static final double RIGHT = 12;
    private static final double MARGIN = 8;
    private static final Pen FRAME = Pen.solid(0x000000, 0.6);

    /** One y axis with its labels. */
    private record Side(Plot plot, Axis axis, Ticks ticks, List<String> name, double height) {
        static Side of(Plot plot, double height, double widest) {
            Axis axis = Axis.of(plot, 'y', MARGIN / height);
            Ticks ticks = plot.rows.isEmpty()
                    ? Ticks.of(axis, height, label -> 12)
                    : new Ticks(
                            IntStream.range(0, plot.rows.size())
                                    .mapToObj(i -> new Ticks.Tick(
                                            axis.share(i),
                                            String.join(
                                                    "\n", Typeface.get().wrap(plot.rows.get(i), FIGURES, widest, 2))))
                                    .toList(),
                            "");
            return new Side(plot, axis, ticks, named(plot.yLabel, ticks, height + 10), height);
        }

        double width() {
            return 9
                    + LINE * name.size()
                    + ticks.all().stream()
                            .flatMap(tick -> tick.label().lines())
                            .mapToDouble(label -> Typeface.get().width(label, FIGURES))
                            .max()
                            .orElse(0);
        }
    }

    private final List<Side> sides = new ArrayList<>();
    private final double width;
    private final double left;
    private final Axis x;
    private final Ticks xTicks;
    private final List<String> xName;
    private final List<String> title;
    private final Legend legend;

    /** A panel that is alone in its figure is taller. */
    Panel(Plot plot, double width, boolean alone) {
        this.width = width;
        double height = plot.rows.isEmpty()
                ? (alone ? 230 : plot.wide ? 180 : 130)
                : Math.max(plot.wide ? 70 : 130, 21.0 * plot.rows.size());
        sides.add(Side.of(plot, height, 0.38 * width));
        if (plot.below != null) sides.add(Side.of(plot.below, BELOW, 0));
        left = Math.max(42, sides.stream().mapToDouble(Side::width).max().orElseThrow());
        double inner = width - left - RIGHT;
        x = Axis.of(plot, 'x', Math.max(0.03, MARGIN / inner));
        xTicks = Ticks.of(x, inner, label -> Typeface.get().width(label, FIGURES) + 10);
        xName = named(plot.xLabel, xTicks, inner);
        title = Typeface.get().wrap(plot.title, LABEL, inner, 3);
        legend = new Legend(plot, inner);
    }

    /** The factor is never what is cut off. */
    private static List<String> named(String name, Ticks ticks, double length) {
        List<String> lines = new ArrayList<>(Typeface.get()
                .wrap(name, LABEL, length - Typeface.get().width(ticks.factor(), LABEL), 2));
        if (!lines.isEmpty()) lines.add(lines.remove(lines.size() - 1) + ticks.factor());
        else if (!ticks.factor().isEmpty()) lines.add(ticks.factor());
        return lines;
    }

    /** The height above the axes. */
    double head() {
        return 8 + (LINE + 1) * title.size() + legend.height();
    }

    /** The height of the rest. */
    double body() {
        return sides.stream().mapToDouble(side -> side.height + GAP).sum() + 14 + LINE * xName.size();
    }

    /** Draws it with the top of its axes at this height. */
    void draw(Canvas canvas, double pageLeft, double top) throws IOException {
        double start = pageLeft + left;
        for (int i = 0; i < title.size(); i++)
            canvas.text(title.get(i), start, top - head() + 14 + (LINE + 1) * i, LABEL, false);
        legend.draw(canvas, start, top - legend.height() - 2);
        double at = top;
        double inner = width - left - RIGHT;
        for (Side side : sides) {
            draw(canvas, side, new Box(start, at, inner, side.height), pageLeft);
            at += side.height + GAP;
        }
        for (Ticks.Tick tick : xTicks.all()) {
            double place = start + tick.share() * inner;
            if (!tick.label().isEmpty() && place + Typeface.get().width(tick.label(), FIGURES) / 2 < pageLeft + width)
                canvas.label(tick.label(), place, at + 6, FIGURES, 0.5);
        }
        for (int i = 0; i < xName.size(); i++)
            canvas.label(xName.get(i), start + inner / 2, at + 18 + LINE * i, LABEL, 0.5);
    }

    private void draw(Canvas canvas, Side side, Box area, double pageLeft) throws IOException {
        canvas.clip(area);
        for (Plot.Layer layer : side.plot.layers) {
            boolean stroke = layer.mark().isCurve() || layer.mark() == Mark.GUIDE;
            new LayerPainter(
                            canvas,
                            area,
                            value -> area.left() + (stroke ? x.shareOfStroke(value) : x.share(value)) * area.width(),
                            value -> area.bottom()
                                    - (stroke ? side.axis.shareOfStroke(value) : side.axis.share(value))
                                            * area.height())
                    .draw(layer);
        }
        canvas.unclip();
        Outline frame = area.outline();
        for (Ticks.Tick tick : xTicks.all()) {
            double place = area.left() + tick.share() * area.width();
            frame.segment(
                    place, area.bottom(), place, area.bottom() + (tick.label().isEmpty() ? 1.6 : 3));
        }
        for (Ticks.Tick tick : side.ticks.all()) {
            double place = area.bottom() - tick.share() * area.height();
            frame.segment(area.left(), place, area.left() - (tick.label().isEmpty() ? 1.6 : 3), place);
            List<String> lines = tick.label().lines().toList();
            for (int i = 0; i < lines.size(); i++)
                canvas.label(
                        lines.get(i), area.left() - 5, place + 2.8 + 9 * (i - (lines.size() - 1) / 2.0), FIGURES, 1);
        }
        if (!Double.isNaN(x.gap)) cut(frame, area.left() + x.shareAt(x.gap) * area.width(), area.bottom(), 1.2, 0);
        if (!Double.isNaN(side.axis.gap))
            cut(frame, area.left(), area.bottom() - side.axis.shareAt(side.axis.gap) * area.height(), 0, 1.2);
        canvas.stroke(frame, FRAME);
        for (int i = 0; i < side.name.size(); i++)
            canvas.text(
                    side.name.get(i),
                    pageLeft + LINE * (i + 1),
                    area.top() + (area.height() + Typeface.get().width(side.name.get(i), LABEL)) / 2,
                    LABEL,
                    true);
    }

    /** The two strokes that mark a break in an axis. */
    private static void cut(Outline frame, double x, double y, double dx, double dy) {
        for (int sign : new int[] {-1, 1})
            frame.segment(x + sign * dx - 2, y + sign * dy + 2, x + sign * dx + 2, y + sign * dy - 2);
    }
}
