package dev.bootfit.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.bootfit.data.Data;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A point of a contour is where a fit with those two parameters fixed has a χ² that is higher by Δχ². */
class ManyParameterContourTest {
    @ParameterizedTest
    @CsvSource({"wls, -1e9", "wls, 0.45", "poisson, -1e9"})
    void aFitWithThePairFixedThereIsHigherByTheThreshold(String name, double leastRate) {
        Random random = new Random(3);
        double[] x = IntStream.range(0, 15).mapToDouble(i -> 0.7 * i).toArray();
        Data data = Data.joint(IntStream.range(0, 4)
                .mapToObj(set -> Data.of(
                        x,
                        Arrays.stream(x)
                                .map(at -> Math.rint(200 * Math.exp(-0.5 * at) + 30 + 6 * random.nextGaussian()))
                                .toArray()))
                .toList());
        Model model = Model.parse("a*exp(-k*x)+c")
                .withBounds("k", leastRate, 1e9)
                .withSeparate(List.of("a", "k"), List.of("A", "B", "C", "D"));
        if (name.equals("wls")) model = model.withNoise(NoiseModel.stated().withSigmaY("6"));
        Fit fit = model.fit(data, Estimator.named(name));
        for (double[] point : fit.contour("a_A", "c", 5.99, 6)) {
            Fit held = model.withFixed("a_A", point[0]).withFixed("c", point[1]).fit(data, Estimator.named(name));
            assertThat(held.deviance() - fit.deviance()).isCloseTo(5.99, within(1e-4));
        }
        Fit atLimit =
                model.withFixed("c", fit.profileIntervalAt("c", 4).lower()).fit(data, Estimator.named(name));
        assertThat(atLimit.deviance() - fit.deviance()).isCloseTo(4, within(1e-4));
    }
}
