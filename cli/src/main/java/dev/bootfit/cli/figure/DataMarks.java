package dev.bootfit.cli.figure;

import dev.bootfit.cli.drawing.Mark;
import dev.bootfit.cli.drawing.Plot;
import dev.bootfit.cli.drawing.Style;
import dev.bootfit.data.Data;
import dev.bootfit.result.Trait;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;

/** Draws the readings of a series as what they are: points with their bars or ellipses, proportions, or a histogram. */
record DataMarks(Plot plot, Series series, Style style) {
    private static final int MOST_ELLIPSES = 300, ELLIPSE_CORNERS = 48;
    /** More bins than this are a plain outline, with no bars. */
    private static final int MOST_BARRED_BINS = 100;

    void draw(String name) {
        double[] x = series.x(), y = series.y();
        Data data = series.fit().data();
        Optional<double[]> widths = series.column(Data.WIDTH).filter(unused -> series.isAlongX());
        if (series.isAlongX() && series.rows().length == series.set().table().size())
            plot.add(Mark.CROSSES, "left out", Style.GREY, series.set().leftOut());
        widths.ifPresent(width -> steps(name, x, y, width));
        if (widths.isPresent() && x.length > MOST_BARRED_BINS) return;
        if (series.column(Data.TRIALS).isPresent())
            proportions(x, y, series.column(Data.TRIALS).orElseThrow());
        else if (data.correlation().isPresent() && series.isAlongX() && x.length <= MOST_ELLIPSES) ellipses(x, y, data);
        else bars(x, y, data);
        plot.add(Mark.POINTS, name, style, x, y);
    }

    private void bars(double[] x, double[] y, Data data) {
        (series.fit().has(Trait.DEVIANCE)
                        ? Optional.of(Arrays.stream(data.y()).map(Math::sqrt).toArray())
                        : data.sigmaY())
                .map(series::drawn)
                .ifPresent(sigma -> plot.add(
                        Mark.Y_BARS, "", style, x, CurvePlot.moved(y, sigma, -1), CurvePlot.moved(y, sigma, 1)));
        data.sigmaX()
                .filter(unused -> series.isAlongX())
                .map(series::take)
                .ifPresent(sigma -> plot.add(
                        Mark.X_BARS, "", style, y, CurvePlot.moved(x, sigma, -1), CurvePlot.moved(x, sigma, 1)));
    }

    /** Wilson's (1927) limits at one standard deviation, which a row of none or all has too. A single trial gets none. */
    private void proportions(double[] x, double[] shares, double[] trials) {
        double[] middle = new double[x.length], half = new double[x.length];
        for (int i = 0; i < x.length; i++) {
            double n = trials[i];
            middle[i] = (n * shares[i] + 0.5) / (n + 1);
            half[i] = n > 1 ? Math.sqrt(n * shares[i] * (1 - shares[i]) + 0.25) / (n + 1) : Double.NaN;
        }
        plot.add(Mark.Y_BARS, "", style, x, CurvePlot.moved(middle, half, -1), CurvePlot.moved(middle, half, 1));
    }

    /** At one standard deviation, so each spans its point's error bars. */
    private void ellipses(double[] x, double[] y, Data data) {
        double[] sx = series.take(data.sigmaX().orElseThrow()),
                sy = series.take(data.sigmaY().orElseThrow());
        double[] rho = series.take(data.correlation().orElseThrow());
        DoubleArrayList across = new DoubleArrayList(), up = new DoubleArrayList();
        for (int i = 0; i < x.length; i++) {
            for (int k = 0; k <= ELLIPSE_CORNERS + 1; k++) {
                double angle = k > ELLIPSE_CORNERS ? Double.NaN : 2 * Math.PI * k / ELLIPSE_CORNERS;
                across.add(x[i] + sx[i] * Math.cos(angle));
                up.add(y[i] + sy[i] * Math.cos(angle - Math.acos(rho[i])));
            }
        }
        plot.add(Mark.OUTLINE, "", style, across.toDoubleArray(), up.toDoubleArray());
    }

    /** The outline comes down to zero at the ends, and wherever there is a gap between bins. */
    private void steps(String name, double[] x, double[] y, double[] widths) {
        DoubleArrayList across = new DoubleArrayList(), up = new DoubleArrayList();
        double end = Double.NaN;
        for (int i : IntStream.range(0, x.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> x[i]))
                .toList()) {
            double from = x[i] - widths[i] / 2, to = x[i] + widths[i] / 2;
            if (!(Math.abs(from - end) < 1e-6 * widths[i])) {
                across.addAll(DoubleArrayList.of(end, Double.NaN, from));
                up.addAll(DoubleArrayList.of(0, 0, 0));
            }
            across.addAll(DoubleArrayList.of(from, to));
            up.addAll(DoubleArrayList.of(y[i], y[i]));
            end = to;
        }
        across.add(end);
        up.add(0);
        plot.add(Mark.OUTLINE, name, style, across.toDoubleArray(), up.toDoubleArray());
    }
}
