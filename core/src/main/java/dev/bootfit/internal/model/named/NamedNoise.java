package dev.bootfit.internal.model.named;

import dev.bootfit.internal.model.noise.Correlation;
import dev.bootfit.internal.model.noise.NoiseStep;
import dev.bootfit.internal.model.noise.Spread;
import java.util.List;

/**
 * A kind of noise that a fit is told of, on the points of one data set. It serves the estimate, the limits and the draws alike. A <em>place</em> has
 * one or two numbers from 0 to 1, all of whose values are thought equally likely before the residuals are seen. Immutable.
 */
public interface NamedNoise {
    /** Its figures, as users know them. */
    List<String> names();

    double[] figures(double[] place);

    /** The inverse of {@link #figures}. */
    double[] place(double[] figures);

    /** As a multiple of the spread that the residuals were divided by. */
    default Spread spread(double[] place) {
        return new Spread(i -> 1, true);
    }

    Correlation correlation(double[] place);

    /** The correlation that a fit's estimates of the noise give. */
    default Correlation estimated(double[] noise) {
        return correlation(place(NoiseStep.figures(noise)));
    }
}
