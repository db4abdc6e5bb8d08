package dev.bootfit.study;

import static dev.bootfit.Fixtures.grid;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.bootfit.data.Data;
import dev.bootfit.fit.Estimator;
import dev.bootfit.fit.Model;
import dev.bootfit.internal.engine.summary.Moments;
import dev.bootfit.resample.Execution;
import dev.bootfit.resample.IntervalKind;
import dev.bootfit.resample.Noise;
import dev.bootfit.resample.Resampling;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExperimentTest {
    private static final Model LINE = Model.parse("line");
    private static final Map<String, Double> TRUTH = Map.of("intercept", 1.0, "slope", 2.0);

    private static Data design(double... x) {
        return Data.of(x, x);
    }

    private static List<Estimator> estimators(String... names) {
        return Stream.of(names).map(Estimator::named).toList();
    }

    private static void check(Measure got, double expected, double rounding) {
        assertThat(got.value()).isCloseTo(expected, within(4 * got.mcse() + rounding));
    }

    @ParameterizedTest
    @ValueSource(strings = {"wls", "ols"})
    void linearModelsHaveExactCoverage(String estimator) {
        Findings found = Experiment.of(
                        LINE.withDerived("sum", "intercept+slope"),
                        design(1, 2, 3, 4).withSigmaY(0.5))
                .truth(TRUTH)
                .estimators(estimators(estimator))
                .run();
        Performance slope = found.of(estimator, "slope");
        check(slope.measure("bias"), 0, 0);
        for (String measure : List.of("empiricalSe", "rmse", "modelSe", "spread"))
            check(slope.measure(measure), 0.5 / Math.sqrt(5), 1e-9);
        for (Map<String, Measure> interval :
                found.of(estimator, "sum").intervals().values()) {
            check(interval.get("coverage"), 0.95, 0);
            check(interval.get("missLow"), 0.025, 0);
            check(interval.get("biasEliminatedCoverage"), 0.95, 0);
        }
        if (estimator.equals("ols")) return;
        check(slope.measure("pullSd"), 1, 0);
        check(slope.intervals().get(IntervalKind.PROFILE).get("medianWidth"), 1.959964 / Math.sqrt(5), 1e-6);
        check(found.chiSquare("wls").get("mean"), 2, 0);
        check(found.chiSquare("wls").get("rejectedAt5Percent"), 0.05, 0);
    }

    @Test
    void nestedIntervalsHaveExactCoverageOnALine() {
        List<IntervalKind> kinds = List.of(
                IntervalKind.PERCENTILE, IntervalKind.BASIC, IntervalKind.STUDENTIZED, IntervalKind.CALIBRATED_PROFILE);
        Experiment experiment = Experiment.of(LINE, design(1, 2, 3, 4))
                .trueUncertainties(design(1, 2, 3, 4).withSigmaY(1))
                .truth(TRUTH)
                .intervals(kinds)
                .nested(Resampling.parametric(), 199)
                .repetitions(8000);
        Performance slope = experiment.run().of("ols", "slope");
        for (IntervalKind kind : kinds) check(slope.coverage(kind), 0.95, 0);
        assertThat(experiment
                        .run(Execution.parallel().threads(7))
                        .of("ols", "slope")
                        .intervals())
                .isEqualTo(slope.intervals());
    }

    /** The figures were simulated independently. */
    @Test
    void errorsInXBiasOlsMoreThanYork() {
        Findings found = Experiment.of(
                        LINE, design(grid(10, 1, 10)).withSigmaX(1).withSigmaY(1))
                .truth(TRUTH)
                .estimators(estimators("ols", "york"))
                .run();
        check(found.of("ols", "slope").measure("bias"), -0.160, 1e-3);
        check(found.of("ols", "slope").measure("empiricalSe"), 0.219, 1e-3);
        check(found.of("ols", "slope").coverage(IntervalKind.COVARIANCE), 0.895, 1e-3);
        check(found.of("york", "slope").measure("bias"), 0.026, 1e-3);
        check(found.of("york", "slope").measure("empiricalSe"), 0.260, 1e-3);
        assertThat(found.verdicts()).contains("For slope, york beats ols.");
    }

    /** 91.48 % is from 400,000 repetitions in NumPy. */
    @Test
    void theProfileCoversWhereTheCovarianceDoesNot() {
        Findings found = Experiment.of(
                        Model.parse("V*x/(K+x)"),
                        design(1, 2, 3, 4, 6, 8, 10, 12).withSigmaY(0.6))
                .truth(Map.of("V", 10.0, "K", 8.0))
                .run();
        assertThat(found.of("wls", "K").coverage(IntervalKind.COVARIANCE).value())
                .isCloseTo(0.9148, within(0.003));
        assertThat(found.of("wls", "K").coverage(IntervalKind.PROFILE).value()).isCloseTo(0.95, within(0.003));
        assertThat(found.verdicts().get(1))
                .matches(
                        "The 95 % covariance interval for K covers 9\\d.\\d %, always missing low; the profile interval covers 9[45].\\d %. Quote the profile interval.");
    }

    @Test
    void anEstimatorGainsNothingByFailingWhereItIsWrong() {
        Estimator choosy = Estimator.of("choosy", data -> {
            double mean = Arrays.stream(data.y()).average().orElseThrow();
            return Math.abs(mean) > 0.5 ? Map.of() : Map.of("c", mean);
        });
        Findings found = Experiment.of(Model.parse("c"), design(1, 2, 3, 4).withSigmaY(1))
                .truth(Map.of("c", 0.0))
                .estimators(List.of(choosy, Estimator.named("wls"), Estimator.named("ols")))
                .repetitions(5000)
                .run();
        assertThat(found.failed("choosy") / 5000.0).isCloseTo(0.3173, within(0.027));
        assertThat(found.of("choosy", "c").measure("rmse").value())
                .isCloseTo(found.of("wls", "c").measure("rmse").value(), within(1e-12));
        assertThat(found.ranking("c")).endsWith("choosy");
        assertThat(found.differences()).allMatch(d -> d.isReal() == d.worse().equals("choosy"));
    }

    @Test
    void huberHasItsKnownEfficiencyAndWinsWithOutliers() {
        Experiment experiment = Experiment.of(LINE, design(grid(60, 1, 10)).withSigmaY(1))
                .truth(TRUTH)
                .estimators(estimators("wls", "huber", "theil-sen"))
                .repetitions(3000);
        Findings clean = experiment.run();
        check(clean.of("huber", "slope").measure("relativePrecision"), -0.05, 0);
        for (String name : List.of("huber", "theil-sen"))
            check(clean.of(name, "slope").measure("modelSeRelativeError"), 0, 0.03);
        assertThat(experiment.noise(Noise.parse("outliers(0.1,8)")).run().ranking("slope"))
                .endsWith("wls");
    }

    @Test
    void monteCarloErrorsMatchTheSpreadOverSeeds() {
        Experiment experiment = Experiment.of(
                        LINE, design(grid(8, 1, 10)).withSigmaX(0.7).withSigmaY(1))
                .truth(TRUTH)
                .estimators(estimators("york", "ols"))
                .intervals(List.of())
                .repetitions(2000);
        List<Performance> all = IntStream.range(0, 60)
                .mapToObj(seed -> experiment.seed(seed).run().of("ols", "slope"))
                .toList();
        for (String name : List.of(
                "bias", "empiricalSe", "rmse", "modelSe", "medianBias", "spread", "pullSd", "relativePrecision")) {
            double sd = Moments.of(
                            all.stream()
                                    .mapToDouble(p -> p.measure(name).value())
                                    .toArray(),
                            60)
                    .sd();
            assertThat(sd
                            / all.stream()
                                    .mapToDouble(p -> p.measure(name).mcse())
                                    .average()
                                    .orElseThrow())
                    .as(name)
                    .isBetween(0.7, 1.4);
        }
    }
}
