package dev.bootfit.resample;

import static dev.bootfit.Fixtures.A;
import static dev.bootfit.Fixtures.array;
import static dev.bootfit.Fixtures.grid;
import static dev.bootfit.Fixtures.map;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.bootfit.data.Data;
import dev.bootfit.fit.Estimator;
import dev.bootfit.fit.Fit;
import dev.bootfit.fit.Interval;
import dev.bootfit.fit.Model;
import dev.bootfit.internal.model.problem.Sample;
import dev.bootfit.internal.procedure.SingleFit;
import dev.bootfit.internal.simulate.draw.SamplingUnits;
import dev.bootfit.internal.simulate.replicate.Engine;
import dev.bootfit.internal.simulate.replicate.FitEngine;
import dev.bootfit.internal.simulate.scheme.Scheme;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hipparchus.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The spread of each scheme's replicates, and what is taken from them, against closed forms. */
class DrawKnownAnswerTest {
    private static final double[] SKEWED = array(1, 2, 2.5, 4, 7, 19);
    private static final Model MEAN = Model.parse("c");

    private static Simulation run(Fit fit, Resampling resampling) {
        return fit.simulate(resampling.replicates(20_000).threads(1));
    }

    private static Simulation run(Fit fit, String scheme) {
        return run(fit, Resampling.named(scheme));
    }

    private static Simulation mean(double[] y, Resampling resampling) {
        return Statistics.of(Map.of("y", y))
                .with("c", "mean(y)")
                .simulate(resampling.replicates(20_000).threads(1));
    }

    private static void check(Simulation runs, String name, double mean, double variance) {
        Distribution found = runs.distribution(name);
        assertThat(found.mean()).isCloseTo(mean, within(4 * Math.sqrt(variance / runs.replicates()) + 1e-12));
        assertThat(found.sd() / Math.sqrt(variance)).isCloseTo(1, within(4 / Math.sqrt((double) runs.replicates())));
    }

    private static double skewnessOver(double[] y, double divisor) {
        double mean = StatUtils.mean(y);
        return StatUtils.mean(map(y, v -> Math.pow(v - mean, 3)))
                / Math.pow(StatUtils.populationVariance(y), 1.5)
                / divisor;
    }

    @Test
    void parametricNoiseHasTheStatedOrEstimatedSize() {
        check(
                run(MEAN.fit(Data.of(array(0, 0, 0), array(5, 5, 5)).withSigmaY(array(1, 2, 4))), "parametric"),
                "c",
                5,
                1 / (1 + 0.25 + 0.0625));
        double[] y = map(grid(13, 0, 12), Math::sqrt);
        check(run(MEAN.fit(Data.of(y, y)), "parametric"), "c", StatUtils.mean(y), StatUtils.variance(y) / 13 * 12 / 10);
        check(
                run(MEAN.fit(Data.of(array(0, 1), array(30, 50)), Estimator.named("poisson")), "parametric"),
                "c",
                40,
                20);
        Data both = Data.of(A.x(), map(A.x(), v -> 2 * v))
                .withSigmaX(0.01)
                .withSigmaY(0.03)
                .withCorrelation(array(0.5, 0.5, 0.5, 0.5));
        check(run(Model.parse("line").fit(both), "parametric"), "slope", 2, (9e-4 + 4e-4 - 6e-4) / 5);
    }

    /** Each residual is pooled in its own standard deviations, and goes back in those of the point that receives it. */
    @Test
    void residualsKeepTheirUnequalUncertainties() {
        double[] sy = array(1, 1, 2, 2, 4, 8);
        Fit fit = MEAN.fit(Data.of(SKEWED, SKEWED).withSigmaY(sy));
        double total = StatUtils.sum(map(sy, s -> 1 / (s * s)));
        double c = IntStream.range(0, 6)
                        .mapToDouble(i -> SKEWED[i] / sy[i] / sy[i])
                        .sum()
                / total;
        double[] raw =
                IntStream.range(0, 6).mapToDouble(i -> (SKEWED[i] - c) / sy[i]).toArray();
        double[] corrected = IntStream.range(0, 6)
                .mapToDouble(i -> raw[i] / Math.sqrt(1 - 1 / (sy[i] * sy[i] * total)))
                .toArray();
        check(run(fit, "raw-residuals"), "c", c, StatUtils.populationVariance(raw) / total);
        check(run(fit, "residuals"), "c", c, StatUtils.populationVariance(corrected) / total);
        check(
                run(fit, "wild"),
                "c",
                c,
                IntStream.range(0, 6)
                        .mapToDouble(i -> Math.pow(corrected[i] / sy[i] / total, 2))
                        .sum());
    }

    @Test
    void rowsClustersStrataAndBlocks() {
        double mean = StatUtils.mean(SKEWED);
        double variance = StatUtils.populationVariance(SKEWED) / 6;
        List<Integer> pairs = List.of(0, 0, 1, 1, 2, 2);
        Fit fit = MEAN.fit(Data.of(SKEWED, SKEWED));
        check(mean(SKEWED, Resampling.cases()), "c", mean, variance);
        check(run(fit, "cases"), "c", mean, variance);
        check(
                mean(SKEWED, Resampling.cases().clusters(pairs)),
                "c",
                mean,
                StatUtils.populationVariance(array(1.5, 3.25, 13)) / 3);
        check(mean(SKEWED, Resampling.cases().strata(pairs)), "c", mean, (0.25 + 0.5625 + 36) / 18);
        double blocks = StatUtils.populationVariance(array(1.5, 2.25, 3.25, 5.5, 13, 10)) / 3;
        check(mean(SKEWED, Resampling.named("block").blockLength(2)), "c", mean, blocks);
        check(run(fit, Resampling.named("block").blockLength(2)), "c", mean, blocks * 6 / 5);
        assertThat(mean(SKEWED, Resampling.cases().strata(List.of(0, 0, 0, 0, 1, 2)))
                        .warnings())
                .anyMatch(warning -> warning.startsWith("2 strata hold one"));
        assertThatThrownBy(() -> mean(SKEWED, Resampling.cases().clusters(pairs).strata(List.of(0, 1, 1, 1, 1, 1))))
                .hasMessageContaining("two strata");
    }

    /** Beyond 1,024 rows the draws come in batches, and beyond 16,384 a block is one replicate. */
    @ParameterizedTest
    @CsvSource({"1501, cases", "17000, cases", "17000, residuals", "17000, wild"})
    void largeDataHaveTheSameSpread(int n, String scheme) {
        double[] y = grid(n, 1, 2);
        int count = n > 2000 ? 100 : 1000;
        Resampling resampling = Resampling.named(scheme).replicates(count).threads(1);
        check(MEAN.fit(Data.of(y, y)).simulate(resampling), "c", 1.5, 1.0 / 12 / n);
        if (scheme.equals("cases"))
            check(Statistics.of(Map.of("y", y)).with("c", "mean(y)").simulate(resampling), "c", 1.5, 1.0 / 12 / n);
    }

    /** The jackknife turns the plug-in variance into the unbiased one, and gives Student's limits for a mean. */
    @Test
    void theJackknife() {
        Simulation runs = Statistics.of(Map.of("y", SKEWED))
                .with("c", "mean(y)")
                .with("v", "mean(y^2)-mean(y)^2")
                .simulate(Resampling.named("jackknife"));
        double half = 2.5705818356 * Math.sqrt(StatUtils.variance(SKEWED) / 6);
        Interval c = runs.interval("c", 0.95);
        Interval v = runs.interval("v", 0.95);
        assertThat(array(c.lower(), c.upper(), (v.lower() + v.upper()) / 2))
                .containsExactly(
                        array(StatUtils.mean(SKEWED) - half, StatUtils.mean(SKEWED) + half, StatUtils.variance(SKEWED)),
                        within(1e-7));
        double[] many = grid(6000, 0, 1);
        assertThat(mean(many, Resampling.named("jackknife")).distribution("c").sd() * Math.sqrt(12 * 6000))
                .isCloseTo(1, within(0.1));
    }

    /** For a mean it is the skewness over 6√n, be that the sample's or the drawn noise's. */
    @Test
    void accelerations() {
        double expected = skewnessOver(SKEWED, 6 * Math.sqrt(6));
        Fit fit = MEAN.fit(Data.of(SKEWED, SKEWED));
        double spread = Math.sqrt(Math.expm1(0.25));
        assertThat(array(
                        mean(SKEWED, Resampling.cases()).acceleration("c"),
                        run(fit, "cases").acceleration("c"),
                        run(fit, "residuals").acceleration("c"),
                        run(fit, "wild").acceleration("c"),
                        run(fit, Resampling.parametric().noise(Noise.parse("lognormal(0.5)")))
                                .acceleration("c"),
                        run(MEAN.fit(Data.of(array(0, 1), array(30, 50)), Estimator.named("poisson")), "parametric")
                                .acceleration("c")))
                .containsExactly(
                        array(
                                expected,
                                expected,
                                expected,
                                0,
                                (spread * spread + 3) * spread / (6 * Math.sqrt(6)),
                                1 / (6 * Math.sqrt(80))),
                        within(1e-7));
        assertThat(mean(SKEWED, Resampling.cases().clusters(List.of(0, 0, 1, 1, 2, 2)))
                        .acceleration("c"))
                .isCloseTo(skewnessOver(array(3, 6.5, 26), 6 * Math.sqrt(3)), within(1e-9));
        double[] many = map(grid(1200, 0, 3), Math::exp);
        assertThat(MEAN.fit(Data.of(many, many))
                        .simulate(Resampling.cases().replicates(2))
                        .acceleration("c"))
                .isCloseTo(skewnessOver(many, 6 * Math.sqrt(1200)), within(1e-9));
    }

    @Test
    void pivotsAreEachReplicatesOwn() {
        double[] y = map(grid(12, 0, 3), Math::exp);
        double mean = StatUtils.mean(y);
        double error = Math.sqrt(StatUtils.populationVariance(y) / 12);
        Simulation runs = Statistics.of(Map.of("y", y))
                .with("c", "mean(y)")
                .with("se", "sd(y)*sqrt(11)/12")
                .simulate(Resampling.cases().replicates(999));
        double[] means = runs.samples("c");
        double[] errors = runs.samples("se");
        double[] pivots = IntStream.range(0, 999)
                .mapToDouble(i -> (means[i] - mean) / errors[i])
                .sorted()
                .toArray();
        Interval got = runs.interval("c", 0.9, IntervalKind.STUDENTIZED);
        assertThat(array(got.lower(), got.upper()))
                .containsExactly(array(mean - error * pivots[949], mean - error * pivots[49]), within(1e-9));
    }

    /** With a known σ every kind is the normal interval, Δχ² and the loss are χ², and a new reading adds its own variance. */
    @Test
    void tasksOnALine() {
        Fit fit = Model.parse("ratio")
                .withPrediction(1)
                .fit(Data.of(array(3, 4), array(3.8, 3.4)).withSigmaY(1));
        Simulation runs = run(fit, "parametric");
        check(runs, "new_y(1)", 1, 1.04);
        assertThat(runs.profileThreshold("k", 0.9)[0]).isCloseTo(2.7055, within(0.15));
        assertThat(runs.goodnessOfFit()[0]).isCloseTo(0.3173, within(0.014));
        Simulation nested =
                fit.simulate(Resampling.parametric().innerReplicates(300).replicates(1500));
        for (Interval got : List.of(
                runs.interval("k", 0.8, IntervalKind.STUDENTIZED), nested.interval("k", 0.8, IntervalKind.DOUBLE)))
            assertThat(array(got.lower(), got.upper()))
                    .containsExactly(array(1 - 0.2563, 1 + 0.2563), within(4 * got.upperMcse()));
    }

    @Test
    void linesThatPassThroughVerticalAndFitsThatRunOffLieInATail() {
        Fit steep = Model.parse("line")
                .fit(Data.of(array(0, 0.3, 0.6, 0.9), array(0, 3, 6, 9))
                        .withSigmaX(1)
                        .withSigmaY(0.1));
        assertThat(steep.simulate(Resampling.parametric().replicates(500))
                        .interval("slope", 0.9)
                        .upper())
                .isEqualTo(Double.POSITIVE_INFINITY);
        Fit weak = Model.parse("V*x/(K+x)")
                .withBounds("K", 0, Double.POSITIVE_INFINITY)
                .fit(Data.of(A.x(), array(1, 1.9, 2.9, 3.7)).withSigmaY(0.2));
        assertThat(weak.simulate(Resampling.parametric().replicates(100))
                        .interval("K", 0.8)
                        .upper())
                .isEqualTo(Double.POSITIVE_INFINITY);
    }

    /** A replicate is the same whether it is run alone or among others, with its own σ and its own new reading. */
    @ParameterizedTest
    @CsvSource({
        "parametric, ols",
        "parametric, poisson",
        "cases, ols",
        "residuals, ols",
        "wild, ols",
        "block, ols",
        "block, deming"
    })
    void aReplicateDependsOnItsIndexAlone(String scheme, String estimator) {
        double[] x = grid(20, 1, 20);
        Fit fit = Model.parse("line")
                .withPrediction(3)
                .fit(Data.of(x, map(x, v -> Math.rint(30 + 5 * v + 4 * Math.sin(v * v)))), Estimator.named(estimator));
        Simulation runs = fit.simulate(Resampling.named(scheme).replicates(300));
        Engine engine = new FitEngine(SingleFit.of(fit).fitted, Scheme.named(scheme), false);
        for (int i : new int[] {299, 13, 2}) {
            double[][] alone = engine.run(1, i, 1);
            assertThat(array(alone[1][0], alone[3][0]))
                    .containsExactly(runs.samples("slope")[i], runs.samples("new_y(3)")[i]);
        }
    }

    /** The influence of a cluster on a mean is its sum, less the mean of the sums in its stratum. */
    @Test
    void influenceValuesAreGatheredByCluster() {
        SamplingUnits units = new SamplingUnits(6, List.of(0, 1, 1, 2, 3, 3), List.of(0, 0, 0, 1, 1, 1));
        double[] sums = units.gather(SKEWED);
        assertThat(sums).containsExactly(1, 4.5, 4, 26);
        assertThat(units.powerSums(sums, new Sample(SKEWED, SKEWED, array(3, 1, 1, 0, 2, 2))))
                .containsExactly(
                        array(3 * 0.875 * 0.875 + 2.625 * 2.625, -3 * Math.pow(0.875, 3) + Math.pow(2.625, 3)),
                        within(1e-9));
    }

    @Test
    void aNewReadingSharesAnEstimatedSigma() {
        double[] y = map(grid(13, 0, 12), Math::sqrt);
        Fit fit = MEAN.withPrediction(0).fit(Data.of(y, y));
        double variance = StatUtils.variance(y);
        check(run(fit, "parametric"), "new_y(0)", StatUtils.mean(y), variance * 14 / 13 * 12 / 10);
        check(run(fit, "residuals"), "new_y(0)", StatUtils.mean(y), variance * 14 / 13);
    }

    @Test
    void eachKindOfIntervalHasItsOwnRule() {
        Simulation runs = mean(SKEWED, Resampling.cases());
        Interval plain = runs.interval("c", 0.9, IntervalKind.PERCENTILE);
        Interval basic = runs.interval("c", 0.9, IntervalKind.BASIC);
        Interval normal = runs.interval("c", 0.9, IntervalKind.NORMAL);
        double twice = 2 * StatUtils.mean(SKEWED);
        assertThat(array(basic.lower(), basic.upper(), normal.upper() - normal.lower()))
                .containsExactly(
                        array(
                                twice - plain.upper(),
                                twice - plain.lower(),
                                2 * 1.644853627 * Math.sqrt(StatUtils.variance(runs.samples("c")))),
                        within(1e-7));
        assertThat(runs.interval("c", 0.9, IntervalKind.BCA).upper()).isGreaterThan(plain.upper());
        assertThat(runs.interval("c", 0.9, IntervalKind.SHORTEST).upper()).isLessThan(plain.upper());
    }
}
