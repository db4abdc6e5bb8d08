package dev.bootfit.internal.line;

import dev.bootfit.internal.problem.Block;
import dev.bootfit.internal.problem.Sample;
import dev.bootfit.internal.solve.ErrorRule;
import dev.bootfit.internal.support.Doubles;
import java.util.Arrays;

/**
 * The lines of Theil (1950) and Sen (1968), and of Passing and Bablok (1983): a median of the slopes between all pairs
 * of points, then the median intercept. Ranks do not vectorise, so lanes are done one by one.
 */
public final class RankLine extends LineFinder implements ErrorRule {
    public static final int MOST_POINTS = 3000;

    private static final double Z = 1.959963984540054;

    private final LineFrame frame;
    private final boolean passingBablok;
    private final LineCovariance root;
    private final double[] u;
    private final double[] v;
    private final double[] slopes;
    private final double[] offsets;
    private Sample base;
    private int points;

    public RankLine(LineFrame frame, int lanes, boolean passingBablok) {
        super(lanes);
        this.frame = frame;
        this.passingBablok = passingBablok;
        root = new LineCovariance(frame);
        base = frame.design.observed;
        // Resampled clusters may hold more rows than the data do.
        int room = Math.min(MOST_POINTS, 4 * base.size());
        u = new double[room];
        v = new double[room];
        offsets = new double[room];
        slopes = new double[room * (room - 1) / 2];
    }

    @Override
    public void base(Sample sample) {
        base = sample;
    }

    @Override
    public void find(Block block, int lanes) {
        for (int lane = 0; lane < lanes; lane++) {
            double[] line = solve(block.sample(lane, base));
            slope[lane] = line[0];
            offset[lane] = line[1];
            loss[lane] = 0;
            for (int i = 0; i < points; i++)
                loss[lane] += (v[i] - line[1] - line[0] * u[i])
                        * (v[i] - line[1] - line[0] * u[i])
                        * frame.yUnit
                        * frame.yUnit;
        }
    }

    /** The errors are the half-widths of the 95 % rank intervals of the slope and of the median, over 1.96. */
    @Override
    public double[][] root(Sample sample, double[] values) {
        double[] line = solve(sample);
        return root.of(
                values,
                line[2],
                -line[2] * Arrays.stream(u, 0, points).average().orElse(0),
                line[3]);
    }

    /** The slope, the offset and their errors. */
    private double[] solve(Sample sample) {
        points = 0;
        for (int i = 0; i < sample.size(); i++) {
            for (int k = 0; k < sample.count(i); k++) {
                if (points == u.length) return Doubles.constant(4, Double.NaN);
                u[points] = sample.x[i] / frame.xUnit;
                v[points++] = sample.y[i] / frame.yUnit;
            }
        }
        double minusOne = -frame.xUnit / frame.yUnit;
        int count = 0;
        int steep = 0;
        for (int i = 0; i < points; i++) {
            for (int j = 0; j < i; j++) {
                double between = (v[i] - v[j]) / (u[i] - u[j]);
                if (Double.isNaN(between) || (passingBablok ? between == minusOne : Double.isInfinite(between)))
                    continue;
                slopes[count++] = between;
                if (passingBablok && between < minusOne) steep++;
            }
        }
        double middle = (count - 1) / 2.0 + steep;
        if (count == 0 || middle > count - 1) return Doubles.constant(4, Double.NaN);
        Arrays.sort(slopes, 0, count);
        double best = at(slopes, count, middle);
        for (int i = 0; i < points; i++) {
            u[i] -= frame.x0 / frame.xUnit;
            v[i] -= frame.y0 / frame.yUnit;
            offsets[i] = v[i] - best * u[i];
        }
        Arrays.sort(offsets, 0, points);
        double kendall = Math.sqrt(points * (points - 1.0) * (2 * points + 5) / 18);
        return new double[] {
            best,
            at(offsets, points, (points - 1) / 2.0),
            error(slopes, count, middle, kendall / 2),
            error(offsets, points, (points - 1) / 2.0, Math.sqrt(points) / 2)
        };
    }

    private static double error(double[] sorted, int count, double middle, double rankError) {
        return (at(sorted, count, middle + Z * rankError) - at(sorted, count, middle - Z * rankError)) / (2 * Z);
    }

    private static double at(double[] sorted, int count, double rank) {
        double within = Math.max(0, Math.min(count - 1, rank));
        int below = (int) within;
        return within == below ? sorted[below] : sorted[below] + (within - below) * (sorted[below + 1] - sorted[below]);
    }
}
