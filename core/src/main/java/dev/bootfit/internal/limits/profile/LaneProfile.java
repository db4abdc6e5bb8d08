package dev.bootfit.internal.limits.profile;

import dev.bootfit.internal.engine.strip.Layout;
import dev.bootfit.internal.engine.summary.Outcome;
import dev.bootfit.internal.engine.support.Doubles;
import dev.bootfit.internal.model.problem.Block;
import dev.bootfit.internal.model.problem.Problem;
import dev.bootfit.internal.model.problem.Sample;
import dev.bootfit.internal.solve.careful.CarefulSolver;
import dev.bootfit.internal.solve.careful.Restraint;
import dev.bootfit.internal.solve.freeze.Freezer;
import dev.bootfit.internal.solve.lanes.LaneFits;
import dev.bootfit.internal.solve.lanes.LaneSolver;
import dev.bootfit.internal.solve.lanes.StepBasis;
import dev.bootfit.internal.solve.refit.Centre;
import dev.bootfit.internal.solve.refit.FrozenView;
import dev.bootfit.internal.solve.refit.SolvedProblem;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** For a block of replicates: how much χ² rises when each quantity in turn is held at its central value. It serves one thread. */
public final class LaneProfile {
    private final SolvedProblem fitted;
    /** Null for a quantity that cannot be held. */
    private final @Nullable Held[] held;

    private final @Nullable Held free;
    private final @Nullable Freezer freezer;
    private final double[] least;
    private final LaneFits estimates;
    private final double[][] deltas;
    private Centre centre;

    /** The value at which each quantity is held, and the parameters that its fits start from. */
    private double[] targets = new double[0];

    private final double[][] starts;

    private record Held(LaneSolver lanes, CarefulSolver careful) {}

    public LaneProfile(SolvedProblem fitted, Layout layout, Block.Varying drawn) {
        this.fitted = fitted;
        centre = Centre.of(fitted);
        FrozenView view = new FrozenView(fitted);
        Problem problem = view.problem;
        freezer = fitted.method.freezer(layout, drawn).orElse(null);
        Block.Varying varying = freezer == null ? drawn : freezer.varying();
        Sample data = view.of(centre).sample;
        held = new Held[fitted.quantities.size()];
        for (int q = 0; q < held.length; q++) {
            if (fitted.quantities.graphs().get(q).isConstant()
                    || fitted.quantities.reading(q).isPresent()) continue;
            Restraint restraint = ProfileRestraint.of(fitted, q);
            CarefulSolver careful = new CarefulSolver(problem, restraint, CarefulSolver.SHORT);
            StepBasis basis = StepBasis.about(
                    careful.solve(data, centre.parameters, centre.estimates[q]).curvature, fitted.curve(), restraint);
            held[q] = new Held(
                    new LaneSolver(problem, layout, varying, basis, restraint, fitted.toleranceVariance()), careful);
        }
        // Where the weights move, a profile holds them still, and the minimum is found again under those.
        free = problem.equals(fitted.method.problem)
                ? null
                : new Held(
                        new LaneSolver(
                                problem,
                                layout,
                                varying,
                                StepBasis.about(fitted.solution.curvature, fitted.curve(), Restraint.NONE),
                                Restraint.NONE,
                                fitted.toleranceVariance()),
                        new CarefulSolver(problem, Restraint.NONE, CarefulSolver.SHORT));
        estimates = new LaneFits(fitted.curve().size(), layout.lanes(), false);
        deltas = layout.newStrips(held.length);
        least = new double[layout.lanes()];
        starts = new double[held.length][];
        centre(centre);
    }

    public void centre(Centre centre) {
        centre(centre, centre.estimates);
    }

    /** The same, with the quantities held at other values. One whose value is NaN is left out. */
    public void centre(Centre centre, double[] values) {
        this.centre = centre;
        targets = values;
        if (freezer != null) freezer.base(centre.sample);
        for (int q = 0; q < held.length; q++) {
            Held one = held[q];
            int j = fitted.quantities.parameter(q);
            starts[q] = centre.parameters.clone();
            if (j >= 0) starts[q][j] = values[q];
            if (one != null) one.lanes.centre(centre.sample, starts[q], values[q]);
        }
        if (free != null) free.lanes.centre(centre.sample, centre.parameters);
    }

    /** A row for each quantity, in units of each replicate's variance. A fit that ran away still has its least χ². */
    public double[][] of(Block drawn, LaneFits fits, int lanes) {
        Block block = freezer == null ? drawn : freezer.freeze(drawn, fits, lanes);
        System.arraycopy(
                free == null ? fits.loss : losses(free, centre.parameters, 0, block, lanes), 0, least, 0, lanes);
        for (int q = 0; q < held.length; q++) {
            Held one = held[q];
            Arrays.fill(deltas[q], Double.NaN);
            if (one == null || Double.isNaN(targets[q])) continue;
            boolean allowed = Arrays.equals(starts[q], fitted.curve().clip(starts[q]));
            double[] loss = allowed
                    ? losses(one, starts[q], targets[q], block, lanes)
                    : Doubles.constant(lanes, Double.POSITIVE_INFINITY);
            for (int lane = 0; lane < lanes; lane++) {
                if (!fits.outcomes[lane].usable && fits.outcomes[lane] != Outcome.RUNAWAY) continue;
                deltas[q][lane] = Math.max(0, loss[lane] - least[lane]) / fitted.varianceAt(least[lane]);
            }
        }
        return deltas;
    }

    private double[] losses(Held solvers, double[] start, double target, Block block, int lanes) {
        solvers.lanes.fit(block, lanes, estimates);
        for (int lane = 0; lane < lanes; lane++) {
            if (estimates.outcomes[lane] == Outcome.STALLED)
                estimates.loss[lane] = solvers.careful.solve(block.sample(lane, centre.sample), start, target).loss;
        }
        return estimates.loss;
    }
}
