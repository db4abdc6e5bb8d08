package dev.bootfit.internal.solve;

import dev.bootfit.internal.problem.Sample;

/** Fits one data set at a time. It serves one thread. */
public interface Solver {
    Solution solve(Sample sample, double[] start);
}
