package dev.bootfit.internal.solve.line;

import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.engine.strip.Layout;
import dev.bootfit.internal.model.problem.Block;
import dev.bootfit.internal.model.problem.ProblemSweep;
import dev.bootfit.internal.model.problem.Sample;

/** The closed form for error ellipses of one shape: Deming's line, and Moreno's ratio with sy/sx constant. */
public final class ClosedLine extends LineFinder {
    /** The weighted sums of 1, u, v, u², uv and v². */
    static final int MOMENTS = 6;

    private final ProblemSweep pass;
    private final double[] shape;
    private final boolean pivoted;
    private final double[] moments = new double[MOMENTS];

    public ClosedLine(LineFrame frame, Layout layout, Block.Varying varying) {
        super(layout.lanes());
        shape = frame.ellipse(0);
        pivoted = frame.pivoted;
        Node count = varying.count() ? frame.design.count : Node.ONE;
        Node weight = count.times(Node.of(shape[0] + shape[2])
                .over(frame.ellipse().get(0).plus(frame.ellipse().get(2))));
        Node u = frame.u();
        Node v = frame.v();
        pass = frame.pass(
                layout,
                varying,
                b -> b.sum(weight, Node.ONE)
                        .sum(weight, u)
                        .sum(weight, v)
                        .sum(weight.times(u), u)
                        .sum(weight.times(u), v)
                        .sum(weight.times(v), v));
    }

    @Override
    public void base(Sample sample) {
        pass.base(sample);
    }

    @Override
    public void find(Block block, int lanes) {
        pass.block(block);
        pass.sweep.run(lanes);
        for (int lane = 0; lane < lanes; lane++) {
            for (int k = 0; k < MOMENTS; k++) moments[k] = pass.sweep.sum(k)[lane];
            solve(moments, lane);
        }
    }

    /** χ²′ = 0 is P·k² − B·k − C = 0. The minimum is the root with the plus sign, taken in the form that does not cancel. */
    void solve(double[] sums, int lane) {
        double u = pivoted ? 0 : sums[1] / sums[0];
        double v = pivoted ? 0 : sums[2] / sums[0];
        double uu = sums[3] - u * sums[1];
        double uv = sums[4] - u * sums[2];
        double vv = sums[5] - v * sums[2];
        double p = shape[0] * uv - shape[1] * uu;
        double b = shape[0] * vv - shape[2] * uu;
        double c = shape[2] * uv - shape[1] * vv;
        double root = Math.sqrt(Math.max(0, b * b + 4 * p * c));
        boolean flat = root <= 1e-13 * (shape[0] * sums[5] + shape[2] * sums[3]);
        double k = flat ? Double.NaN : b > 0 ? (b + root) / (2 * p) : 2 * c / (root - b);
        slope[lane] = k;
        offset[lane] = v - k * u;
        loss[lane] = Math.max(0, (vv - 2 * k * uv + k * k * uu) / (shape[2] - 2 * k * shape[1] + k * k * shape[0]));
    }
}
