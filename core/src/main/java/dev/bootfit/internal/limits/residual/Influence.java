package dev.bootfit.internal.limits.residual;

import dev.bootfit.internal.engine.support.Doubles;

/**
 * How a quantity depends on the noise, to first order.
 *
 * @param weights its change for a unit change in each point's normalised residual
 * @param outside the variance that comes from outside the data, which no check changes
 * @param reading the variance of a new reading that shares the noise of the data, for normalised residuals of unit variance
 * @param readingPoint the point whose noise is most like that reading's
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
public record Influence(double[] weights, double outside, double reading, int readingPoint) {
    /** The standard error, if the normalised residuals have this variance. */
    public double error(double variance) {
        return Math.sqrt(variance * (Doubles.dot(weights, weights) + reading) + outside);
    }
}
