package dev.bootfit.measure;

import dev.bootfit.data.Data;
import dev.bootfit.fit.Fit;
import dev.bootfit.fit.Model;

/** The mean of results weighted by their inverse variances, with the χ² test of their consistency. Immutable. */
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
}
