package dev.bootfit.fit;

/**
 * What your own formula gives for a quantity's standard error, by {@link Estimator#withError}.
 *
 * @param limits the value ± a multiple of that error: Student's t if the formula uses the scatter of the points, and else
 *     the normal one
 */
public record OwnError(double standardError, Interval limits) {}
