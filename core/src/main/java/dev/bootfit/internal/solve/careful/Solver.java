package dev.bootfit.internal.solve.careful;

import dev.bootfit.internal.model.problem.Sample;

/** Fits one data set at a time. It serves one thread. */
public interface Solver {
    Solution solve(Sample sample, double[] start);

    /** Goes on from where the lanes gave up on a replicate, and ends at least as near its minimum as they do. */
    default Solution resume(Sample sample, double[] stalled) {
        return solve(sample, stalled);
    }
}
