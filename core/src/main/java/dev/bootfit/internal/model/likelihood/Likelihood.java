package dev.bootfit.internal.model.likelihood;

import dev.bootfit.internal.model.noise.NoiseShape;
import dev.bootfit.internal.model.noise.Uncertainties;
import dev.bootfit.internal.model.problem.Criterion;
import dev.bootfit.internal.model.problem.Design;
import java.util.Optional;

/** How a measurement is distributed about the curve. Immutable. */
public interface Likelihood {
    /** Its loss is the deviance: −2 log L, less what a perfect fit would give. The squares of its residuals sum to χ², which measures the fit. */
    Criterion criterion(Design design);

    /** What parametric replicates are drawn from, unless the user asks for another shape. */
    NoiseShape shape();

    /** The standard deviations of points with these means. Outside measurements keep their own. */
    Uncertainties noise(Design design, double[] means);

    /** The skewness of a point with this mean. {@code ofNoise} is that of the noise that is drawn, which serves where the mean implies none. */
    double skewness(double mean, double trials, double ofNoise);

    /** The measurements as normal deviates, for the checks. Empty if the residuals are that already. */
    Optional<double[]> normalScores(double[] measured, double[] means, double[] trials);

    /** Whether the measurements are whole numbers whose variance follows from the curve. Residuals cannot then be moved from point to point. */
    boolean isDiscrete();
}
