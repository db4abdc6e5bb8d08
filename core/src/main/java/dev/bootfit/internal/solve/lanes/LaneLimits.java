package dev.bootfit.internal.solve.lanes;

import dev.bootfit.internal.engine.graph.Derivatives;
import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.engine.strip.Layout;
import dev.bootfit.internal.engine.support.Doubles;
import dev.bootfit.internal.engine.sweep.Mapping;
import dev.bootfit.internal.model.problem.Block;
import dev.bootfit.internal.model.problem.Curve;
import dev.bootfit.internal.model.problem.Problem;
import dev.bootfit.internal.solve.careful.Restraint;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * Profile limits in every lane, by the method of Venzon and Moolgavkar (1988). Each step goes to where the present quadratic model of the loss has the
 * limit, so it needs no inner fits. It gives up wherever a profile is far from a parabola, since only a walk can tell what lies there. It serves one thread.
 */
public final class LaneLimits {
    private static final int MOST_STEPS = 16;

    /** The square of a step that is the last, as a share of that to the limit. */
    private static final double TOLERANCE = 2e-7;

    /** A limit may lie this many times nearer or farther than the covariance has it. */
    private static final double MOST_SKEW = 2.5;

    private final Curve curve;
    private final NormalEquations equations;
    private final LaneCholesky cholesky;
    private final List<Mapping> quantities;
    private final double[][] point, downhill, outward;
    private final double[] firstReach, lastSize, estimate;
    private final boolean[] moving;

    public LaneLimits(Problem problem, Layout layout, Block.Varying varying, List<Node> graphs) {
        curve = problem.curve();
        equations =
                new NormalEquations(problem, layout, varying, StepBasis.plain(curve, Restraint.NONE), Restraint.NONE);
        cholesky = new LaneCholesky(equations.pattern, layout.lanes());
        quantities = graphs.stream()
                .map(graph -> new Mapping(
                        layout.lanes(),
                        curve.parameters,
                        Stream.concat(Derivatives.gradient(graph, curve.parameters).stream(), Stream.of(graph))
                                .toList()))
                .toList();
        point = layout.newStrips(curve.size());
        downhill = layout.newStrips(curve.size());
        outward = layout.newStrips(curve.size());
        firstReach = new double[layout.lanes()];
        lastSize = new double[layout.lanes()];
        estimate = new double[layout.lanes()];
        moving = new boolean[layout.lanes()];
    }

    /**
     * The values of a quantity at which the loss has risen by so much from that of the fits, on one side; NaN where it gave up.
     *
     * @param side −1 or 1
     */
    public double[] find(int quantity, int side, double[] rises, LaneFits fits, Block block, int lanes) {
        int p = curve.size();
        for (int j = 0; j < p; j++) System.arraycopy(fits.values[j], 0, point[j], 0, lanes);
        Arrays.fill(moving, true);
        double[] limits = Doubles.constant(lanes, Double.NaN);
        for (int round = 0, left = lanes; round < MOST_STEPS && left > 0; round++) {
            double[][] sums = equations.at(point, null, block, lanes),
                    slopes = quantities.get(quantity).apply(point, lanes);
            if (round == 0) System.arraycopy(slopes[p], 0, estimate, 0, lanes);
            solve(sums, slopes, lanes);
            for (int lane = 0; lane < lanes; lane++) {
                if (!moving[lane]) continue;
                double fall = 0, mixed = 0, variance = 0;
                for (int j = 0; j < p; j++) {
                    fall += downhill[j][lane] * sums[equations.firstDescent + j][lane];
                    mixed += downhill[j][lane] * slopes[j][lane];
                    variance += outward[j][lane] * slopes[j][lane];
                }
                double room = fits.loss[lane] + rises[lane] - sums[equations.lossStrip][lane] + fall;
                double reach = side * Math.sqrt(room / variance);
                double size = fall + reach * (2 * mixed + reach * variance), change = mixed + reach * variance;
                if (round == 0) firstReach[lane] = change;
                boolean sound = cholesky.margin[lane] > 0 && Double.isFinite(size) && move(lane, reach);
                boolean ended = round > 0 && size < TOLERANCE * rises[lane] && size <= lastSize[lane];
                lastSize[lane] = size;
                if (sound && !ended) continue;
                double skew = (slopes[p][lane] + change - estimate[lane]) / firstReach[lane];
                if (sound && skew < MOST_SKEW && skew > 1 / MOST_SKEW) limits[lane] = slopes[p][lane] + change;
                moving[lane] = false;
                left--;
            }
        }
        return limits;
    }

    private void solve(double[][] sums, double[][] slopes, int lanes) {
        for (int i = 0; i < equations.firstDescent; i++) System.arraycopy(sums[i], 0, cholesky.matrix[i], 0, lanes);
        for (int j = 0; j < point.length; j++) {
            System.arraycopy(sums[equations.firstDescent + j], 0, downhill[j], 0, lanes);
            System.arraycopy(slopes[j], 0, outward[j], 0, lanes);
        }
        cholesky.factor(lanes);
        cholesky.solve(downhill, lanes);
        cholesky.solve(outward, lanes);
    }

    /** Returns whether the lane is still within the bounds. */
    private boolean move(int lane, double reach) {
        boolean inside = true;
        for (int j = 0; j < point.length; j++) {
            point[j][lane] += downhill[j][lane] + reach * outward[j][lane];
            inside &= point[j][lane] > curve.lower[j] && point[j][lane] < curve.upper[j];
        }
        return inside;
    }
}
