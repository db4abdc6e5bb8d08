package dev.bootfit.internal.solve.lanes;

import dev.bootfit.internal.model.problem.Block;
import dev.bootfit.internal.model.problem.Sample;

/** Fits a block of data sets at once. It serves one thread. */
public interface BlockFitter {
    /** Sets the data that the replicates share, and the parameters that they lie around. */
    void centre(Sample base, double[] start);

    /** Fits the first {@code lanes} data sets. Those it cannot finish are marked {@link Outcome#STALLED}. */
    void fit(Block block, int lanes, LaneFits out);
}
