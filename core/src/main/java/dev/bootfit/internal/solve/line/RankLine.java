package dev.bootfit.internal.solve.line;

import dev.bootfit.internal.engine.summary.StoredRanks;
import dev.bootfit.internal.model.problem.Block;
import dev.bootfit.internal.model.problem.Sample;
import dev.bootfit.internal.solve.careful.ErrorRule;
import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongToDoubleFunction;
import java.util.stream.Collectors;

/**
 * The lines of Theil (1950) and Sen (1968), and of Passing and Bablok (1983): a median of the slopes between all pairs
 * of points, then the median intercept. Ranks do not vectorise, so lanes are done one by one.
 */
public final class RankLine extends LineFinder implements ErrorRule {

    private static final double Z = 1.959963984540054;

    private final LineFrame frame;
    private final boolean passingBablok;
    private final LineCovariance root;
    private double[] u = new double[0];
    private double[] v = new double[0];

    /** The u that were sorted last, and their order. Replicates that keep their x share it. */
    private double[] sortedFor = new double[0];

    private int[] byU = new int[0];
    private Sample base;
    private int points;

    public RankLine(LineFrame frame, int lanes, boolean passingBablok) {
        super(lanes);
        this.frame = frame;
        this.passingBablok = passingBablok;
        root = new LineCovariance(frame);
        base = frame.design.observed;
    }

    @Override
    public void base(Sample sample) {
        base = sample;
    }

    @Override
    public void find(Block block, int lanes) {
        for (int lane = 0; lane < lanes; lane++) {
            slope[lane] = median(slopes(block.sample(lane, base)));
            offset[lane] = offset(slope[lane]);
            loss[lane] = 0;
            for (int i = 0; i < points; i++) {
                double residual = (above(i, slope[lane]) - offset[lane]) * frame.yUnit;
                loss[lane] += residual * residual;
            }
        }
    }

    /** The errors are the half-widths of the 95 % rank intervals of the slope and of the median, over 1.96. */
    @Override
    public double[][] root(Sample sample, double[] values) {
        RankedSlopes slopes = slopes(sample);
        double best = median(slopes);
        if (Double.isNaN(best)) return root.of(values, Double.NaN, Double.NaN, Double.NaN);
        double ofSlope = error(slopes::at, slopes.size(), middle(slopes), Math.sqrt(kendall(points) / 18) / 2);
        double ofOffset = error(offsets(best)::at, points, (points - 1) / 2.0, Math.sqrt(points) / 2);
        double meanU = Arrays.stream(u, 0, points).average().orElse(0) - frame.x0 / frame.xUnit;
        return root.of(values, ofSlope, -ofSlope * meanU, ofOffset);
    }

    /** Takes up a data set, with each point as often as it counts. */
    private RankedSlopes slopes(Sample sample) {
        points = 0;
        for (int i = 0; i < sample.size(); i++) {
            for (int k = 0; k < sample.count(i); k++) {
                u = DoubleArrays.grow(u, points + 1);
                v = DoubleArrays.grow(v, points + 1);
                u[points] = sample.x[i] / frame.xUnit;
                v[points++] = sample.y[i] / frame.yUnit;
            }
        }
        if (!Arrays.equals(u, 0, points, sortedFor, 0, sortedFor.length)) {
            sortedFor = Arrays.copyOf(u, points);
            byU = RankedSlopes.order(u, points);
        }
        return passingBablok
                ? RankedSlopes.passingBablok(u, v, byU, -frame.xUnit / frame.yUnit)
                : RankedSlopes.theilSen(u, v, byU);
    }

    private static double middle(RankedSlopes slopes) {
        return (double) (slopes.size() - 1) / 2 + (double) slopes.shift();
    }

    private static double median(RankedSlopes slopes) {
        boolean exists = slopes.size() > 0 && middle(slopes) <= (double) (slopes.size() - 1);
        return exists ? at(slopes::at, slopes.size(), middle(slopes)) : Double.NaN;
    }

    private static double error(LongToDoubleFunction sorted, long size, double middle, double rankError) {
        return (at(sorted, size, middle + Z * rankError) - at(sorted, size, middle - Z * rankError)) / (2 * Z);
    }

    private static double at(LongToDoubleFunction sorted, long size, double rank) {
        double within = Math.max(0, Math.min((double) size - 1, rank));
        long below = (long) within;
        double share = within - (double) below;
        double low = sorted.applyAsDouble(below);
        return share == 0 ? low : low + share * (sorted.applyAsDouble(below + 1) - low);
    }

    private double above(int point, double slope) {
        return (v[point] - frame.y0 / frame.yUnit) - slope * (u[point] - frame.x0 / frame.xUnit);
    }

    private StoredRanks offsets(double slope) {
        double[] offsets = new double[points];
        for (int i = 0; i < points; i++) offsets[i] = above(i, slope);
        return new StoredRanks(offsets, points);
    }

    private double offset(double slope) {
        return Double.isFinite(slope) ? at(offsets(slope)::at, points, (points - 1) / 2.0) : Double.NaN;
    }

    /**
     * The offset and slope of the two lines that end the rank interval of the slope, {@code z} standard deviations of Kendall's statistic from
     * the median. For Theil and Sen, ties in x and y lessen that deviation. Empty if the points are too few to reach so far.
     */
    public List<double[]> extremes(Sample sample, double z) {
        RankedSlopes ranked = slopes(sample);
        if (Double.isNaN(median(ranked))) return List.of();
        double variance = (kendall(points) - (passingBablok ? 0 : ties(sample.x) + ties(sample.y))) / 18;
        long count = ranked.size();
        long outside = (long) Math.rint((count - z * Math.sqrt(Math.max(0, variance))) / 2);
        long shift = ranked.shift();
        long[] ranks = {outside - 1 + shift, count - outside + shift};
        if (outside < 1 || ranks[1] >= count) return List.of();
        return Arrays.stream(ranks)
                .mapToDouble(ranked::at)
                .mapToObj(end -> new double[] {offset(end), end})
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
