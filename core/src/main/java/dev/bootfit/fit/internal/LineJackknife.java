package dev.bootfit.fit.internal;

import dev.bootfit.formula.internal.Derivatives;
import dev.bootfit.lanes.Layout;
import dev.bootfit.lanes.Mapping;
import dev.bootfit.lanes.Node;
import java.util.ArrayList;
import java.util.List;

/** The jackknife covariance of Deming's line, in one pass: each point is taken out of the sums in turn. */
final class LineJackknife implements ErrorRule {
    private final LineFrame frame;
    private final ClosedLine line;
    private final Mapping jacobian;

    LineJackknife(LineFrame frame) {
        this.frame = frame;
        line = new ClosedLine(frame, Layout.along(1), Block.Varying.NOTHING);
        List<Node> parameters = frame.design.curve.parameters;
        List<Node> entries = new ArrayList<>(Derivatives.gradient(frame.line().get(1), parameters));
        entries.addAll(Derivatives.gradient(frame.line().get(0), parameters));
        jacobian = new Mapping(1, parameters, entries);
    }

    @Override
    public double[][] root(Sample sample, double[] values) {
        double[] all = new double[ClosedLine.MOMENTS];
        for (int i = 0; i < sample.size(); i++) add(all, sample, i, sample.count(i));
        line.solve(all, 0);
        double slope = line.slope[0];
        double offset = line.offset[0];
        double[] shifts = new double[ClosedLine.MOMENTS];
        double[] rest = new double[ClosedLine.MOMENTS];
        for (int i = 0; i < sample.size(); i++) {
            if (sample.count(i) == 0) continue;
            System.arraycopy(all, 0, rest, 0, all.length);
            add(rest, sample, i, -1);
            line.solve(rest, 0);
            add(shifts, line.slope[0] - slope, line.offset[0] - offset, sample.count(i));
        }
        double n = shifts[0];
        double a = Math.sqrt(Math.max(0, (n - 1) / n * (shifts[3] - shifts[1] * shifts[1] / n)));
        double[] g = jacobian.apply(values);
        if (frame.pivoted) return new double[][] {{a / g[0]}};
        double b = a == 0 ? 0 : (n - 1) / n * (shifts[4] - shifts[1] * shifts[2] / n) / a;
        double c = Math.sqrt(Math.max(0, (n - 1) / n * (shifts[5] - shifts[2] * shifts[2] / n) - b * b));
        // The inverse of g times the Cholesky factor [[a, 0], [b, c]] of the covariance of slope and offset.
        double determinant = g[0] * g[3] - g[1] * g[2];
        return new double[][] {
            {(g[3] * a - g[1] * b) / determinant, -g[1] * c / determinant},
            {(g[0] * b - g[2] * a) / determinant, g[0] * c / determinant}
        };
    }

    private void add(double[] sums, Sample sample, int point, double count) {
        add(sums, (sample.x[point] - frame.x0) / frame.xUnit, (sample.y[point] - frame.y0) / frame.yUnit, count);
    }

    private static void add(double[] sums, double u, double v, double count) {
        sums[0] += count;
        sums[1] += count * u;
        sums[2] += count * v;
        sums[3] += count * u * u;
        sums[4] += count * u * v;
        sums[5] += count * v * v;
    }
}
