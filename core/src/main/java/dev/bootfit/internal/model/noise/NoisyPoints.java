package dev.bootfit.internal.model.noise;

/** True points, with the noise that is to be added to them. */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
public record NoisyPoints(double[] x, double[] y, Uncertainties noise) {}
