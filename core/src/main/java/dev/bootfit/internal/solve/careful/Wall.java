package dev.bootfit.internal.solve.careful;

/**
 * A kink at one point, or a bound, as a plane near the present parameters.
 *
 * @param gap how far its argument is from zero, which is not negative
 * @param inward the derivatives of that gap by the parameters
 * @param isKink whether a step may pass it
 */
@SuppressWarnings("ArrayRecordComponent")
record Wall(double gap, double[] inward, boolean isKink) {}
