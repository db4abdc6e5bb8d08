package dev.bootfit.internal.solve.estimator;

import static dev.bootfit.internal.solve.newton.HuberRound.COLLAPSED;
import static dev.bootfit.internal.solve.newton.HuberRound.K;
import static dev.bootfit.internal.solve.newton.HuberRound.MEDIAN_OF_ABSOLUTE_NORMAL;

import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.engine.strip.Layout;
import dev.bootfit.internal.engine.summary.Outcome;
import dev.bootfit.internal.engine.support.Doubles;
import dev.bootfit.internal.model.problem.Block;
import dev.bootfit.internal.model.problem.Design;
import dev.bootfit.internal.model.problem.FittedPoints;
import dev.bootfit.internal.model.problem.Problem;
import dev.bootfit.internal.model.problem.ProblemSweep;
import dev.bootfit.internal.model.problem.Requirements;
import dev.bootfit.internal.model.problem.Sample;
import dev.bootfit.internal.solve.careful.CarefulSolver;
import dev.bootfit.internal.solve.careful.LastDigits;
import dev.bootfit.internal.solve.careful.Restraint;
import dev.bootfit.internal.solve.careful.Solution;
import dev.bootfit.internal.solve.careful.Solver;
import dev.bootfit.internal.solve.lanes.ActiveLanes;
import dev.bootfit.internal.solve.lanes.BlockFitter;
import dev.bootfit.internal.solve.lanes.LaneFits;
import dev.bootfit.internal.solve.lanes.LaneSolver;
import dev.bootfit.internal.solve.lanes.StepBasis;
import dev.bootfit.internal.solve.newton.HuberRound;
import dev.bootfit.internal.solve.newton.LaneMedian;
import dev.bootfit.internal.solve.newton.NewtonLanes;
import dev.bootfit.internal.solve.search.Minima;
import dev.bootfit.internal.solve.search.SearchSettings;
import dev.bootfit.result.Note;
import dev.bootfit.result.Trait;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;

/**
 * Huber's (1964) M-estimator, by reweighted least squares, with k = 1.345 and the scale taken anew from the median
 * absolute residual. Its loss is ν times Huber's (1981) estimate of the variance, so that errors scale as usual.
 */
public final class HuberMethod extends Method {
    private static final int MOST_ROUNDS = 300;

    private HuberMethod(Problem problem) {
        super("huber", problem, false);
    }

    public static Method of(Design design) {
        boolean weighted = design.stated.sy != null;
        if (weighted) Requirements.needSigmaY(design, "huber");
        return new HuberMethod(Problem.weighted(design, weighted ? design.sy.reciprocal() : Node.ONE));
    }

    @Override
    public List<Note> caveats() {
        return ignoringSigmaX();
    }

    @Override
    public boolean hasCriterion() {
        return false;
    }

    @Override
    public Minima fit(double[] start, SearchSettings settings) {
        Minima plain = super.fit(start, settings);
        if (!plain.best().outcome.usable) return plain;
        Sample data = problem.design().observed;
        Solution found = solver().solve(data, plain.best().values);
        Reweighting state = new Reweighting(data, start.length);
        state.settles(new FittedPoints(problem, true).at(data, found.values).residuals, 0);
        Minima own = new Minima(found, List.of(), plain.notes());
        return state.collapsed && found.loss > 1e-20 * Doubles.dot(data.y, data.y)
                ? own.withNote(
                        Note.of(
                                "no-robust-scale",
                                "over half the residuals are 0, as on rounded data, so huber has no scale and no error bar of its own; the errors shown are from the plain scatter"))
                : own;
    }

    @Override
    public Solver solver() {
        CarefulSolver careful = new CarefulSolver(problem, Restraint.NONE, CarefulSolver.SHORT);
        FittedPoints points = new FittedPoints(problem, true);
        return (sample, start) -> {
            Reweighting state = new Reweighting(sample, start.length);
            double[] values = start;
            for (int round = 0; round < 10 * MOST_ROUNDS; round++) {
                if (state.settles(points.at(sample, values).residuals, 1e-10)
                        || (state.hasStalled && state.moved <= LastDigits.reach(problem, sample, values))) {
                    Solution found = careful.describe(sample, values);
                    return new Solution(found.outcome, values, state.loss, found.curvature, round);
                }
                Solution step = careful.solve(new Sample(sample.x, sample.y, state.weights), values);
                if (!step.outcome.usable) return step;
                values = step.values;
            }
            return Solution.failed(Outcome.NOT_CONVERGED, values);
        };
    }

    @Override
    public BlockFitter lanes(Layout layout, Block.Varying varying, Solution centre, double variance) {
        Supplier<NewtonLanes.Fallback> fallback = () -> new Lanes(layout, varying, centre, variance);
        if (!HuberRound.suits(problem)) return fallback.get();
        StepBasis basis = StepBasis.about(centre.curvature, problem.curve(), Restraint.NONE);
        return new NewtonLanes(
                problem.design(),
                layout,
                varying,
                centre,
                new HuberRound(problem, layout, varying, basis, variance),
                fallback);
    }

    /** The weights of one data set from round to round. */
    private static final class Reweighting {
        final double[] weights;
        double loss;

        /** Whether over half the residuals are 0. The scale then says nothing, and the plain sum of squares stands in for it. */
        boolean collapsed;

        /** How far the residuals moved in the last round, and whether that was no less than in the round before. */
        double moved = Double.POSITIVE_INFINITY;

        boolean hasStalled;

        private final Sample sample;
        private final int parameters;
        private final double[] before;
        private final double[] counts;
        private final double n;
        private final LaneMedian medians;
        private double median = MEDIAN_OF_ABSOLUTE_NORMAL;

        Reweighting(Sample sample, int parameters) {
            this.sample = sample;
            this.parameters = parameters;
            weights = new double[sample.size()];
            before = Doubles.constant(sample.size(), Double.POSITIVE_INFINITY);
            counts = sample.count == null ? new double[0] : sample.count;
            n = sample.count == null ? sample.size() : Arrays.stream(counts).sum();
            medians = new LaneMedian(sample.size(), 1);
        }

        /** Sets the weights, and says whether the curve has moved by less than so many standard errors. */
        boolean settles(double[] residuals, double tolerance) {

            double largest = 0;
            for (int i = 0; i < weights.length; i++)
                if (sample.count(i) > 0 && Math.abs(residuals[i]) > largest) largest = Math.abs(residuals[i]);
            median = medians.of(residuals, counts, 0, 0.85 * median, 1.15 * median);
            double scale = Math.max(median / MEDIAN_OF_ABSOLUTE_NORMAL, 1e-9 * largest);
            double plain = 0;
            double change = 0;
            double squares = 0;
            double inside = 0;
            for (int i = 0; i < weights.length; i++) {
                if (sample.count(i) == 0) continue;
                double size = Math.abs(residuals[i]);
                boolean whole = size <= K * scale;
                double clipped = whole ? size : K * scale;
                weights[i] = whole ? sample.count(i) : sample.count(i) * clipped / size;
                squares += sample.count(i) * clipped * clipped;
                plain += sample.count(i) * size * size;
                inside += whole ? sample.count(i) : 0;
                change += sample.count(i) * (residuals[i] - before[i]) * (residuals[i] - before[i]);
                before[i] = residuals[i];
            }
            double correction = HuberRound.correction(Node.of(inside / n), Node.of(n), parameters)
                    .value();
            collapsed = scale <= COLLAPSED * largest;
            loss = collapsed ? plain : squares * correction * correction;
            hasStalled = Double.isFinite(moved) && Math.sqrt(change) >= moved;
            moved = Math.sqrt(change);
            return moved <= Math.max(tolerance * scale, 1e-12 * largest);
        }
    }

    /** Each round is a weighted fit in lanes, with the weights in the place of counts. */
    private final class Lanes implements NewtonLanes.Fallback {
        private final Block weighted;
        private final LaneSolver step;
        private final LaneSolver plain;
        private final ProblemSweep residuals;
        private final double[] cells;
        private final LaneFits trial;
        private final ActiveLanes active;
        private Sample base = problem.design().observed;
        private double[] start = new double[0];

        Lanes(Layout layout, Block.Varying varying, Solution centre, double variance) {
            weighted = new Block(layout, new Block.Varying(varying.x(), varying.y(), true));
            step = leastSquares(layout, weighted.varying, centre, variance);
            plain = leastSquares(layout, varying, centre, variance);
            residuals = new ProblemSweep(
                    problem,
                    layout,
                    varying,
                    false,
                    builder -> builder.output(problem.criterion().residual()));
            cells = layout.newCells();
            active = new ActiveLanes(layout, varying);
            residuals.sweep.into(0, cells);
            trial = new LaneFits(centre.values.length, layout.lanes(), false);
        }

        @Override
        public void centre(Sample base, double[] start) {
            this.base = base;
            this.start = start;
            step.centre(base, start);
            plain.centre(base, start);
            residuals.base(base);
        }

        @Override
        public void fit(Block block, int lanes, LaneFits out) {
            for (int j = 0; j < start.length; j++) Arrays.fill(trial.values[j], start[j]);
            Arrays.fill(trial.outcomes, Outcome.CONVERGED);
            Arrays.fill(out.outcomes, Outcome.STALLED);
            Reweighting[] states = new Reweighting[lanes];
            Arrays.setAll(states, lane -> new Reweighting(block.sample(lane, base), start.length));
            active.begin(block, lanes);
            for (int round = 0, copied = 0; round < MOST_ROUNDS && active.any(); round++) {
                active.pack(trial);
                if (copied != active.slots()) {
                    System.arraycopy(active.block().x, 0, weighted.x, 0, block.x.length);
                    System.arraycopy(active.block().y, 0, weighted.y, 0, block.y.length);
                    residuals.block(active.block());
                    copied = active.slots();
                }
                residuals.run(trial.values, copied);
                for (int slot = 0; slot < copied; slot++) {
                    if (active.lane(slot) >= 0 && ends(slot, states[active.lane(slot)], out)) active.end(slot);
                }
                if (active.any()) step.fitFromOwnStarts(weighted, copied, trial);
            }
            if (out.root.length > 0) findErrors(block, lanes, out);
        }

        @Override
        public void findErrors(Block block, int lanes, LaneFits fits) {
            plain.findErrorsAt(block, lanes, fits);
        }

        private boolean ends(int slot, Reweighting state, LaneFits out) {
            if (trial.outcomes[slot] != Outcome.CONVERGED) return true;
            boolean settled = state.settles(weighted.layout.extract(cells, slot), 2e-5);
            int stride = weighted.layout.stride();
            for (int i = 0; i < state.weights.length; i++) weighted.count[i * stride + slot] = state.weights[i];
            int lane = active.lane(slot);
            out.take(lane, trial, slot);
            out.loss[lane] = state.loss;
            if (!settled) out.outcomes[lane] = Outcome.STALLED;
            return settled;
        }
    }

    @Override
    public Weights weights() {
        return Weights.ESTIMATED;
    }

    @Override
    public Set<Trait> traits() {
        return Set.of(Trait.ROBUST_LOSS);
    }
}
