package dev.bootfit.internal.line;

import dev.bootfit.internal.problem.Block;
import dev.bootfit.internal.problem.Sample;
import dev.bootfit.internal.solve.ErrorRule;
import dev.bootfit.internal.summary.Ranks;
import dev.bootfit.internal.summary.StoredRanks;
import dev.bootfit.internal.support.Doubles;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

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

    /* Of the last data set: the slopes between its pairs, and the rank of their shifted median. */
    private StoredRanks ranked = new StoredRanks(new double[0], 0);
    private double middle;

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
                if (Double.isNaN(between) || (passingBablok ? isMinusOne(i, j, minusOne) : Double.isInfinite(between)))
                    continue;
                slopes[count++] = between;
                if (passingBablok && between < minusOne) steep++;
            }
        }
        middle = (count - 1) / 2.0 + steep;
        if (count == 0 || middle > count - 1) return Doubles.constant(4, Double.NaN);
        ranked = new StoredRanks(slopes, count);
        double best = at(ranked, middle);
        for (int i = 0; i < points; i++) {
            u[i] -= frame.x0 / frame.xUnit;
            v[i] -= frame.y0 / frame.yUnit;
        }
        StoredRanks about = offsets(best);
        double kendall = Math.sqrt(kendall(points) / 18);
        return new double[] {
            best,
            at(about, (points - 1) / 2.0),
            error(ranked, middle, kendall / 2),
            error(about, (points - 1) / 2.0, Math.sqrt(points) / 2)
        };
    }

    /** Decimal readings whose slope is exactly −1 need not have that slope in binary, so rounding is allowed for. */
    private boolean isMinusOne(int i, int j, double minusOne) {
        double miss = v[i] - v[j] - minusOne * (u[i] - u[j]);
        return Math.abs(miss)
                <= 0x1p-50 * (Math.abs(v[i]) + Math.abs(v[j]) - minusOne * (Math.abs(u[i]) + Math.abs(u[j])));
    }

    private static double error(Ranks sorted, double middle, double rankError) {
        return (at(sorted, middle + Z * rankError) - at(sorted, middle - Z * rankError)) / (2 * Z);
    }

    private static double at(Ranks sorted, double rank) {
        double within = Math.max(0, Math.min((double) sorted.size() - 1, rank));
        int below = (int) within;
        return within == below
                ? sorted.at(below)
                : sorted.at(below) + (within - below) * (sorted.at(below + 1L) - sorted.at(below));
    }

    private StoredRanks offsets(double slope) {
        for (int i = 0; i < points; i++) offsets[i] = v[i] - slope * u[i];
        return new StoredRanks(offsets, points);
    }

    /**
     * The offset and slope of the two lines that end the rank interval of the slope, {@code z} standard deviations of Kendall's statistic from
     * the median. For Theil and Sen, ties in x and y lessen that deviation. Empty if the points are too few to reach so far.
     */
    public List<double[]> extremes(Sample sample, double z) {
        if (Double.isNaN(solve(sample)[0])) return List.of();
        double variance = (kendall(points) - (passingBablok ? 0 : ties(sample.x) + ties(sample.y))) / 18;
        long count = ranked.size();
        long outside = (long) Math.rint((count - z * Math.sqrt(Math.max(0, variance))) / 2);
        long shift = Math.round(middle - (count - 1) / 2.0);
        long[] ranks = {outside - 1 + shift, count - outside + shift};
        if (outside < 1 || ranks[1] >= count) return List.of();
        return Arrays.stream(ranks)
                .mapToDouble(ranked::at)
                .mapToObj(end -> new double[] {at(offsets(end), (points - 1) / 2.0), end})
                .toList();
    }

    private static double kendall(double n) {
        return n * (n - 1) * (2 * n + 5);
    }

    private static double ties(double[] values) {
        return Arrays.stream(values)
                .boxed()
                .collect(Collectors.groupingBy(value -> value, Collectors.counting()))
                .values()
                .stream()
                .mapToDouble(count -> kendall((double) count))
                .sum();
    }
}
