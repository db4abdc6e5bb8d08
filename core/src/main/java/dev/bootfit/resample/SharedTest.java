package dev.bootfit.resample;

import dev.bootfit.fit.Fit;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * The test of the model whose sets share every parameter against the one in which some are separate.
 *
 * @param separate the parameters that are separate in {@code fit}
 * @param simulated empty without replicates, or where theory gives a P-value that no simulation could come near
 * @param allowingForNoise the P-value under a noise model of the fit, or under the noise for which the recommended limits are widened; empty if there is neither
 */
public record SharedTest(
        List<String> separate,
        Fit shared,
        Fit fit,
        Optional<LikelihoodRatio> simulated,
        OptionalDouble allowingForNoise) {
    /** The P-value to quote: that which allows for the noise, or else the simulated one, or else that of theory. */
    public double pValue() {
        return allowingForNoise.orElseGet(
                () -> simulated.map(LikelihoodRatio::pValue).orElseGet(this::pValueByTheory));
    }

    /** By {@link LikelihoodRatio#pValueByTheory}. */
    public double pValueByTheory() {
        return LikelihoodRatio.pValueByTheory(shared, fit);
    }

    /** The degrees of freedom that sharing gains. */
    public int degreesOfFreedom() {
        return shared.degreesOfFreedom() - fit.degreesOfFreedom();
    }
}
