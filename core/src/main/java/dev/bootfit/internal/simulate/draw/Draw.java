package dev.bootfit.internal.simulate.draw;

import dev.bootfit.internal.model.problem.Block;
import dev.bootfit.internal.solve.refit.Centre;

/** Makes blocks of data sets. It serves one thread. */
public interface Draw {
    Block.Varying varying();

    void centre(Centre centre);

    /** Fills the first {@code lanes} data sets with the replicates of a key, from index {@code first} on. */
    void fill(long key, long first, int lanes, Block block);

    /** The σ of a lane just drawn, if the draw gives each its own. */
    default double scale(int lane, double otherwise) {
        return otherwise;
    }
}
