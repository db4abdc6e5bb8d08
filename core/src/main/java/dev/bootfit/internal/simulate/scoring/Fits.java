package dev.bootfit.internal.simulate.scoring;

import dev.bootfit.internal.engine.summary.Outcome;
import dev.bootfit.internal.procedure.FittedData;
import dev.bootfit.internal.simulate.replicate.Evidence;
import org.jspecify.annotations.Nullable;

/** One estimator's fits of a block of repetitions. What it returns is good until the next call. It serves one thread. */
public interface Fits {
    /** Fits the first so many data sets of the block. */
    void fit(int count);

    /** Null where the fit failed. */
    @Nullable
    FittedData of(int lane);

    /** How the fit that was last asked for ended. */
    Outcome outcome();

    /** The replicates about the fit that was last asked for. */
    Evidence evidence(Nesting nesting, long key);

    /** Whether those can show a bias. They cannot where many fail. */
    default boolean mayShowBias(Nesting nesting, long key) {
        return true;
    }

    /** The error of that fit by propagation from those of the points; NaN if there is none. */
    double propagatedError(int quantity);
}
