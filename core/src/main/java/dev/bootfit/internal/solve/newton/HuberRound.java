package dev.bootfit.internal.solve.newton;

import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.engine.strip.Layout;
import dev.bootfit.internal.model.problem.Block;
import dev.bootfit.internal.model.problem.Problem;
import dev.bootfit.internal.model.problem.ProblemSweep;
import dev.bootfit.internal.model.problem.Sample;
import dev.bootfit.internal.solve.lanes.ActiveLanes;
import dev.bootfit.internal.solve.lanes.LaneFits;
import dev.bootfit.internal.solve.lanes.StepBasis;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A step for Huber's equations, by reweighting and at last by Newton's method, with the scale taken from the median absolute residual before it. */
public final class HuberRound implements Round {
    public static final double K = 1.345;
    public static final double MEDIAN_OF_ABSOLUTE_NORMAL = 0.6744897501960817;

    /** A scale under this share of the largest residual says nothing. */
    public static final double COLLAPSED = 1e-6;

    private static final int MOST_PARAMETERS = 30;

    /** A clipped point adds nothing to the curvature, but a little keeps a step in bounds where few are not clipped. */
    private static final double CLIPPED_CURVATURE = 0.05;

    /**
     * In squared standard errors. The equations can have several solutions, and the estimate is the one that reweighting comes to. So
     * steps are those of reweighting until one is as short as this.
     */
    private static final double NEAR = 1e-3;

    private final int points;
    private final double usualMedian;
    private final ProblemSweep columns;
    private final double[] residuals;
    private final Node count = Node.input();
    private final Reduction reduction;
    private final LaneMedian median;

    /** The parameters, the scale and the nearness, by slot. */
    private final double[][] state;

    /** By lane: the range in which the middle residuals are expected. */
    private final double[] low, high;

    /** By lane: positive once a step has been under {@link #NEAR}. */
    private final double[] nearness;

    public static boolean suits(Problem problem) {
        return NewtonLanes.suits(problem.design()) && problem.curve().size() <= MOST_PARAMETERS;
    }

    /** {@code variance} is about that of the residuals. */
    public HuberRound(Problem problem, Layout layout, Block.Varying varying, StepBasis basis, double variance) {
        points = layout.points();
        usualMedian = MEDIAN_OF_ABSOLUTE_NORMAL * Math.sqrt(variance);
        List<Node> outputs = new ArrayList<>(basis.project(problem.criterion().jacobian()));
        outputs.add(problem.criterion().residual());
        columns = new ProblemSweep(problem, layout, varying, false, builder -> outputs.forEach(builder::output));
        double[][] cells = new double[outputs.size()][];
        for (int k = 0; k < cells.length; k++) {
            cells[k] = layout.newCells();
            columns.sweep.into(k, cells[k]);
        }
        residuals = cells[basis.size];
        state = layout.newStrips(problem.curve().size() + 2);
        reduction = reduce(layout, varying.count() ? count : Node.ONE, basis, cells);
        median = new LaneMedian(points, layout.stride());
        low = new double[layout.lanes()];
        nearness = new double[layout.lanes()];
        high = new double[layout.lanes()];
    }

    /** Huber's (1981) factor on the clipped residuals, from the share of the n points that are not clipped and the number of parameters. */
    public static Node correction(Node inside, Node n, int p) {
        return Node.ONE
                .minus(inside)
                .times(p)
                .over(inside.times(n.plus(-1)))
                .plus(1)
                .over(inside);
    }

    /** Its results are the new parameters, the loss and the size of the step. */
    private Reduction reduce(Layout layout, Node times, StepBasis basis, double[][] cells) {
        int p = state.length - 2;
        List<Node> stored = Node.inputs(cells.length);
        List<Node> now = Node.inputs(state.length);
        Node scale = now.get(p);
        Node residual = stored.get(basis.size);
        Node limit = scale.times(K);
        Node room = limit.minus(residual.abs());
        Node clipped = room.select(residual, residual.select(limit, limit.negate()));
        Node near = now.get(p + 1);
        Node curvature = room.select(Node.ONE, near.select(Node.of(CLIPPED_CURVATURE), limit.over(residual.abs())));

        Reduction.Builder builder = new Reduction.Builder(layout);
        builder.sweep.cells(stored).cells(List.of(count)).lanes(List.of(scale, near));
        List<Node> sums = new ArrayList<>();
        for (int a = 0; a <= basis.size; a++) {
            Node left = a < basis.size ? times.times(curvature).times(stored.get(a)) : times.times(clipped);
            for (int b = 0; b <= a; b++) sums.add(builder.sum(left, b < basis.size ? stored.get(b) : clipped));
        }
        Node n = times.is(1) ? Node.of(points) : builder.sum(times, Node.ONE);
        Node inside = builder.sum(times, room.select(Node.ONE, Node.ZERO)).over(n);
        Node squares = builder.sum(times.times(residual), residual);

        SummedFit fit = new SummedFit(sums, basis.size);
        List<Node> results = new ArrayList<>();
        for (int j = 0; j < p; j++) results.add(now.get(j).plus(basis.change(j, fit.coefficients)));

        results.add(sums.get(sums.size() - 1).times(correction(inside, n, p).squared()));
        results.add(scale.squared()
                .minus(squares.times(COLLAPSED * COLLAPSED))
                .select(fit.explained.over(scale.squared()), Node.of(Double.NaN)));
        Reduction made = new Reduction(builder, layout.lanes(), now, state, results);
        made.sweep().bind(stored, cells).bind(scale, state[p]).bind(near, state[p + 1]);
        return made;
    }

    @Override
    public void base(Sample base) {
        columns.base(base);
    }

    @Override
    public double[] step(ActiveLanes active, LaneFits bySlot, boolean first) {
        int p = bySlot.values.length;
        int slots = active.slots();
        if (first) {
            Arrays.fill(nearness, -1);
            Arrays.fill(low, usualMedian * (1 - 3 / Math.sqrt(points)));
            Arrays.fill(high, usualMedian * (1 + 3 / Math.sqrt(points)));
        }
        columns.block(active.block());
        columns.run(bySlot.values, slots);
        findScales(active, state[p]);
        for (int j = 0; j < p; j++) System.arraycopy(bySlot.values[j], 0, state[j], 0, slots);
        reduction.sweep().bind(count, active.block().count);
        double[][] results = reduction.run(slots);
        for (int j = 0; j <= p; j++) System.arraycopy(results[j], 0, j < p ? bySlot.values[j] : bySlot.loss, 0, slots);
        prepareNext(active, state[p], results[p + 1]);
        return results[p + 1];
    }

    private void findScales(ActiveLanes active, double[] scales) {
        for (int slot = 0; slot < active.slots(); slot++) {
            int lane = active.lane(slot);
            if (lane < 0) continue;
            scales[slot] =
                    median.of(residuals, active.block().count, slot, low[lane], high[lane]) / MEDIAN_OF_ABSOLUTE_NORMAL;
            low[lane] = median.lower;
            state[state.length - 1][slot] = nearness[lane];
            high[lane] = median.upper;
        }
    }

    /** Notes how near each lane is, and widens its range by about twice the distance that the step moves a residual. */
    private void prepareNext(ActiveLanes active, double[] scales, double[] sizes) {
        for (int slot = 0; slot < active.slots(); slot++) {
            int lane = active.lane(slot);
            if (lane < 0) continue;
            double reach = 2.5 * scales[slot] * Math.sqrt(sizes[slot] / points);
            low[lane] -= reach;
            nearness[lane] = Math.max(nearness[lane], NEAR - sizes[slot]);
            high[lane] += reach;
        }
    }
}
