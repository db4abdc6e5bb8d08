package dev.bootfit.cli.drawing;

import java.io.IOException;
import java.util.List;

/** Draws points: one by one in a series' marker, or as shades of their density where they are too many for that. */
final class Markers {
    static final int COUNT = 8;

    private static final double CELL = 2;
    private static final int SHADES = 4;

    /** A regular polygon, with its first corner at this angle from the top. */
    private record Polygon(int corners, double turn, double radius, boolean filled) {}

    /** The markers after the dot. */
    private static final List<Polygon> POLYGONS = List.of(
            new Polygon(4, 45, 1.45, false),
            new Polygon(3, 0, 1.35, true),
            new Polygon(4, 0, 1.3, false),
            new Polygon(3, 180, 1.35, true),
            new Polygon(4, 45, 1.25, true),
            new Polygon(4, 0, 1.3, true),
            new Polygon(3, 0, 1.35, false));

    private Markers() {}

    static void draw(Canvas canvas, double[] x, double[] y, Style style, double radius) throws IOException {
        Outline outline = new Outline();
        Polygon shape = style.marker() == 0 ? null : POLYGONS.get(style.marker() - 1);
        for (int i = 0; i < x.length; i++) {
            if (!Double.isFinite(x[i] + y[i])) continue;
            if (shape == null) outline.segment(x[i], y[i], x[i] + 0.01, y[i]);
            else trace(outline, shape, x[i], y[i], radius);
        }
        if (outline.isEmpty()) return;
        if (shape == null) canvas.stroke(outline, new Pen(style.colour(), 2 * radius, List.of(), true));
        else if (shape.filled) canvas.fill(outline, style.colour(), 1);
        else canvas.stroke(outline, new Pen(style.colour(), 0.45 * radius, List.of(), true));
    }

    static Outline ring(Outline outline, double x, double y, double radius) {
        return trace(outline, new Polygon(24, 0, 1, false), x, y, radius);
    }

    private static Outline trace(Outline outline, Polygon shape, double x, double y, double radius) {
        for (int k = 0; k <= shape.corners; k++) {
            double angle = Math.toRadians(shape.turn + 360.0 * k / shape.corners);
            double atX = x + radius * shape.radius * Math.sin(angle);
            double atY = y - radius * shape.radius * Math.cos(angle);
            if (k == 0) outline.move(atX, atY);
            else outline.line(atX, atY);
        }
        return outline;
    }

    /** Every cell that holds a point is shaded, so a lone outlier still shows. The shades are at equal ratios of the count. */
    static void shade(Canvas canvas, double[] x, double[] y, Style style, Box area) throws IOException {
        int[][] counts = new int[(int) (area.height() / CELL) + 1][(int) (area.width() / CELL) + 2];
        int most = 0;
        for (int i = 0; i < x.length; i++)
            if (x[i] >= area.left() && x[i] <= area.right() && y[i] >= area.top() && y[i] <= area.bottom())
                most = Math.max(
                        most, ++counts[(int) ((y[i] - area.top()) / CELL)][(int) ((x[i] - area.left()) / CELL)]);
        for (int shade = 0; shade < SHADES; shade++) {
            double least = Math.pow(most, (double) shade / SHADES);
            Outline runs = new Outline();
            for (int row = 0; row < counts.length; row++) {
                double height = area.top() + (row + 0.5) * CELL;
                for (int from = 0, to; from < counts[row].length; from = to + 1) {
                    for (to = from; counts[row][to] >= Math.max(1, least); ) to++;
                    if (to > from) runs.segment(area.left() + from * CELL, height, area.left() + to * CELL, height);
                }
            }
            if (!runs.isEmpty()) canvas.stroke(runs, Pen.solid(style.tint(0.3 + 0.11 * shade), CELL + 0.1));
        }
    }
}
