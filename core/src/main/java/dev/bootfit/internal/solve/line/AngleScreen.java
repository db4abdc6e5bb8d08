package dev.bootfit.internal.solve.line;

import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.engine.strip.Layout;
import dev.bootfit.internal.engine.support.Doubles;
import dev.bootfit.internal.model.problem.Block;
import dev.bootfit.internal.model.problem.ProblemSweep;
import dev.bootfit.internal.model.problem.Sample;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Rules out the angles at which no replicate of a block can have its best line. At any angle, √χ² is the length of a projection of the points, in
 * units of their errors. So it differs between a replicate and the base by no more than the distance between the two.
 */
final class AngleScreen {
    /** For rounding. */
    private static final double MARGIN = 1.001;

    private final LineFrame frame;
    private final double[] grid;
    private final double[][] ellipses;
    private final Node baseU = Node.input();
    private final Node baseV = Node.input();
    private final ProblemSweep distance;
    private final double[] u;
    private final double[] v;

    /** The base's least √χ² between the neighbours of each angle. */
    private final double[] floors;

    private int best;

    /** The errors must be the same in every replicate, and no ellipse may be a mere line. */
    static boolean suits(LineFrame frame, Layout layout, Block.Varying varying) {
        return !layout.isAlong()
                && !varying.count()
                && !frame.design.noise.hasRule()
                && IntStream.range(0, frame.design.size())
                        .mapToObj(frame::ellipse)
                        .allMatch(e -> e[1] * e[1] < (1 - 1e-9) * e[0] * e[2]);
    }

    AngleScreen(LineFrame frame, double[] grid, Layout layout, Block.Varying varying) {
        this.frame = frame;
        this.grid = grid;
        ellipses = IntStream.range(0, layout.points()).mapToObj(frame::ellipse).toArray(double[][]::new);
        u = new double[layout.points()];
        v = new double[layout.points()];
        floors = new double[grid.length];
        List<Node> e = frame.ellipse();
        Node du = frame.u().minus(baseU);
        Node lean = e.get(1).over(e.get(0));
        Node dv = frame.v().minus(baseV).minus(lean.times(du));
        distance = frame.pass(
                layout,
                varying,
                b -> b.points(List.of(baseU, baseV))
                        .sum(du.times(e.get(0).reciprocal()), du)
                        .sum(dv.times(e.get(2).minus(lean.times(e.get(1))).reciprocal()), dv));
    }

    void base(Sample sample) {
        Arrays.setAll(u, i -> (sample.x[i] - frame.x0) / frame.xUnit);
        Arrays.setAll(v, i -> (sample.y[i] - frame.y0) / frame.yUnit);
        distance.base(sample);
        distance.sweep.bind(baseU, u).bind(baseV, v);
        int n = grid.length;
        double[] heights = Arrays.stream(grid).map(this::height).toArray();
        best = Doubles.extremes(heights)[0];
        double[] least = new double[n];
        Arrays.setAll(
                least,
                k -> heights[k] <= Math.min(heights[(k + n - 1) % n], heights[(k + 1) % n]) ? bottom(k) : heights[k]);
        Arrays.setAll(floors, k -> Math.min(least[k], Math.min(least[(k + n - 1) % n], least[(k + 1) % n])));
    }

    /** By thirds, to a millionth of the bracket. */
    private double bottom(int dip) {
        double low = AngleSearch.before(grid, dip);
        double high = AngleSearch.after(grid, dip);
        for (int round = 0; round < 35; round++) {
            double third = (high - low) / 3;
            if (height(low + third) < height(high - third)) high -= third;
            else low += third;
        }
        return Math.min(height(low), height(grid[dip]));
    }

    /** The base's √χ². */
    private double height(double angle) {
        double sin = StrictMath.sin(angle);
        double cos = StrictMath.cos(angle);
        double weights = 0;
        double mean = 0;
        double squares = 0;
        for (int i = 0; i < u.length; i++) {
            double weight = 1 / AngleSearch.variance(ellipses[i], sin, cos);
            double off = v[i] * cos - u[i] * sin - mean;
            weights += weight;
            double share = frame.pivoted ? 0 : weight / weights;
            mean += share * off;
            squares += weight * (1 - share) * off * off;
        }
        return Math.sqrt(squares);
    }

    /** The place in the grid of the base's least χ². */
    int best() {
        return best;
    }

    /** Marks the angles next to which a lane could have a χ² below the one given for it. */
    void mark(Block block, int lanes, double[] reached, boolean[] possible) {
        distance.block(block);
        distance.sweep.run(lanes);
        double[] inU = distance.sweep.sum(0);
        double[] inV = distance.sweep.sum(1);
        double highest = 0;
        for (int lane = 0; lane < lanes; lane++)
            highest = Math.max(highest, Math.sqrt(Math.abs(reached[lane])) + Math.sqrt(inU[lane] + inV[lane]));
        for (int k = 0; k < grid.length; k++) possible[k] = !(floors[k] > MARGIN * highest);
    }
}
