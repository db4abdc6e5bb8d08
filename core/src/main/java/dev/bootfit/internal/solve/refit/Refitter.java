package dev.bootfit.internal.solve.refit;

import dev.bootfit.internal.engine.strip.Layout;
import dev.bootfit.internal.engine.summary.Outcome;
import dev.bootfit.internal.engine.sweep.Mapping;
import dev.bootfit.internal.model.problem.Block;
import dev.bootfit.internal.model.problem.Sample;
import dev.bootfit.internal.solve.careful.CarefulSolver;
import dev.bootfit.internal.solve.careful.ErrorRule;
import dev.bootfit.internal.solve.careful.Kinks;
import dev.bootfit.internal.solve.careful.Restraint;
import dev.bootfit.internal.solve.careful.Solution;
import dev.bootfit.internal.solve.careful.Solver;
import dev.bootfit.internal.solve.lanes.BlockFitter;
import dev.bootfit.internal.solve.lanes.LaneFits;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Fits blocks of replicates in lanes, gives the stragglers to the careful solver, and evaluates every quantity. */
public final class Refitter {
    /** A failed fit that has moved a parameter by this many standard errors has run away. */
    private static final double FAR = 1000;

    /** In variances of a point: the most that a lane is thought to gain after it has stalled at a corner. */
    private static final double MOST_GAIN = 2;

    public final LaneFits estimates;

    /** A row for each new reading: its error, which the caller draws before a fit. */
    public final double[][] readings;

    private final SolvedProblem fitted;
    private final BlockFitter lanes;
    private final Mapping values;
    private final @Nullable Mapping errors;
    private final double[][] valueInputs;
    private final double[][] errorInputs;
    private final double[] scales;
    private final double[] reach;
    private final @Nullable ErrorRule errorRule;
    private @Nullable Solver careful;
    private @Nullable CarefulSolver curvature;

    /** The further starts of replicates about the fit, and of those about the present centre. */
    private final List<Solution> aboutFit;

    private List<Solution> others;

    /** Null unless the loss that is minimised has corners. */
    private final @Nullable Kinks kinks;

    private final LaneFits trial;
    private Sample base;
    private double[] start;

    public Refitter(SolvedProblem fitted, Layout layout, Block.Varying varying, boolean withErrors) {
        this.fitted = fitted;
        int p = fitted.curve().size();
        estimates = new LaneFits(p, fitted.solution.noise.length, layout.lanes(), withErrors);
        kinks = fitted.minimises() && Kinks.areIn(fitted.method.problem) ? new Kinks(fitted.method.problem) : null;
        // Where x is drawn afresh, each replicate has pieces of its own.
        aboutFit = kinks == null || varying.x()
                ? fitted.otherStarts()
                : fitted.valleys().startsByPiece(fitted.method.problem, fitted.solution);
        others = aboutFit;
        trial = new LaneFits(p, fitted.otherStarts().isEmpty() ? 0 : layout.lanes(), withErrors);
        lanes = fitted.method.lanes(layout, varying, fitted.solution, fitted.toleranceVariance());
        readings = layout.newStrips(fitted.quantities.readings().size());
        values = fitted.quantities.disturbed(layout.lanes());
        valueInputs = join(estimates.values, readings);
        errors = withErrors ? fitted.quantities.errors(layout.lanes()) : null;
        errorInputs = join(join(estimates.values, estimates.root), layout.newStrips(1));
        errorRule = withErrors ? fitted.method.errorRule().orElse(null) : null;
        reach = new double[p];
        scales = new double[p];
        Arrays.setAll(scales, j -> fitted.solution.curvature.error(j) * Math.sqrt(fitted.toleranceVariance()));
        base = fitted.design().observed;
        start = fitted.solution.values;
        lanes.centre(base, start);
    }

    /** Sets the data that the replicates share, and the parameters that they lie around. */
    public void centre(Sample base, double[] start) {
        this.base = base;
        this.start = start;
        // Another centre may lie in another piece, and the fit's own then needs a start too.
        boolean hasLeft =
                kinks != null && !fitted.otherStarts().isEmpty() && !Arrays.equals(start, fitted.solution.values);
        others = hasLeft
                ? Stream.concat(aboutFit.stream(), Stream.of(fitted.solution)).toList()
                : aboutFit;
        lanes.centre(base, start);
    }

    /** Fits the first {@code n} data sets, and returns a row for each quantity. */
    public double[][] fit(Block block, int n) {
        lanes.fit(block, n, estimates);
        // A lane stalls well short of a corner, so it is finished before it is compared.
        for (int lane = 0; kinks != null && lane < n; lane++)
            if (estimates.outcomes[lane] == Outcome.STALLED) rescue(block, lane, estimates);
        if (!others.isEmpty()) tryOthers(block, n);
        boolean mayFold = fitted.symmetries.mayFold(estimates.values, n, start, scales, reach);
        for (int lane = 0; lane < n; lane++) {
            boolean stalled = estimates.outcomes[lane] == Outcome.STALLED;
            if (stalled) rescue(block, lane, estimates);
            if ((mayFold || stalled)
                    && estimates.outcomes[lane] == Outcome.CONVERGED
                    && fitted.symmetries.fold(estimates, lane, start, scales)) {
                estimates.outcomes[lane] = Outcome.SWITCHED;
            }
            if (errorRule != null && estimates.outcomes[lane].usable) {
                estimates.setRoot(
                        lane,
                        fitted.perUnitVariance(
                                errorRule.root(block.sample(lane, base), Mapping.lane(estimates.values, lane)),
                                estimates.loss[lane]));
            }
        }
        return values.apply(valueInputs, n);
    }

    /** The standard errors that the fits just made would report, a row for each quantity. */
    public double[][] errors(int n) {
        if (errors == null) throw new IllegalStateException("errors were not asked for");
        for (int lane = 0; lane < n; lane++)
            errorInputs[errorInputs.length - 1][lane] = fitted.varianceAt(estimates.loss[lane]);
        return errors.apply(errorInputs, n);
    }

    /** A lane of the fits just made with their errors, as a centre for further work. {@code quantities} is what {@link #fit} returned. */
    public Centre replicate(Sample sample, double[][] quantities, int lane) {
        double[] values = Mapping.lane(estimates.values, lane);
        double[][] root = estimates.rootOf(lane);
        // The lanes then hold the covariance that is reported, but leverages and profiles need the curvature.
        if (errorRule != null) {
            if (curvature == null) curvature = new CarefulSolver(fitted.method.problem, Restraint.NONE, 0);
            root = curvature.describe(sample, values).curvature.root;
        }
        return new Centre(
                sample,
                Mapping.lane(quantities, lane),
                values,
                root,
                estimates.loss[lane],
                Mapping.lane(estimates.noise, lane));
    }

    /** Keeps for each lane the lowest point reached from any start. */
    private void tryOthers(Block block, int n) {
        double margin = 1e-5 * fitted.toleranceVariance();
        for (Solution other : others) {
            lanes.centre(base, other.values);
            lanes.fit(block, n, trial);
            for (int lane = 0; lane < n; lane++) {
                if (kinks != null && trial.outcomes[lane] == Outcome.STALLED && mayWin(kinks, block, lane))
                    rescue(block, lane, trial);
                if (!(trial.loss[lane] < estimates.loss[lane] - margin)) continue;
                estimates.take(trial, lane);
                for (int i = 0; i < trial.root.length; i++) estimates.root[i][lane] = trial.root[i][lane];
            }
        }
        lanes.centre(base, start);
    }

    /** Whether a stalled trial may end below the best so far. It cannot from a piece that the best lies in or borders on. */
    private boolean mayWin(Kinks kinks, Block block, int lane) {
        if (!(trial.loss[lane] < estimates.loss[lane] + MOST_GAIN * fitted.toleranceVariance())) return false;
        if (!estimates.outcomes[lane].usable) return true;
        double[] there = Mapping.lane(trial.values, lane);
        double[] near = Mapping.lane(estimates.values, lane);
        for (int j = 0; j < near.length; j++) near[j] += 1e-3 * (there[j] - near[j]);
        Sample sample = block.sample(lane, base);
        return !kinks.piece(sample, there).equals(kinks.piece(sample, near));
    }

    private void rescue(Block block, int lane, LaneFits fits) {
        if (careful == null) careful = fitted.method.solver();
        Sample sample = block.sample(lane, base);
        Solution solution = kinks == null && others.isEmpty()
                ? careful.solve(sample, start)
                : careful.resume(sample, Mapping.lane(fits.values, lane));
        fits.set(lane, solution);
        if (solution.outcome.usable || (solution.outcome == Outcome.SINGULAR && solution.iterations <= 10)) return;
        if (IntStream.range(0, start.length).anyMatch(j -> Math.abs(solution.values[j] - start[j]) > FAR * scales[j])) {
            fits.outcomes[lane] = Outcome.RUNAWAY;
        } else if (solution.outcome == Outcome.DEGENERATE) {
            fits.outcomes[lane] = Outcome.CONVERGED;
        }
    }

    private static double[][] join(double[][] first, double[][] second) {
        return Stream.concat(Arrays.stream(first), Arrays.stream(second)).toArray(double[][]::new);
    }
}
