package dev.bootfit.study;

import static dev.bootfit.Fixtures.array;
import static dev.bootfit.Fixtures.grid;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.bootfit.data.Data;
import dev.bootfit.fit.Estimator;
import dev.bootfit.fit.Fit;
import dev.bootfit.fit.Model;
import dev.bootfit.fit.NoiseModel;
import dev.bootfit.resample.Distribution;
import dev.bootfit.resample.Execution;
import dev.bootfit.resample.IntervalKind;
import dev.bootfit.resample.Noise;
import dev.bootfit.resample.Resampling;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The whole procedure, checks included, against the nominal level; and the noise that is drawn, against its variance. */
class ProcedureKnownAnswerTest {
    private static final int N = 1500;
    private static final double MCSE = Math.sqrt(0.05 * 0.95 / N);
    private static final Model LINE = Model.parse("line");
    private static final Data DESIGN = Data.of(grid(60, 1, 20), grid(60, 1, 20));

    private static Performance slope(Model model, Data design, UnaryOperator<Experiment> change) {
        Findings found = change.apply(Experiment.of(model, design)
                        .truth(Map.of("intercept", 1.0, "slope", 2.0))
                        .intervals(List.of(IntervalKind.RECOMMENDED, IntervalKind.COVARIANCE, IntervalKind.PROFILE))
                        .repetitions(N))
                .run(Execution.parallel().threads(1));
        return found.of(found.estimators().get(0), "slope");
    }

    private static void checkCovers(Performance found, IntervalKind kind) {
        assertThat(found.coverage(kind).value()).as("%s", kind).isBetween(0.95 - 3.5 * MCSE, 0.96 + 3.5 * MCSE);
    }

    @Test
    void withTheRightNoiseLittleCountsAndLittleIsLost() {
        Performance found = slope(LINE, DESIGN.withSigmaY(1), experiment -> experiment);
        checkCovers(found, IntervalKind.RECOMMENDED);
        assertThat(found.measure("counted").value()).isBetween(0.02, 0.1);
        assertThat(found.measure("recommendedWidth").value()).isBetween(1.01, 1.05);
        assertThat(found.measure("falseAssurance").value()).isCloseTo(0.046, within(3.5 * MCSE));
    }

    @ParameterizedTest
    @CsvSource({"normal, 0.002*fit^2, ''", "ar1(0.7), 1, ''", "normal, 2, 1", "normal, 15%, 15%"})
    void wrongNoiseIsCaught(String shape, String actual, String stated) {
        Performance found = slope(
                stated.isEmpty() ? LINE : LINE.withNoise(NoiseModel.stated().withSigmaY(stated)),
                DESIGN,
                experiment -> experiment
                        .noise(Noise.parse(shape))
                        .trueNoise(NoiseModel.stated().withSigmaY(actual)));
        assertThat(found.coverage(IntervalKind.COVARIANCE).value()).isLessThan(0.92);
        // A drift may last longer than it seems to, so its limits cover more than their level. They must not be far too
        // wide.
        assertThat(found.coverage(IntervalKind.RECOMMENDED).value()).isGreaterThan(0.95 - 3.5 * MCSE);
        assertThat(found.intervals()
                        .get(IntervalKind.RECOMMENDED)
                        .get("medianWidth")
                        .value())
                .isLessThan(1.6 * 3.92 * found.measure("rmse").value());
        assertThat(found.measure("falseAssurance").value()).isLessThan(0.02);
    }

    @ParameterizedTest
    @CsvSource({"normal, 0.1*fit, power", "ar1(0.6), 1, ar1"})
    void estimatedNoiseGivesTheStatedCoverage(String shape, String actual, String feature) {
        Performance found = slope(
                LINE.withNoise(NoiseModel.stated().withEstimated(feature)),
                DESIGN,
                experiment -> experiment
                        .noise(Noise.parse(shape))
                        .trueNoise(NoiseModel.stated().withSigmaY(actual))
                        .intervals(List.of(IntervalKind.COVARIANCE, IntervalKind.PROFILE, IntervalKind.SANDWICH)));
        for (IntervalKind kind : List.of(IntervalKind.COVARIANCE, IntervalKind.PROFILE)) checkCovers(found, kind);
    }

    @Test
    void sandwichAndRankLimitsCover() {
        checkCovers(
                slope(
                        LINE,
                        DESIGN,
                        experiment -> experiment
                                .trueNoise(NoiseModel.stated().withSigmaY("0.002*fit^2"))
                                .intervals(List.of(IntervalKind.SANDWICH))),
                IntervalKind.SANDWICH);
        Performance ranks = slope(
                LINE,
                Data.of(grid(15, 1, 9), grid(15, 1, 9)).withSigmaY(1),
                experiment -> experiment
                        .estimators(List.of(Estimator.named("theil-sen")))
                        .intervals(List.of(IntervalKind.RANK, IntervalKind.RECOMMENDED)));
        checkCovers(ranks, IntervalKind.RANK);
        checkCovers(ranks, IntervalKind.RECOMMENDED);
    }

    /** The mean of three points of a series has the variance (3 + 4φ + 2φ²)/9. */
    @Test
    void serialNoiseHasItsVariance() {
        Distribution mean = Model.parse("c")
                .fit(Data.of(array(0, 1, 2), array(7, 7, 7)).withSigmaY(1))
                .simulate(Resampling.parametric().noise(Noise.parse("ar1(0.6)")).replicates(20_000))
                .distribution("c");
        assertThat(mean.sd()).isCloseTo(Math.sqrt(6.12 / 9), within(4 * mean.sdMcse()));
        assertThat(mean.mean()).isCloseTo(7, within(4 * mean.meanMcse()));
    }

    /** On many points the noise parameters are well known, so every scheme spreads as the standard error says. */
    @ParameterizedTest
    @CsvSource({"parametric", "residuals", "wild"})
    void replicatesOfANoiseModelSpreadAsItsErrors(String scheme) {
        Random random = new Random(1);
        double[] x = grid(400, 1, 20);
        double[] y = new double[400];
        double noise = 0;
        for (int i = 0; i < 400; i++) {
            noise = 0.6 * noise + random.nextGaussian();
            y[i] = (5 + 2 * x[i]) * (1 + 0.02 * noise);
        }
        Fit fit = LINE.withNoise(NoiseModel.stated().withEstimated("power").withEstimated("ar1"))
                .fit(Data.of(x, y));
        Distribution slope =
                fit.simulate(Resampling.named(scheme).replicates(600)).distribution("slope");
        assertThat(slope.sd() / fit.estimate("slope").standardError()).isCloseTo(1, within(0.13));
        assertThat(slope.bias()).isCloseTo(0, within(4 * slope.meanMcse()));
    }

    @Test
    void biasInTheReplicatesCountsAgainstAQuantity() {
        Findings found = Experiment.of(
                        Model.parse("a + b*x").withDerived("r", "sqrt(a^2 + b^2)"),
                        Data.of(grid(5, -1.4, 1.4), new double[5]).withSigmaY(1))
                .truth(Map.of("a", 0.3, "b", 0.3))
                .intervals(List.of(IntervalKind.RECOMMENDED))
                .repetitions(200)
                .run(Execution.parallel().threads(1));
        // The length of a normal vector has its median σ²/(2·length) too far out, which counts up to a length of about
        // 1.7 σ.
        double counted = found.of("wls", "r").measure("counted").value();
        assertThat(counted).isBetween(0.45, 0.75);
        assertThat(found.of("wls", "a").measure("counted").value()).isLessThan(0.06);
    }

    @Test
    void aSchemeThatFindsTheLimitsTooNarrowWidensThem() {
        UnaryOperator<Experiment> understated = experiment ->
                experiment.trueUncertainties(DESIGN.withSigmaY(1.2)).repetitions(200);
        double plain = slope(LINE, DESIGN.withSigmaY(1), understated)
                .measure("recommendedWidth")
                .value();
        double resampled = slope(
                        LINE,
                        DESIGN.withSigmaY(1),
                        experiment -> understated.apply(experiment).nested(Resampling.residuals(), 1000))
                .measure("recommendedWidth")
                .value();
        // The limits can rightly grow by the true 1.2, and the check of the size alone finds that in under half of the
        // repetitions.
        assertThat(resampled).isGreaterThan(plain + 0.005).isLessThan(1.3);
    }
}
