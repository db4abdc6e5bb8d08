package dev.bootfit.internal.solve.line;

import dev.bootfit.internal.engine.graph.Derivatives;
import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.engine.strip.Layout;
import dev.bootfit.internal.engine.strip.Strips;
import dev.bootfit.internal.model.problem.Block;
import dev.bootfit.internal.model.problem.ProblemSweep;
import dev.bootfit.internal.model.problem.Sample;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The global minimum of χ² over the angle of a line, for error ellipses of any shapes. χ² is taken on a grid of angles
 * so fine that no point's weight changes much from one to the next; every dip is then followed down by Newton's method
 * within its bracket, and the deepest wins.
 */
public final class AngleSearch extends LineFinder {
    private static final double MOST_WEIGHT_RATIO = 2;
    private static final double LONGEST_STEP = Math.PI / 12;
    private static final double SHORTEST_STEP = 1e-9;
    private static final int MOST_POINTS_FOR_GRID = 500;
    private static final int MOST_ITERATIONS = 100;

    private final Node angle = Node.input();
    private final boolean pivoted;
    private final double tolerance;
    private final double[] grid;
    private final double[][] profile;
    private final ProblemSweep scan;
    private final ProblemSweep refine;
    private final @Nullable AngleScreen screen;

    /** By angle: whether a dip there could be the deepest. */
    private final boolean[] possible;

    // By lane.
    private final int[] nextDip;
    private final double[] low;
    private final double[] high;
    private final double[] angles;
    private final boolean[] active;

    /** A search ends when a step lowers χ² by less than {@code tolerance}. */
    public AngleSearch(LineFrame frame, double[] grid, Layout layout, Block.Varying varying, double tolerance) {
        super(layout.lanes());
        this.pivoted = frame.pivoted;
        this.tolerance = tolerance;
        this.grid = grid;
        profile = layout.newStrips(grid.length);
        screen = AngleScreen.suits(frame, layout, varying) ? new AngleScreen(frame, grid, layout, varying) : null;
        possible = new boolean[grid.length];
        Arrays.fill(possible, true);
        nextDip = new int[layout.lanes()];
        low = new double[layout.lanes()];
        high = new double[layout.lanes()];
        angles = new double[layout.lanes()];
        active = new boolean[layout.lanes()];
        Node sin = angle.sin();
        Node cos = angle.cos();
        List<Node> ellipse = frame.ellipse();
        Node variance = ellipse.get(0)
                .times(sin.squared())
                .plus(ellipse.get(2).times(cos.squared()))
                .plus(ellipse.get(1).times(sin.times(cos).times(-2)));
        Node weight = (varying.count() ? frame.design.count : Node.ONE).times(variance.reciprocal());
        Node distance = frame.v().times(cos).minus(frame.u().times(sin));
        Node weighted = weight.times(distance);
        scan = frame.pass(
                layout,
                varying,
                b -> b.shared(List.of(angle))
                        .sum(weighted, distance)
                        .sum(weighted, Node.ONE)
                        .sum(weight, Node.ONE));
        refine = frame.pass(layout, varying, b -> {
            b.lanes(List.of(angle));
            for (Node term :
                    pivoted ? List.of(weighted.times(distance)) : List.of(weighted.times(distance), weighted, weight)) {
                Node first = Derivatives.of(term, angle);
                b.sum(term, Node.ONE).sum(first, Node.ONE).sum(Derivatives.of(first, angle), Node.ONE);
            }
        });
        refine.sweep.bind(angle, angles);
    }

    /** Angles over half a turn. They depend on the uncertainties alone, so they serve every replicate. */
    public static double[] grid(LineFrame frame) {
        int stride = 1 + frame.design.size() / MOST_POINTS_FOR_GRID;
        double[][] ellipses = IntStream.iterate(0, i -> i < frame.design.size(), i -> i + stride)
                .mapToObj(frame::ellipse)
                .toArray(double[][]::new);
        DoubleArrayList angles = new DoubleArrayList();
        // The first angle is arbitrary, but keeps the grid off the axes, where a weight may be infinite.
        double first = -1.3;
        for (double at = first, step; at < first + Math.PI; at += step) {
            angles.add(at);
            step = LONGEST_STEP;
            while (step > SHORTEST_STEP && !isSmooth(ellipses, at, step)) step *= 0.8;
        }
        return angles.toDoubleArray();
    }

    private static boolean isSmooth(double[][] ellipses, double from, double step) {
        double[] directions = {
            StrictMath.sin(from),
            StrictMath.cos(from),
            StrictMath.sin(from + step / 2),
            StrictMath.cos(from + step / 2),
            StrictMath.sin(from + step),
            StrictMath.cos(from + step)
        };
        for (double[] e : ellipses) {
            double least = Double.POSITIVE_INFINITY;
            double most = 0;
            for (int k = 0; k < directions.length; k += 2) {
                double variance = variance(e, directions[k], directions[k + 1]) + 1e-10 * (e[0] + e[2]);
                least = Math.min(least, variance);
                most = Math.max(most, variance);
            }
            if (most > MOST_WEIGHT_RATIO * least) return false;
        }
        return true;
    }

    /** That of a point across a line. */
    static double variance(double[] ellipse, double sin, double cos) {
        return ellipse[0] * sin * sin - 2 * ellipse[1] * sin * cos + ellipse[2] * cos * cos;
    }

    static double before(double[] grid, int k) {
        return k == 0 ? grid[grid.length - 1] - Math.PI : grid[k - 1];
    }

    static double after(double[] grid, int k) {
        return k == grid.length - 1 ? grid[0] + Math.PI : grid[k + 1];
    }

    @Override
    public void base(Sample sample) {
        if (screen != null) screen.base(sample);
        scan.base(sample);
        refine.base(sample);
    }

    @Override
    public void find(Block block, int lanes) {
        scan.block(block);
        refine.block(block);
        if (screen != null) {
            scan(screen.best(), lanes);
            screen.mark(block, lanes, profile[screen.best()], possible);
        }
        int n = grid.length;
        boolean whole = true;
        for (int k = 0; k < n; k++) {
            if (possible[(k + n - 1) % n] || possible[k] || possible[(k + 1) % n]) scan(k, lanes);
            else whole = false;
        }
        Arrays.fill(nextDip, 0);
        Arrays.fill(slope, Double.NaN);
        Arrays.fill(loss, Double.POSITIVE_INFINITY);
        for (int searching = bracket(lanes); searching > 0; searching = bracket(lanes)) {
            for (int iteration = 0; searching > 0; iteration++) {
                refine.sweep.run(lanes);
                for (int lane = 0; lane < lanes; lane++)
                    if (active[lane] && step(lane, iteration == MOST_ITERATIONS)) searching--;
            }
        }
        for (int lane = 0; whole && lane < lanes; lane++) if (isFlat(lane)) slope[lane] = Double.NaN;
    }

    private void scan(int k, int lanes) {
        scan.sweep.set(angle, grid[k]).run(lanes);
        double[] mean = scan.sweep.sum(2);
        if (pivoted) Arrays.fill(mean, 0);
        else Strips.divide(scan.sweep.sum(1), mean, mean, lanes);
        Strips.fnma(mean, scan.sweep.sum(1), scan.sweep.sum(0), profile[k], lanes);
    }

    /** Sets each lane at its next dip, and returns how many have one. */
    private int bracket(int lanes) {
        int found = 0;
        int last = grid.length - 1;
        for (int lane = 0; lane < lanes; lane++) {
            while (!active[lane] && nextDip[lane] <= last) {
                int k = nextDip[lane]++;
                if (!possible[k]) continue;
                double before = profile[k == 0 ? last : k - 1][lane] - profile[k][lane];
                double after = profile[k == last ? 0 : k + 1][lane] - profile[k][lane];
                if (!(before > 0 && after >= 0)) continue;
                low[lane] = before(grid, k);
                high[lane] = after(grid, k);
                double left = grid[k] - low[lane];
                double right = high[lane] - grid[k];
                angles[lane] = grid[k]
                        + (before * right * right - after * left * left) / (2 * (before * right + after * left));
                active[lane] = true;
                found++;
            }
        }
        return found;
    }

    /** One step of Newton's method, or of bisection where that would leave the bracket. True if it was the last. */
    private boolean step(int lane, boolean last) {
        double value = sum(0, lane);
        double first = sum(1, lane);
        double second = sum(2, lane);
        double mean = 0;
        double drift = 0;
        if (!pivoted) {
            mean = sum(3, lane) / sum(6, lane);
            drift = (sum(4, lane) - mean * sum(7, lane)) / sum(6, lane);
            value -= mean * sum(3, lane);
            first -= mean * (2 * sum(4, lane) - mean * sum(7, lane));
            second -= mean * (2 * sum(5, lane) - mean * sum(8, lane)) + 2 * drift * drift * sum(6, lane);
        }
        double at = angles[lane];
        if (first > 0) high[lane] = at;
        else low[lane] = at;
        double step = -first / second;
        boolean newton = second > 0 && at + step >= low[lane] && at + step <= high[lane];
        if (!newton) step = (low[lane] + high[lane]) / 2 - at;
        angles[lane] = at + step;
        if (!last && Math.abs(step) > 1e-15 * Math.abs(at) && !(newton && -first * step / 2 <= tolerance)) return false;
        active[lane] = false;
        if (value + first * step / 2 < loss[lane]) {
            loss[lane] = Math.max(0, value + first * step / 2);
            slope[lane] = StrictMath.tan(at + step);
            // The angle lies between −π/2 and 3π/2, so its cosine follows from its tangent.
            double secant = Math.copySign(Math.sqrt(1 + slope[lane] * slope[lane]), Math.PI / 2 - Math.abs(at + step));
            offset[lane] = (mean + drift * step) * secant;
        }
        return true;
    }

    private double sum(int index, int lane) {
        return refine.sweep.sum(index)[lane];
    }

    /** As when every point of a resampled data set is the same one. */
    private boolean isFlat(int lane) {
        for (double[] row : profile)
            if (row[lane] > loss[lane] * (1 + 1e-9) + 1e-11 * scan.sweep.sum(0)[lane]) return false;
        return true;
    }
}
