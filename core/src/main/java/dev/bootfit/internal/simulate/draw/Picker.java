package dev.bootfit.internal.simulate.draw;

import dev.bootfit.internal.model.problem.Sample;

/** Decides how many times each row of a data set counts in a replicate. It serves one thread. */
public interface Picker {
    /** Sets how many times each row counts in the data set being resampled. */
    void centre(Sample sample);

    void pick(long key, long replicate, double[] counts);
}
