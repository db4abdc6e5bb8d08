package dev.bootfit.internal.simulate.experiment;

import dev.bootfit.data.InputException;
import dev.bootfit.internal.model.problem.Block;
import dev.bootfit.internal.model.problem.Sample;
import dev.bootfit.internal.procedure.SingleFit;
import dev.bootfit.internal.simulate.replicate.Evidence;
import dev.bootfit.internal.simulate.replicate.FitSubject;
import dev.bootfit.internal.simulate.replicate.NestedResampler;
import dev.bootfit.internal.solve.refit.PropagatedErrors;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Repetitions that are fitted one by one, exactly as a user's data are. */
final class SingleFits implements Fits {
    private final CurveStudy job;
    private final Block block;
    private final Function<Sample, SingleFit> procedure;
    private @Nullable SingleFit last;
    private double @Nullable [] propagated;

    SingleFits(CurveStudy job, Block block, Function<Sample, SingleFit> procedure) {
        this.job = job;
        this.block = block;
        this.procedure = procedure;
    }

    @Override
    public void fit(int count) {}

    @Override
    public @Nullable SingleFit of(int lane) {
        propagated = null;
        try {
            last = procedure.apply(block.sample(lane, job.truth.points));
        } catch (InputException refused) {
            // A user would get no fit of this data set either.
            return null;
        }
        return last.fitted.solution.outcome.usable ? last : null;
    }

    @Override
    public Evidence evidence(long key) {
        SingleFit fit = Objects.requireNonNull(last);
        return new NestedResampler(new FitSubject(fit.fitted), job.setup.innerScheme(), job.setup.innerReplicates)
                .about(fit.centre(), key);
    }

    @Override
    public double propagatedError(int quantity) {
        if (propagated == null) propagated = PropagatedErrors.of(Objects.requireNonNull(last).fitted);
        return propagated[quantity];
    }
}
