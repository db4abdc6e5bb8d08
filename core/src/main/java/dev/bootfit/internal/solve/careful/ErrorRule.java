package dev.bootfit.internal.solve.careful;

import dev.bootfit.internal.model.problem.Sample;

/** A method's own covariance, in place of the curvature of its criterion. It serves one thread. */
public interface ErrorRule {
    /** The root of the covariance of these parameters, in their own units. */
    double[][] root(Sample sample, double[] values);
}
