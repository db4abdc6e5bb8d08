package dev.bootfit.resample.internal;

import dev.bootfit.fit.internal.Block;
import dev.bootfit.fit.internal.Centre;

/** Makes blocks of data sets. It serves one thread. */
public interface Draw {
    Block.Varying varying();

    void centre(Centre centre);

    /** Fills the first {@code lanes} data sets with the replicates of a key, from index {@code first} on. */
    void fill(long key, long first, int lanes, Block block);
}
