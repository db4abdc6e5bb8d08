package dev.bootfit.internal.model.named;

import dev.bootfit.internal.model.noise.Correlation;
import dev.bootfit.internal.model.noise.Spread;
import java.util.List;
import org.hipparchus.util.FastMath;

/** An error of size τ beyond the stated ones, so that σ² = stated² + τ². */
public final class Scatter implements NamedNoise {
    /** The whole variance may be so many e-folds above the typical stated one. */
    private static final double MOST = 40;

    private final double[] stated;
    private final double held, typical;
    private final Correlation none;

    /** {@code stated} holds the variances across the curve, and {@code held} is the τ under which the residuals were normalised. */
    public Scatter(double[] stated, double held) {
        this.stated = stated;
        this.held = held;
        // The typical variance of Higgins and Thompson (2002), which one very precise point cannot rule.
        double sum = 0, pairs = 0;
        for (double variance : stated) {
            pairs += 2 * sum / variance;
            sum += 1 / variance;
        }
        typical = (stated.length - 1) * sum / pairs;
        none = Correlation.white(stated.length);
    }

    @Override
    public List<String> names() {
        return List.of("tau");
    }

    /** The place is even in the logarithm of the whole variance, which is Jeffreys's prior where the stated ones are equal. */
    @Override
    public double[] figures(double[] place) {
        return new double[] {Math.sqrt(typical * FastMath.expm1(MOST * place[0]))};
    }

    @Override
    public double[] place(double[] figures) {
        return new double[] {Math.min(1, FastMath.log1p(figures[0] * figures[0] / typical) / MOST)};
    }

    @Override
    public Spread spread(double[] place) {
        double tau = figures(place)[0];
        return new Spread(i -> Math.sqrt((stated[i] + tau * tau) / (stated[i] + held * held)), false);
    }

    @Override
    public Correlation correlation(double[] place) {
        return none;
    }
}
