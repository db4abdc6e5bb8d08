package dev.bootfit.internal.solve.line;

import dev.bootfit.internal.engine.strip.Layout;
import dev.bootfit.internal.model.problem.Block;
import dev.bootfit.internal.model.problem.Sample;
import dev.bootfit.internal.solve.careful.ErrorRule;

/** The jackknife covariance of Deming's line, in one pass: each point is taken out of the sums in turn. */
public final class LineJackknife implements ErrorRule {
    private final LineFrame frame;
    private final ClosedLine line;
    private final LineCovariance root;

    public LineJackknife(LineFrame frame) {
        this.frame = frame;
        line = new ClosedLine(frame, Layout.along(1), Block.Varying.NOTHING);
        root = new LineCovariance(frame);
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

        double b = a == 0 ? 0 : (n - 1) / n * (shifts[4] - shifts[1] * shifts[2] / n) / a;
        double c = Math.sqrt(Math.max(0, (n - 1) / n * (shifts[5] - shifts[2] * shifts[2] / n) - b * b));
        return root.of(values, a, b, c);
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
