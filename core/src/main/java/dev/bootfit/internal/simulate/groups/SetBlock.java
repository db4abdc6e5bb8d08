package dev.bootfit.internal.simulate.groups;

import dev.bootfit.internal.engine.strip.Layout;
import dev.bootfit.internal.engine.summary.Outcome;
import dev.bootfit.internal.engine.sweep.Mapping;
import dev.bootfit.internal.model.binding.Quantities;
import dev.bootfit.internal.model.problem.Block;
import dev.bootfit.internal.model.problem.Problem;
import dev.bootfit.internal.solve.careful.Restraint;
import dev.bootfit.internal.solve.lanes.LaneFits;
import dev.bootfit.internal.solve.lanes.LaneLimits;
import dev.bootfit.internal.solve.lanes.LaneSolver;
import dev.bootfit.internal.solve.lanes.PilotScreen;
import dev.bootfit.internal.solve.lanes.StepBasis;
import dev.bootfit.internal.solve.refit.SolvedProblem;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A block of sets of one length, or nearly, with what fits them. It serves one thread. */
final class SetBlock {
    final Layout layout;

    /** The set of the page in each lane. */
    final int[] sets;

    int lanes;

    private final SetModel model;
    private final Problem problem;
    private final Quantities quantities;
    private final Block block;
    private final PilotScreen screen;
    private final LaneSolver solver;
    private final LaneFits trial;
    private final Mapping values, errors;
    private final double[][] errorInputs;
    private final boolean[] better;
    private @Nullable ResidualSums residuals;
    private @Nullable LaneLimits limits;

    /** {@code variance} is that of the quieter sets' residuals, which sets the tolerance. */
    SetBlock(SetModel model, SolvedProblem like, Block.Varying varying, double variance) {
        this.model = model;
        problem = like.method.problem;
        quantities = like.quantities;
        layout = Layout.of(like.design().size());
        sets = new int[layout.lanes()];
        better = new boolean[layout.lanes()];
        block = new Block(layout, varying);
        screen = new PilotScreen(model.screened(like.design()), layout, varying, model.nonlinear);
        solver = new LaneSolver(
                problem, layout, varying, StepBasis.plain(like.curve(), Restraint.NONE), Restraint.NONE, variance);
        trial = new LaneFits(model.curve.size(), layout.lanes(), true);
        values = new Mapping(layout.lanes(), quantities.free(), quantities.graphs());
        errors = quantities.errors(layout.lanes());
        errorInputs = Stream.of(trial.values, trial.root, layout.newStrips(1))
                .flatMap(Arrays::stream)
                .toArray(double[][]::new);
    }

    /** Copies the sets of its lanes. A short one is filled up with its last row, which then counts for nothing. */
    void fill(SetPage page) {
        int stride = layout.stride(), points = layout.points();
        for (int lane = 0; lane < lanes; lane++) {
            double[][] own = page.own[sets[lane]];
            if (own == null) {
                int place = page.arrays.place(sets[lane]),
                        from = page.arrays.y().from(place);
                double[] y = page.arrays.y().array(place), cells = block.y;
                for (int i = 0; i < points; i++) cells[i * stride + lane] = y[from + i];
                continue;
            }
            int last = own[0].length - 1;
            for (int k = 0; k < own.length; k++) {
                double[] column = own[k], cells = k == 0 ? block.y : k == 1 ? block.x : block.others[k - 2];
                for (int i = 0; i < points; i++) cells[i * stride + lane] = column[Math.min(i, last)];
            }
            for (int i = 0; i < points; i++) block.count[i * stride + lane] = i <= last ? 1 : 0;
        }
    }

    /** The loss at which each lane would start from the best of these pilots. It lasts until the next call. */
    double[] startLosses(List<double[]> pilots) {
        screen.choose(pilots, block, lanes, trial, true);
        return trial.loss;
    }

    /** Fits from the best of these pilots, and keeps whatever is better than the page has. Unless {@code solved}, they keep their linear parameters. */
    void fit(SetPage page, List<double[]> pilots, boolean solved, boolean withResiduals) {
        screen.choose(pilots, block, lanes, trial, solved);
        descend(page, withResiduals, false);
    }

    /** Fits each set from a start of its own. With {@code replaces}, the page takes the result even if it is no better. */
    void fitFrom(SetPage page, IntFunction<double[]> starts, boolean withResiduals, boolean replaces) {
        for (int lane = 0; lane < lanes; lane++) {
            double[] start = starts.apply(sets[lane]);
            for (int j = 0; j < start.length; j++) trial.values[j][lane] = model.curve.clip(j, start[j]);
        }
        descend(page, withResiduals, replaces);
    }

    private void descend(SetPage page, boolean withResiduals, boolean replaces) {
        solver.fitFromOwnStarts(block, lanes, trial);
        boolean any = false;
        for (int lane = 0; lane < lanes; lane++) {
            int set = sets[lane];
            // A lane that stalled below a minimum shows that to be a false one.
            better[lane] = Double.isNaN(page.fits.loss[set])
                    || page.isBeatenBy(set, trial.loss[lane])
                    || (trial.outcomes[lane] == Outcome.CONVERGED
                            && (replaces
                                    || (!page.hasConverged(set)
                                            && trial.loss[lane] <= page.fits.loss[set] * (1 + 1e-6))));
            any |= better[lane];
            errorInputs[errorInputs.length - 1][lane] = model.rescaled ? trial.loss[lane] / page.dof(set) : 1;
            if (better[lane] && page.fits.outcomes[set] != trial.outcomes[lane])
                page.fits.outcomes[set] = trial.outcomes[lane];
        }
        if (!any) return;
        keep(trial.loss, page.fits.loss);
        keep(trial.values, page.fits.values);
        keep(trial.root, page.fits.root);
        keep(values.apply(trial.values, lanes), page.values);
        keep(errors.apply(errorInputs, lanes), page.errors);
        if (!withResiduals) return;
        if (residuals == null) residuals = new ResidualSums(problem, layout, block.varying);
        residuals.run(block, trial.values, lanes);
        keep(residuals.squares(), page.squares);
        keep(residuals.likeness(lanes), page.likeness);
    }

    private void keep(double[][] strips, double[][] bySet) {
        for (int i = 0; i < bySet.length; i++) keep(strips[i], bySet[i]);
    }

    private void keep(double[] strip, double[] bySet) {
        for (int lane = 0; lane < lanes; lane++) if (better[lane]) bySet[sets[lane]] = strip[lane];
    }

    /** The profile limits of a quantity on one side, where the loss of each lane has risen by so much; NaN where the lanes cannot tell. */
    double[] profile(SetPage page, int quantity, int side, double[] rises) {
        if (limits == null) limits = new LaneLimits(problem, layout, block.varying, quantities.graphs());
        for (int lane = 0; lane < lanes; lane++) trial.take(lane, page.fits, sets[lane]);
        return limits.find(quantity, side, rises, trial, block, lanes);
    }
}
