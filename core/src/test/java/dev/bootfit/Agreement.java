package dev.bootfit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/** Holds a sample to a distribution, tails included, within 4.5 binomial standard deviations. */
public final class Agreement {
    private Agreement() {}

    public static void check(double[] sample, DoubleUnaryOperator quantile) {
        for (double p : new double[] {1e-4, 1e-3, 0.025, 0.16, 0.3, 0.5, 0.7, 0.84, 0.975, 0.999, 0.9999}) {
            if (sample.length * Math.min(p, 1 - p) < 15) continue;
            double limit = quantile.applyAsDouble(p);
            double share =
                    (double) Arrays.stream(sample).filter(v -> v <= limit).count() / sample.length;
            assertThat(share)
                    .as("share below the %s quantile", p)
                    .isCloseTo(p, within(4.5 * Math.sqrt(p * (1 - p) / sample.length)));
        }
    }
}
