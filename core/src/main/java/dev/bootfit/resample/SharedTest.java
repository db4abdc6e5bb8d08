package dev.bootfit.resample;

import dev.bootfit.fit.Fit;
import java.util.List;
import java.util.Optional;

/**
 * The test of the model whose sets share every parameter against the one in which some are separate.
 *
 * @param separate the parameters that are separate in {@code fit}
 * @param simulated empty without replicates, or where theory gives a P-value that no simulation could come near
 */
public record SharedTest(List<String> separate, Fit shared, Fit fit, Optional<LikelihoodRatio> simulated) {
    /** By {@link LikelihoodRatio#pValueByTheory}. */
    public double pValueByTheory() {
        return LikelihoodRatio.pValueByTheory(shared, fit);
    }

    /** The degrees of freedom that sharing gains. */
    public int degreesOfFreedom() {
        return shared.degreesOfFreedom() - fit.degreesOfFreedom();
    }
}
