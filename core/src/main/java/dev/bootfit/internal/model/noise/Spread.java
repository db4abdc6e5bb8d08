package dev.bootfit.internal.model.noise;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.hipparchus.util.FastMath;

/**
 * How the size of the noise differs from what the fit assumes. The odds of its kinds are judgements of how often each is met.
 *
 * @param sigma at each point, as a multiple of the assumed one
 * @param sizeIsFree whether a common factor is to be found from the residuals
 */
public record Spread(IntToDoubleFunction sigma, boolean sizeIsFree) {
    /** The logarithm of σ stays within this, since normal equations cannot bear more. */
    private static final double WIDEST = 6.5;

    public static NoiseKind<Spread> asAssumed(boolean sizeIsFree) {
        return NoiseKind.only("", 1, new Spread(i -> 1, sizeIsFree));
    }

    /** Stated uncertainties that are right but for a factor. */
    public static NoiseKind<Spread> factor() {
        return NoiseKind.only("noise that is larger than stated", 0.25, new Spread(i -> 1, true));
    }

    /** Stated uncertainties that differ less than they say, up to being all equal. That is so with extra scatter, and where each is itself an estimate. */
    public static NoiseKind<Spread> flatter(double[] stated) {
        double logs = 0;
        for (double sigma : stated) logs += FastMath.log(sigma);
        double typical = FastMath.exp(logs / stated.length);
        return new NoiseKind<>("scatter beyond the stated uncertainties", 0.5, List.of(3), u -> {
            double share = Math.min(1, 1.2 * u[0]);
            return new Spread(i -> Math.sqrt(1 - share + share * (typical / stated[i]) * (typical / stated[i])), true);
        });
    }

    /** A power of the fit, from its logarithm less the mean. The cells have those of counts and of a constant share in their middles. */
    public static NoiseKind<Spread> growing(double[] logLevels) {
        return power("noise that grows with the value", 0.15, logLevels, 0.125, 1.375, 5);
    }

    /** The same where the weights make too much of the change. */
    public static NoiseKind<Spread> falling(double[] logLevels) {
        return power("noise that falls with the value", 0.02, logLevels, -1.25, -0.25, 2);
    }

    /** A steady change along one of so many predictors, whose places run from −1 to 1. */
    public static NoiseKind<Spread> along(double[] places, int predictors) {
        return power(
                "noise that changes along " + (predictors > 1 ? "a predictor" : "x"),
                0.02 / predictors,
                places,
                -2,
                2,
                4);
    }

    /** Whole numbers that scatter about as much as counts do are as likely to be counts as rounded readings. */
    public static NoiseKind<Spread> ofCounts(double[] logLevels) {
        return power("the noise of counts", 1, logLevels, 0.5, 0.5, 1);
    }

    private static NoiseKind<Spread> power(String name, double odds, double[] z, double least, double most, int steps) {
        return new NoiseKind<>(name, odds, List.of(steps), u -> {
            double q = least + (most - least) * u[0];
            return new Spread(i -> FastMath.exp(Math.max(-WIDEST, Math.min(WIDEST, q * z[i]))), true);
        });
    }

    /** What errors in x add to a curve that bends. The slopes have a mean square of 1. */
    public static NoiseKind<Spread> withSlope(double[] slopes) {
        return new NoiseKind<>(
                "noise that grows with the slope",
                0.05,
                List.of(2),
                u -> new Spread(i -> Math.sqrt(1 - u[0] + u[0] * slopes[i] * slopes[i]), true));
    }
}
