package dev.bootfit.internal.model.likelihood;

import dev.bootfit.internal.model.noise.NoiseShape;
import dev.bootfit.internal.model.noise.Uncertainties;
import dev.bootfit.internal.model.problem.Criterion;
import dev.bootfit.internal.model.problem.Design;
import java.util.Optional;

/** Normal noise, of the sizes that the design states. */
public enum NormalLikelihood implements Likelihood {
    NORMAL;

    @Override
    public Criterion criterion(Design design) {
        return Criterion.weighted(design, design.sy.reciprocal());
    }

    @Override
    public NoiseShape shape() {
        return NoiseShape.NORMAL;
    }

    @Override
    public Uncertainties noise(Design design, double[] means) {
        return design.stated;
    }

    @Override
    public double skewness(double mean, double trials, double ofNoise) {
        return ofNoise;
    }

    @Override
    public Optional<double[]> normalScores(double[] measured, double[] means, double[] trials) {
        return Optional.empty();
    }

    @Override
    public boolean isDiscrete() {
        return false;
    }
}
