package dev.bootfit.internal.solve.freeze;

import dev.bootfit.internal.model.problem.Block;
import dev.bootfit.internal.model.problem.Sample;
import dev.bootfit.internal.solve.lanes.LaneFits;

/**
 * Writes fitted data sets as those of a method's profiled problem, each with the weights of its own fit in the
 * place of counts. It serves one thread.
 */
public interface Freezer {
    /** What varies in the blocks that it returns. */
    Block.Varying varying();

    void base(Sample sample);

    /** The block lasts until the next call. */
    Block freeze(Block block, LaneFits fits, int lanes);

    /** One data set, for a freezer that was made for {@link Block.Varying#COUNT} along the points. */
    default Sample freeze(Sample sample, double[] values, double[] noise) {
        Block block = Block.of(sample);
        LaneFits fit = new LaneFits(values.length, noise.length, 1, false);
        for (int j = 0; j < values.length; j++) fit.values[j][0] = values[j];
        for (int k = 0; k < noise.length; k++) fit.noise[k][0] = noise[k];
        base(sample);
        return freeze(block, fit, 1).sample(0, sample);
    }
}
