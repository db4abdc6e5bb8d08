package dev.bootfit.measure;

import dev.bootfit.data.Data;
import dev.bootfit.fit.Fit;
import dev.bootfit.fit.Model;

/**
 * The mean of results weighted by their inverse variances, with the χ² test of their consistency. Immutable and
 * thread-safe.
 *
 * <p>With w = 1/u², the mean is Σw·x/Σw and its uncertainty is 1/√Σw. That uncertainty is never rescaled; multiply it
 * by the {@linkplain #birgeRatio() Birge ratio} if you wish to. A single result has no P-value, and counts as
 * consistent.
 */
public final class WeightedMean {
    private final Fit fit;

    private WeightedMean(Fit fit) {
        this.fit = fit;
    }

    /** Of values and their positive standard uncertainties. */
    public static WeightedMean of(double[] values, double[] uncertainties) {
        return new WeightedMean(
                Model.parse("c").fit(Data.of(new double[values.length], values).withSigmaY(uncertainties)));
    }

    /** The mean. */
    public double value() {
        return fit.estimate("c").value();
    }

    /** Its uncertainty, from the stated ones alone. */
    public double uncertainty() {
        return fit.estimate("c").standardError();
    }

    /** χ² about it, on n − 1 degrees of freedom. */
    public double chiSquare() {
        return fit.chiSquare();
    }

    /** The chance of a larger χ². */
    public double pValue() {
        return fit.pValue();
    }

    /** √(χ²/ν). */
    public double birgeRatio() {
        return Math.sqrt(fit.reducedChiSquare());
    }

    /** False if P is under 0.05. */
    public boolean isConsistent() {
        return !(pValue() < 0.05);
    }

    /** The mean, its uncertainty and the test of consistency. */
    @Override
    public String toString() {
        return value() + " ± " + uncertainty() + ", χ² = " + chiSquare() + ", P = " + pValue();
    }
}
