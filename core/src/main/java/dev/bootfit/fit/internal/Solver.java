package dev.bootfit.fit.internal;

/** Fits one data set at a time. It serves one thread. */
public interface Solver {
    Solution solve(Sample sample, double[] start);
}
