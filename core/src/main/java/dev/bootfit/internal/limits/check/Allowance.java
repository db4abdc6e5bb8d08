package dev.bootfit.internal.limits.check;

import dev.bootfit.internal.engine.support.Doubles;
import dev.bootfit.internal.limits.residual.Influence;
import dev.bootfit.internal.limits.residual.Student;
import dev.bootfit.internal.model.noise.NoisePosterior;
import dev.bootfit.internal.model.noise.NoiseStep;
import dev.bootfit.internal.model.noise.NoiseTerm;
import dev.bootfit.internal.model.noise.Series;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Limits that allow for noise of uncertain form. Each scenario of q and φ gives the estimate a t distribution, and the limits are those of their
 * mixture. What the fit itself estimates is always allowed for.
 */
final class Allowance {
    final NoisePosterior posterior;

    private final Series order;

    /** The fit's own correlation, which is taken out of its residuals and is put back here. */
    private final double phi;

    /** The columns are directions and then residuals. σ may be any power of exp({@code z}), and the noise may be serial along {@code series}. */
    Allowance(Inspection seen, double[][] white, double @Nullable [] z, @Nullable Series series) {

        boolean serial = seen.estimates(NoiseTerm.AR1) && series == null;
        phi = serial ? seen.centre.noise[NoiseStep.PHI] : 0;
        order = series == null ? seen.file : series;
        double[] covariate = z == null && seen.estimates(NoiseTerm.POWER) ? seen.logLevels : z;
        double[][] columns =
                serial ? Arrays.stream(white).map(this::coloured).toArray(double[][]::new) : order.arrange(white);
        posterior = new NoisePosterior(
                columns,
                covariate == null ? null : order.arrange(covariate),
                serial || series != null ? order.linked : null);
    }

    private double[] coloured(double[] white) {
        double[] values = white.clone();
        double fresh = Math.sqrt(1 - phi * phi);
        for (int i = 1; i < values.length; i++) if (order.linked[i]) values[i] = fresh * white[i] + phi * values[i - 1];
        return values;
    }

    /** The influence of each point's whole noise, from that of its fresh part. */
    private double[] ofWholeNoise(double[] weights) {
        if (phi == 0) return order.arrange(weights);
        double gain = 1 / Math.sqrt(1 - phi * phi);
        double[] whole = weights.clone();
        for (int i = 1; i < whole.length; i++) {
            if (!order.linked[i]) continue;
            whole[i] *= gain;
            whole[i - 1] -= phi * gain * weights[i];
        }
        return whole;
    }

    double halfWidth(Influence influence, double level, double dof) {
        if (posterior.scenarios.isEmpty()) return Double.NaN;
        double[] whole = ofWholeNoise(influence.weights());
        double[] weights = new double[posterior.scenarios.size()];
        double[] scales = new double[weights.length];
        for (int m = 0; m < weights.length; m++) {
            NoisePosterior.Scenario scenario = posterior.scenarios.get(m);
            double there = scenario.sigma()[influence.readingPoint()];
            weights[m] = scenario.weight();
            scales[m] = Math.sqrt(scenario.sumOfSquares()
                            / posterior.dof
                            * (posterior.variance(whole, scenario) + influence.reading() * there * there)
                    + influence.outside());
        }
        return new Student.Mixture(level, weights, scales, Doubles.constant(weights.length, dof)).halfWidth();
    }

    double halfWidth(Influence influence, double level) {
        return halfWidth(influence, level, posterior.dof);
    }
}
