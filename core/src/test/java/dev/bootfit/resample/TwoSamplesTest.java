package dev.bootfit.resample;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.bootfit.data.Data;
import dev.bootfit.fit.Model;
import dev.bootfit.internal.engine.support.Doubles;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Conditions, permutations and the schemes for dependent rows, against closed forms. */
class TwoSamplesTest {
    private static final double[] VALUES = {5.1, 4.7, 6.2, 5.9, 3.3, 4.1, 3.9, 4.8, 2.2};
    private static final List<String> GROUPS = List.of("a", "a", "a", "a", "b", "b", "b", "b", "b");
    private static final Statistics LONG = Statistics.of(Map.of("v", VALUES)).withLabels("g", GROUPS);
    private static final Statistics WIDE =
            Statistics.ofIndependent(Map.of("a", Arrays.copyOf(VALUES, 4), "b", Arrays.copyOfRange(VALUES, 4, 9)));

    @ParameterizedTest
    @ValueSource(strings = {"mean", "median", "sd", "sum"})
    void conditionsWithinStrataAreIndependentSamples(String f) {
        Resampling few = Resampling.cases().replicates(200);
        assertThat(LONG.with("d", f + "(v, g == 'a') - " + f + "(v, g != \"a\")")
                        .simulate(few.strata(GROUPS))
                        .samples("d"))
                .containsExactly(
                        WIDE.with("d", f + "(a) - " + f + "(b)").simulate(few).samples("d"), within(1e-12));
    }

    /** The median of five is at most the least when that is drawn three times or more: 5.792 %. */
    @Test
    void theMedianOfASecondSampleCountsItsOwnRows() {
        double[] medians = WIDE.with("m", "median(b) + 0*mean(a)")
                .simulate(Resampling.cases().replicates(20_000))
                .samples("m");
        assertThat(Arrays.stream(medians).filter(m -> m == 2.2).count() / 20_000.0)
                .isCloseTo(0.05792, within(0.007));
        assertThat(Arrays.stream(medians).distinct()).hasSize(5);
    }

    /** Of the 126 ways to choose four, only the data's own and that with 4.8 for 4.7 have so large a sum. */
    @Test
    void fewPermutationsAreAllTaken() {
        for (PermutationTest test : List.of(
                LONG.with("d", "mean(v, g=='a') - mean(v, g=='b')").permute("g", Resampling.permutation()),
                WIDE.with("d", "mean(a) - mean(b)").permute(Resampling.permutation()))) {
            assertThat(test.isExact()).isTrue();
            assertThat(test.permutations()).isEqualTo(126);
            assertThat(test.pValue("d")).isEqualTo(4 / 126.0);
            assertThat(test.pValueMcse("d")).isZero();
        }
    }

    @Test
    void randomPermutationsAgreeWithTheExactTestAndNeverGiveZero() {
        Statistics trend = Statistics.of(Map.of("x", new double[] {1, 2, 3, 4, 5, 6, 7, 8}, "y", new double[] {
                    0.3, 0.1, 0.7, 0.2, 0.7, 0.4, 0.9, 0.6
                }))
                .with("r", "cor(x, y)");
        PermutationTest exact = trend.permute("y", Resampling.permutation());
        PermutationTest random = trend.permute("x", Resampling.permutation().replicates(30_000));
        assertThat(exact.permutations()).isEqualTo(20_160);
        assertThat(exact.distribution("r").sd()).isCloseTo(Math.sqrt(1 / 7.0 * 20_160 / 20_159), within(1e-9));
        assertThat(random.isExact()).isFalse();
        assertThat(random.pValue("r")).isCloseTo(exact.pValue("r"), within(4 * random.pValueMcse("r")));
        double[] x = IntStream.range(0, 40).asDoubleStream().toArray();
        assertThat(Statistics.of(Map.of("x", x, "y", x))
                        .with("r", "cor(x, y)")
                        .permute("y", Resampling.permutation().replicates(999))
                        .pValue("r"))
                .isEqualTo(0.002);
    }

    /** Within pairs this is the sign test: six differences of one sign have P = 2/64. */
    @Test
    void strataKeepPairsTogether() {
        double[] v = IntStream.range(0, 12)
                .mapToDouble(i -> i / 2 * 10 + i % 2 * (1 + i))
                .toArray();
        Statistics paired = Statistics.of(Map.of(
                        "v",
                        v,
                        "after",
                        IntStream.range(0, 12).mapToDouble(i -> i % 2).toArray()))
                .with("d", "mean(v, after) - mean(v, not after)");
        assertThat(paired.permute(
                                "after",
                                Resampling.permutation()
                                        .strata(IntStream.range(0, 12)
                                                .mapToObj(i -> i / 2)
                                                .toList()))
                        .pValue("d"))
                .isEqualTo(2 / 64.0);
    }

    private static double[] series(int n, double phi) {
        Random random = new Random(5);
        double[] z = new double[n];
        for (int i = 1; i < n; i++) z[i] = phi * z[i - 1] + random.nextGaussian();
        return z;
    }

    /** Lemma 1 of Politis and Romano (1994) gives the variance from the circular autocovariances. */
    @Test
    void theStationaryBootstrapHasItsExactVariance() {
        double[] z = Doubles.centred(series(60, 0.6));
        double variance = 0;
        for (int lag = 0; lag < 60; lag++)
            for (int i = 0; i < 60; i++)
                variance +=
                        (lag == 0 ? 1 : 2) * (1 - lag / 60.0) * Math.pow(0.8, lag) * z[i] * z[(i + lag) % 60] / 3600;
        Distribution found = Statistics.of(Map.of("z", z))
                .with("m", "mean(z)")
                .simulate(Resampling.named("stationary").blockLength(5))
                .distribution("m");
        assertThat(found.sd()).isCloseTo(Math.sqrt(variance), within(4 * found.sdMcse()));
    }

    /** For AR(1) the best mean length is (2φ/(1 − φ²))^⅔·n^⅓. */
    @ParameterizedTest
    @ValueSource(doubles = {0, 0.5, 0.8})
    void theBlockLengthFollowsTheCorrelation(double phi) {
        double[] z = series(20_000, phi);
        double best = Math.max(1, Math.cbrt(20_000 * Math.pow(2 * phi / (1 - phi * phi), 2)));
        Resampling two = Resampling.named("stationary").replicates(2);
        Simulation ofFit = Model.parse("line")
                .fit(Data.of(IntStream.range(0, z.length).asDoubleStream().toArray(), z))
                .simulate(two);
        for (Simulation runs : List.of(
                ofFit, Statistics.of(Map.of("z", z)).with("m", "mean(z)").simulate(two)))
            assertThat((double) (Integer) runs.settings().get("blockLength")).isCloseTo(best, within(2 + 0.2 * best));
    }

    @Test
    void theWildClusterBootstrapHasTheVarianceOfCr1() {
        double[] z = Doubles.centred(series(60, 0.6));
        double squares = IntStream.range(0, 12)
                .mapToDouble(c -> Math.pow(Arrays.stream(z, 5 * c, 5 * c + 5).sum(), 2))
                .sum();
        Distribution found = Model.parse("c")
                .fit(Data.of(new double[60], z))
                .simulate(Resampling.named("wild")
                        .clusters(IntStream.range(0, 60).mapToObj(i -> i / 5).toList()))
                .distribution("c");
        assertThat(found.sd()).isCloseTo(Math.sqrt(squares * 12 / 11) / 60, within(4 * found.sdMcse()));
    }
}
