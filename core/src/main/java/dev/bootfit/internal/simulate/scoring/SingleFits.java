package dev.bootfit.internal.simulate.scoring;

import dev.bootfit.data.InputException;
import dev.bootfit.internal.engine.summary.Outcome;
import dev.bootfit.internal.procedure.SingleFit;
import dev.bootfit.internal.simulate.replicate.Evidence;
import dev.bootfit.internal.simulate.replicate.FitSubject;
import dev.bootfit.internal.simulate.replicate.NestedResampler;
import dev.bootfit.internal.solve.refit.PropagatedErrors;
import java.util.Objects;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Repetitions that are fitted one by one, exactly as a user's data are. */
public final class SingleFits implements Fits {
    private final IntFunction<SingleFit> procedure;
    private @Nullable SingleFit last;
    private double @Nullable [] propagated;

    /** Why the last data set was refused, if it was. */
    public String refusal = "";

    /** {@code procedure} fits the data set of a lane. */
    public SingleFits(IntFunction<SingleFit> procedure) {
        this.procedure = procedure;
    }

    @Override
    public void fit(int count) {}

    @Override
    public @Nullable SingleFit of(int lane) {
        propagated = null;
        last = null;
        refusal = "";
        try {
            last = procedure.apply(lane);
        } catch (InputException refused) {
            // A user would get no fit of this data set either.
            refusal = String.valueOf(refused.getMessage());
            return null;
        }
        return last.fitted.solution.outcome.usable ? last : null;
    }

    @Override
    public Outcome outcome() {
        return last == null ? Outcome.REFUSED : last.fitted.solution.outcome;
    }

    @Override
    public Evidence evidence(Nesting nesting, long key) {
        SingleFit fit = Objects.requireNonNull(last);
        return new NestedResampler(new FitSubject(fit.fitted), nesting.scheme(), nesting.replicates())
                .about(fit.centre(), key);
    }

    @Override
    public double propagatedError(int quantity) {
        if (propagated == null) propagated = PropagatedErrors.of(Objects.requireNonNull(last).fitted);
        return propagated[quantity];
    }
}
