package dev.bootfit.internal.simulate.replicate;

import dev.bootfit.internal.engine.summary.Outcome;
import dev.bootfit.internal.solve.refit.Centre;
import java.util.Optional;

/** Draws blocks of replicates and estimates on them. It serves one thread, and its rows last until the next run. */
public interface Engine {
    void centre(Centre centre);

    /** Runs replicates of a key, at most a block, and returns a row for each quantity. */
    double[][] run(long key, long first, int lanes);

    Outcome[] outcomes();

    /** The standard errors that the replicates just run would report. The engine must have been made with errors. */
    double[][] errors(int lanes);

    /** A replicate just run, as the centre of a further level. */
    Centre replicate(int lane);

    /** What the user's code last threw, in a replicate that then failed. */
    default Optional<Throwable> thrown() {
        return Optional.empty();
    }
}
