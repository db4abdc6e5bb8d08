package dev.bootfit.internal.simulate.experiment;

import dev.bootfit.internal.model.problem.Block;
import dev.bootfit.internal.procedure.ErrorBars;
import dev.bootfit.internal.simulate.replicate.Evidence;
import dev.bootfit.internal.simulate.replicate.FitSubject;
import dev.bootfit.internal.simulate.replicate.NestedResampler;
import dev.bootfit.internal.solve.refit.PropagatedErrors;
import dev.bootfit.internal.solve.refit.SolvedProblem;
import org.jspecify.annotations.Nullable;

/** Repetitions that are fitted a block at a time, each starting at the truth. */
final class FitsInLanes implements Fits {
    /**
     * Replicates show no bias if over a twentieth of them fail, and those that fail cost the most. So a few are run first, and the rest are spared if
     * so many of those fail. At a rate of a twentieth that happens once in 10,000 times.
     */
    private static final int SCOUTS = 64, HOPELESS = 12;

    private final CurveStudy job;
    private final Block block;
    private final LaneFit lane;
    private final @Nullable PropagatedErrors propagation;
    private double[][] propagated = new double[0][];
    private final FitSubject subject;
    private @Nullable NestedResampler nest, scouts;

    /** {@code profiled} is whether Δχ² at the truth is wanted of every repetition. */
    FitsInLanes(CurveStudy job, int estimator, Block block, boolean profiled) {
        this.job = job;
        this.block = block;
        ErrorBars bars = job.errorBars.get(estimator);
        SolvedProblem fitted = bars.fitted;
        boolean checked = job.checked && job.setup.spec(estimator).checks();
        LaneFit sounder = checked
                ? job.truth
                        .sounder(job.setup.estimators.get(estimator), fitted)
                        .map(other -> new LaneFit(job, new ErrorBars(other), block, true, true, null))
                        .orElse(null)
                : null;
        lane = new LaneFit(job, bars, block, checked, profiled, sounder);
        propagation = fitted.method.propagates() && !job.checked
                ? new PropagatedErrors(fitted, block.layout, block.varying)
                : null;
        subject = new FitSubject(fitted);
        // A scheme that cannot serve is refused before the run.
        if (job.isNested() || job.takesSecondOpinion(estimator)) nest = resampler(job.setup.innerReplicates);
    }

    @Override
    public void fit(int count) {
        lane.fit(count);
        if (propagation != null) propagated = propagation.errors(block, lane.estimates(), count);
    }

    @Override
    public @Nullable LaneFit of(int index) {
        return lane.moveTo(index) ? lane : null;
    }

    @Override
    public Evidence evidence(long key) {
        if (nest == null) nest = resampler(job.setup.innerReplicates);
        return nest.about(lane.centre(), key);
    }

    @Override
    public boolean mayShowBias(long key) {
        if (job.setup.innerReplicates < 4 * SCOUTS) return true;
        if (scouts == null) scouts = resampler(SCOUTS);
        return scouts.about(lane.centre(), key).failedShare() < (double) HOPELESS / SCOUTS;
    }

    private NestedResampler resampler(int replicates) {
        return new NestedResampler(subject, job.setup.innerScheme(), replicates);
    }

    @Override
    public double propagatedError(int quantity) {
        return propagation == null ? Double.NaN : propagated[quantity][lane.index()];
    }

    /** Refuses a user's formula that is finite in none of so many repetitions. */
    void checkFormulas(int count) {
        lane.fit(count);
        lane.checkFormulas(count);
    }
}
