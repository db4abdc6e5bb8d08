package dev.bootfit.internal.model.problem;

import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.engine.strip.Layout;
import dev.bootfit.internal.engine.sweep.Sweep;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/** A sweep bound to a problem's data and parameters. If the true x must be searched for, it does that first. */
public final class ProblemSweep {
    /** Squared standard deviations that the points of a replicate may still move, once settled. */
    private static final double SETTLED = 1e-14;

    /** Replicates need no more than that the next move, at the rate seen, be under this. */
    private static final double NEARLY = 1e-8;

    private static final int MOST_ADJUSTMENTS = 100;

    public final Sweep sweep;

    private final Design design;
    private final Layout layout;
    private final Block.Varying varying;
    private final boolean sharedParameters;
    private final Node fittedX;
    private final List<Node> byLane;
    private final Node pace = Node.input();
    private final double[] paces;
    private final double[] moves;

    /** The main sweep, then if needed those that reset and improve the true x. */
    private final List<Sweep> sweeps = new ArrayList<>();

    /** With {@code sharedParameters}, all replicates stand at one point, and what depends on it alone is hoisted. */
    public ProblemSweep(
            Problem problem,
            Layout layout,
            Block.Varying varying,
            boolean sharedParameters,
            Consumer<Sweep.Builder> results) {
        this(problem, layout, varying, sharedParameters, List.of(), results);
    }

    /** The same where the criterion has further inputs, with a number for each lane. */
    public ProblemSweep(
            Problem problem,
            Layout layout,
            Block.Varying varying,
            boolean sharedParameters,
            List<Node> byLane,
            Consumer<Sweep.Builder> results) {
        this.byLane = byLane;
        this.design = problem.design();
        this.layout = layout;
        this.varying = varying;
        this.sharedParameters = sharedParameters;
        this.fittedX = problem.criterion().fittedX();
        paces = new double[layout.lanes()];
        moves = new double[layout.lanes()];
        Criterion.Adjustment adjustment = problem.criterion().adjustment();
        sweep = add(results, adjustment != null);
        if (adjustment != null) {
            double[] cells = layout.newCells();
            sweep.bind(fittedX, cells);
            add(b -> b.output(adjustment.start()), true).into(0, cells);
            Node moved = pace.select(fittedX.plus(pace.times(adjustment.step())), fittedX);
            add(
                            b -> b.lanes(List.of(pace))
                                    .sum(adjustment.size(), adjustment.size())
                                    .output(moved),
                            true)
                    .bind(pace, paces)
                    .bind(fittedX, cells)
                    .into(0, cells);
        }
    }

    private Sweep add(Consumer<Sweep.Builder> results, boolean adjusts) {
        Sweep.Builder builder = new Sweep.Builder(layout);
        design.declare(builder, varying);
        if (sharedParameters) builder.shared(design.curve.parameters);
        else builder.lanes(design.curve.parameters);
        if (adjusts) builder.cells(List.of(fittedX));
        results.accept(builder.lanes(byLane));
        Sweep built = design.bindColumns(builder.build());
        sweeps.add(built);
        return built;
    }

    /** Sets the data that the replicates have in common. */
    public void base(Sample sample) {
        for (int i = 0; i < sweeps.size(); i++) {
            if (!varying.x()) sweeps.get(i).bind(design.curve.x(), sample.x);
            if (!varying.y()) sweeps.get(i).bind(design.y, sample.y);
            if (varying.others() == 0) bindOthers(sweeps.get(i), sample.others);
        }
    }

    public void bind(List<Node> inputs, double[][] strips) {
        for (Sweep one : sweeps) one.bind(inputs, strips);
    }

    /** Sets the data that differ. */
    public void block(Block block) {
        for (int i = 0; i < sweeps.size(); i++) {
            if (varying.x()) sweeps.get(i).bind(design.curve.x(), block.x);
            if (varying.y()) sweeps.get(i).bind(design.y, block.y);
            if (varying.count()) sweeps.get(i).bind(design.count, block.count);
            bindOthers(sweeps.get(i), block.others);
        }
    }

    private void bindOthers(Sweep one, double[][] others) {
        for (int k = 0; k < others.length; k++) one.bind(design.curve.predictors.get(1 + k), others[k]);
    }

    public void run(double[] shared, int lanes) {
        for (int i = 0; i < sweeps.size(); i++) sweeps.get(i).set(design.curve.parameters, shared);
        run(lanes);
    }

    public void run(double[][] rows, int lanes) {
        for (int i = 0; i < sweeps.size(); i++) sweeps.get(i).bind(design.curve.parameters, rows);
        run(lanes);
    }

    /** Whether the search for the true x ended in this lane. */
    public boolean isSettled(int lane) {
        return moves[lane] < 1e-6;
    }

    private void run(int lanes) {
        if (sweeps.size() > 1) settle(sweeps.get(1), sweeps.get(2), lanes);
        sweep.run(lanes);
    }

    /** Starts from the observed x every time, so that the criterion is a function of the parameters alone. */
    private void settle(Sweep reset, Sweep improve, int lanes) {
        reset.run(lanes);
        Arrays.fill(paces, 1);
        boolean moving = true;
        for (int round = 0; moving && round < MOST_ADJUSTMENTS; round++) {
            improve.run(lanes);
            moving = false;
            for (int lane = 0; lane < lanes; lane++) {
                if (paces[lane] == 0) continue;
                double move = improve.sum(0)[lane];
                boolean noProgress = round > 0 && move >= moves[lane];
                // Shorter steps end the cycles that Newton's method can fall into on a sharp bend.
                if (noProgress && round > 4) paces[lane] = Math.max(0.1, paces[lane] / 2);
                if (!(move > SETTLED) || (noProgress && move < 1e-8)) paces[lane] = 0;
                double foreseen = round > 0 && paces[lane] == 1 ? move * move / moves[lane] : move;
                boolean nearly = !layout.isAlong() && paces[lane] == 1 && move < 1e-3 && foreseen < NEARLY;
                if (nearly) paces[lane] = 0;
                moves[lane] = nearly ? foreseen : move;
                moving |= paces[lane] > 0;
            }
        }
    }
}
