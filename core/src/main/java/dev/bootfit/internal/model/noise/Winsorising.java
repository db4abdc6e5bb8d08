package dev.bootfit.internal.model.noise;

import java.util.Arrays;

/** Residuals with the far ones pulled in, which describe the noise as a robust estimator meets it. */
public final class Winsorising {
    /** 2.5 standard deviations, in median absolute values of a normal distribution. */
    private static final double LIMIT = 2.5 / 0.6745;

    private Winsorising() {}

    public static double[] of(double[] residuals) {
        double[] sizes = Arrays.stream(residuals).map(Math::abs).sorted().toArray();
        double limit = LIMIT * (sizes[(sizes.length - 1) / 2] + sizes[sizes.length / 2]) / 2;
        return limit > 0
                ? Arrays.stream(residuals)
                        .map(r -> Math.max(-limit, Math.min(limit, r)))
                        .toArray()
                : residuals;
    }
}
