package dev.bootfit.resample;

import static dev.bootfit.Fixtures.array;
import static dev.bootfit.Fixtures.grid;
import static dev.bootfit.Fixtures.map;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.bootfit.Reference;
import dev.bootfit.data.Data;
import dev.bootfit.fit.Fit;
import dev.bootfit.fit.Interval;
import dev.bootfit.fit.Model;
import dev.bootfit.internal.engine.summary.Moments;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.stat.correlation.PearsonsCorrelation;
import org.hipparchus.stat.descriptive.rank.Percentile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class StatisticsTest {
    private static Statistics mean(double... values) {
        return Statistics.of(Map.of("y", values)).with("t", "mean(y)");
    }

    private static double[] skewed(int n) {
        Random random = new Random(3);
        return DoubleStream.generate(() -> -Math.log(random.nextDouble()))
                .limit(n)
                .toArray();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"aircondit|mean(y)", "city|sum(y)/sum(x)", "law|cor(x,y)"})
    void referenceCases(String name, String formula) {
        Reference reference = Reference.open("bootstrap/" + name);
        Statistics statistics = Statistics.of(reference.columns()).with("t", formula);
        Simulation runs = statistics.simulate(Resampling.cases().replicates(200_000));
        reference.check("exact", "estimate", runs.estimate("t"));
        reference.check("exact", "acceleration", runs.acceleration("t"));
        reference.check("bootstrap", "bias", runs.distribution("t").bias());
        reference.check("bootstrap", "se", runs.distribution("t").sd());
        Map.of("norm", "normal", "basic", "basic", "perc", "percentile", "bca", "bca", "stud", "studentized")
                .forEach((key, kind) -> {
                    Interval limits = runs.interval("t", 0.95, IntervalKind.named(kind));
                    reference.check("bootstrap", key, limits.lower(), limits.upper());
                });
        Distribution jackknife =
                statistics.simulate(Resampling.named("jackknife")).distribution("t");
        reference.check("exact", "jackknife_se", jackknife.sd());
        assertThat(jackknife.bias()).isCloseTo(reference.values("exact", "jackknife_bias")[0], within(1e-11));
    }

    @Test
    void everyStatisticAgreesWithHipparchusInEveryReplicate() {
        Map<String, ToDoubleFunction<double[]>> oracles = Map.of(
                "sum(y)",
                StatUtils::sum,
                "sd(y)^2 + var(y)",
                v -> 2 * StatUtils.variance(v),
                "median(y)",
                v -> StatUtils.percentile(v, 50),
                "quantile(y,0.83)",
                v -> new Percentile(83)
                        .withEstimationType(Percentile.EstimationType.R_7)
                        .evaluate(v),
                "trimmed_mean(y,0.2)",
                v -> StatUtils.mean(Arrays.stream(v).sorted().toArray(), 2, 8),
                "cor(y,log(y))",
                v -> new PearsonsCorrelation().correlation(v, map(v, Math::log)));
        oracles.forEach((formula, oracle) -> {
            Simulation runs = Statistics.of(Map.of("y", skewed(12)))
                    .with("ours", formula)
                    .with(
                            "theirs",
                            (columns, weights) -> oracle.applyAsDouble(IntStream.range(0, 12)
                                    .boxed()
                                    .flatMapToDouble(i -> DoubleStream.generate(() -> columns.get("y")[i])
                                            .limit((long) weights[i]))
                                    .toArray()))
                    .simulate(Resampling.cases().replicates(300));
            assertThat(runs.samples("ours")).as(formula).containsExactly(runs.samples("theirs"), within(1e-12));
        });
    }

    @Test
    void bcaNeverBreaksDown() {
        Interval constant = mean(5, 5, 5, 5).simulate(Resampling.cases()).interval("t", 0.95);
        assertThat(array(constant.lower(), constant.upper())).containsExactly(5, 5);
        assertThat(constant.note()).startsWith("nothing varies");
        Interval many = mean(grid(2000, 1, 2000))
                .simulate(Resampling.cases().replicates(999))
                .interval("t", 0.95);
        assertThat(many.upper()).isCloseTo(1000.5 + 1.96 * 2000 / Math.sqrt(12 * 2000), within(4 * many.upperMcse()));
    }

    @Test
    void influenceValuesGiveTheAccelerationOnLargeData() {
        double[] y = skewed(6000);
        Moments moments = Moments.of(y, y.length);
        double expected = moments.skewness() / (6 * Math.sqrt(6000));
        Resampling few = Resampling.cases().replicates(100);
        assertThat(mean(y).simulate(few).acceleration("t")).isCloseTo(expected, within(1e-12));
        assertThat(Model.parse("c").fit(Data.of(y, y)).simulate(few).acceleration("c"))
                .isCloseTo(expected, within(1e-12));
    }

    @Test
    void clustersAndStrataHaveTheVariancesOfTheory() {
        double[] y = {1, 2, 3, 11, 12, 13, 21, 22, 23};
        List<String> labels = List.of("a", "a", "a", "b", "b", "b", "c", "c", "c");
        Distribution clusters =
                mean(y).simulate(Resampling.cases().clusters(labels)).distribution("t");
        assertThat(clusters.sd()).isCloseTo(Math.sqrt(200.0 / 9), within(4 * clusters.sdMcse()));
        Distribution strata =
                mean(y).simulate(Resampling.cases().strata(labels)).distribution("t");
        assertThat(strata.sd()).isCloseTo(Math.sqrt(2.0 / 27), within(4 * strata.sdMcse()));
        assertThat(mean(y).simulate(Resampling.named("jackknife").clusters(labels))
                        .distribution("t")
                        .sd())
                .isCloseTo(10 / Math.sqrt(3), within(1e-12));
    }

    @Test
    void blocksHaveTheVarianceOfTheMeansOfCircularRuns() {
        double[] y = map(grid(60, 0, 20), Math::sin);
        double[] runs = IntStream.range(0, 60)
                .mapToDouble(i ->
                        IntStream.range(i, i + 4).mapToDouble(k -> y[k % 60]).sum() / 4)
                .toArray();
        double expected = Math.sqrt(StatUtils.populationVariance(runs) / 15);
        Distribution rows = mean(y).simulate(Resampling.named("block")).distribution("t");
        assertThat(rows.sd()).isCloseTo(expected, within(4 * rows.sdMcse()));
        Distribution residuals = Model.parse("c")
                .fit(Data.of(y, y))
                .simulate(Resampling.named("block"))
                .distribution("c");
        assertThat(residuals.sd()).isCloseTo(expected * Math.sqrt(60.0 / 59), within(4 * residuals.sdMcse()));
    }

    @Test
    void aNestedBootstrapStudentizesAsTheFormulaDoes() {
        Simulation runs = mean(skewed(30))
                .with("nested", "trimmed_mean(y,0)")
                .simulate(Resampling.cases().replicates(5000));
        Interval formula = runs.interval("t", 0.9, IntervalKind.STUDENTIZED);
        assertThat(runs.interval("nested", 0.9, IntervalKind.STUDENTIZED).upper())
                .isCloseTo(formula.upper(), within(0.07 * (formula.upper() - runs.estimate("t"))));
    }

    /** With 60 seeds a standard deviation is known to 9 %. */
    @ParameterizedTest
    @EnumSource(
            names = {"PERCENTILE", "BASIC", "NORMAL", "BCA", "STUDENTIZED", "SHORTEST", "DOUBLE", "CALIBRATED_PROFILE"})
    void monteCarloErrorsMatchTheSpreadOverSeeds(IntervalKind kind) {
        Fit fit = Model.parse("t").fit(Data.of(skewed(25), skewed(25)));
        Resampling resampling =
                Resampling.cases().innerReplicates(250).replicates(kind == IntervalKind.DOUBLE ? 600 : 10_000);
        List<Interval> all = IntStream.range(0, 60)
                .mapToObj(seed -> fit.simulate(resampling.seed(seed))
                        .interval("t", kind == IntervalKind.DOUBLE ? 0.8 : 0.95, kind))
                .toList();
        assertThat(ratio(all, Interval::lower, Interval::lowerMcse)).isBetween(0.7, 1.4);
        assertThat(ratio(all, Interval::upper, Interval::upperMcse)).isBetween(0.7, 1.4);
    }

    private static double ratio(List<Interval> all, ToDoubleFunction<Interval> end, ToDoubleFunction<Interval> error) {
        return Math.sqrt(StatUtils.variance(all.stream().mapToDouble(end).toArray()))
                / all.stream().mapToDouble(error).average().orElseThrow();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "y|inside a statistic",
                "mean(z)|not a column",
                "maen(y)|did you mean 'mean'",
                "quantile(y,2)|from 0 to 1",
                "mean(y-mean(y))|inside another",
                "mean(log(y))|row 1"
            })
    void badStatisticsAreRefused(String formula, String message) {
        assertThatThrownBy(() -> Statistics.of(Map.of("y", array(0, 1, 2)))
                        .with("t", formula)
                        .simulate(Resampling.cases()))
                .hasMessageContaining(message);
    }
}
