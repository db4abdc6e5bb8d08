package dev.bootfit.resample;

import static dev.bootfit.Fixtures.grid;
import static dev.bootfit.Fixtures.map;

import dev.bootfit.data.Data;
import dev.bootfit.fit.Estimator;
import dev.bootfit.fit.Fit;
import dev.bootfit.fit.Model;
import dev.bootfit.fit.NoiseModel;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Fits whose weights are worked out from each replicate's own data are the same in lanes and one by one. */
class NoiseInLanesTest {
    @ParameterizedTest
    @CsvSource({
        "5%, '', parametric",
        "0.05*fit, '', parametric",
        "0.05*fit, '', cases",
        "1, power, parametric",
        "1, power, cases",
        "1, ar1, parametric",
        "1, ar1, residuals",
        "1, power ar1, parametric",
        "1, power ar1, residuals"
    })
    void lanesAgreeWithTheCarefulSolver(String sigma, String feature, String scheme) {
        Random random = new Random(1);
        double[] x = grid(40, 0, 6);
        NoiseModel noise = NoiseModel.stated().withSigmaY(sigma);
        for (String term : feature.split(" ", -1)) if (!term.isEmpty()) noise = noise.withEstimated(term);
        Fit fit = Model.parse("a*exp(-k*x)+c")
                .withNoise(noise)
                .fit(Data.of(x, map(x, v -> (100 * Math.exp(-0.7 * v) + 10) * (1 + 0.05 * random.nextGaussian()))));
        TwoSolvers.check(fit, Resampling.named(scheme).replicates(100));
    }

    @Test
    void errorsInBothThatAreAShareOfTheObservedValues() {
        Data data = Data.of(grid(12, 1, 12), map(grid(12, 1, 12), v -> 2 * v + 0.1 * v * Math.sin(v * v)));
        Model line = Model.parse("line");
        TwoSolvers.check(
                line.withNoise(NoiseModel.stated().withSigmaX("4%").withSigmaY("5%"))
                        .fit(data),
                Resampling.parametric().replicates(100));
        TwoSolvers.check(
                line.fit(data, Estimator.named("weighted-deming")),
                Resampling.parametric().replicates(100));
    }

    @ParameterizedTest
    @CsvSource({"parametric, 5", "parametric, 25", "cases, 25"})
    void setsWithTheirOwnScatter(String scheme, int points) {
        Random random = new Random(2);
        double[] x = grid(points, 0, 6);
        List<Data> sets = DoubleStream.of(0.3, 1, 4)
                .mapToObj(sigma -> Data.of(x, map(x, v -> 100 * Math.exp(-0.7 * v) + sigma * random.nextGaussian())))
                .toList();
        Fit fit = Model.joint(List.of("a*exp(-k*x)", "b*exp(-k*x)", "c*exp(-k*x)"))
                .withNoise(NoiseModel.stated().withEstimated("per-set"))
                .fit(Data.joint(sets));
        TwoSolvers.check(fit, Resampling.named(scheme).replicates(100));
    }
}
