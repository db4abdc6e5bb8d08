package dev.bootfit.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.bootfit.data.Data;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Moving x far from 0, as times in seconds or milliseconds since 1970 are, changes no slope or rate. */
class FarOriginTest {
    private static Fit fit(String model, String estimator, String noise, double origin) {
        Random random = new Random(15);
        double[] x = IntStream.range(0, 15).mapToDouble(i -> origin + i).toArray();
        double[] y = IntStream.range(0, 15)
                .mapToDouble(i -> 20 + 0.03 * i + 0.1 * random.nextGaussian() + (i == 5 ? 1.2 : 0))
                .toArray();
        NoiseModel assumed = switch (noise) {
            case "none" -> NoiseModel.stated();
            case "both" -> NoiseModel.stated().withSigmaX("0.1").withSigmaY("0.1");
            default -> NoiseModel.stated().withEstimated(noise);
        };
        return Model.parse(model).withNoise(assumed).fit(Data.of(x, y), Estimator.named(estimator));
    }

    @ParameterizedTest
    @CsvSource({
        "line, huber, none, 1.7e9",
        "line, huber, none, 1.7e12",
        "line, theil-sen, none, 1.7e12",
        "line, passing-bablok, none, 1.7e12",
        "line, york, both, 1.7e12",
        "line, ols, ar1, 1.7e12",
        "line, ols, power, 1.7e12",
        "exp, huber, none, 1.7e9",
        "exp, log-linear, none, 1.7e9",
        "exp, effective-variance, both, 1.7e9",
        "exp, summed-variance, both, 1.7e9"
    })
    void theFitIsThatNearZero(String model, String estimator, String noise, double origin) {
        Estimate near = fit(model, estimator, noise, 0).parameters().get(1);
        Fit far = fit(model, estimator, noise, origin);
        assertThat(far.status()).isEqualTo(Fit.Status.CONVERGED);
        assertThat(far.estimate(near.name()).value()).isCloseTo(near.value(), within(0.002 * near.standardError()));
        assertThat(far.estimate(near.name()).standardError()).isCloseTo(near.standardError(), withinPercentage(0.2));
    }
}
