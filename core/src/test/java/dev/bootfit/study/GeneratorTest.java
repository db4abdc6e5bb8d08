package dev.bootfit.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.bootfit.Fixtures;
import dev.bootfit.data.InputException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.distribution.continuous.ChiSquaredDistribution;
import org.hipparchus.distribution.continuous.ExponentialDistribution;
import org.hipparchus.distribution.continuous.GammaDistribution;
import org.hipparchus.distribution.continuous.LaplaceDistribution;
import org.hipparchus.distribution.continuous.LogNormalDistribution;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.hipparchus.distribution.continuous.TDistribution;
import org.hipparchus.distribution.continuous.TriangularDistribution;
import org.hipparchus.distribution.discrete.BinomialDistribution;
import org.hipparchus.distribution.discrete.PoissonDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The generated tables, against Hipparchus's distributions and closed forms. */
class GeneratorTest {
    private static Map<String, double[]> table(Generator generator, long number) {
        return Study.of(generator).repetition(number).columns();
    }

    private static Arguments law(String formula, DoubleUnaryOperator below) {
        return Arguments.of(formula, below);
    }

    static Stream<Arguments> laws() {
        return Stream.of(
                law("normal(3, 2)", new NormalDistribution(3, 2)::cumulativeProbability),
                law("uniform(-1, 3)", y -> (y + 1) / 4),
                law("triangular(1, 5, 2)", new TriangularDistribution(1, 2, 5)::cumulativeProbability),
                law("triangular(1, 5)", new TriangularDistribution(1, 3, 5)::cumulativeProbability),
                law("arcsine(-1, 1)", y -> 0.5 + Math.asin(y) / Math.PI),
                law("t(1, 2, 3)", y -> new TDistribution(3).cumulativeProbability((y - 1) / 2)),
                law("t(0, 1, 0.7)", new TDistribution(0.7)::cumulativeProbability),
                law("lognormal(1, 0.5)", new LogNormalDistribution(1, 0.5)::cumulativeProbability),
                law("exponential(3)", new ExponentialDistribution(3)::cumulativeProbability),
                law("gamma(0.4, 2)", new GammaDistribution(0.4, 2)::cumulativeProbability),
                law("gamma(7, 2)", new GammaDistribution(7, 2)::cumulativeProbability),
                law("chisq(3)", new ChiSquaredDistribution(3)::cumulativeProbability),
                law("laplace(1, 2)", new LaplaceDistribution(1, 2)::cumulativeProbability),
                law("bernoulli(0.3)", y -> y < 1 ? 0.7 : 1),
                law("poisson(2.5)", y -> new PoissonDistribution(2.5).cumulativeProbability((int) y)),
                law("poisson(400)", y -> new PoissonDistribution(400).cumulativeProbability((int) y)),
                law("binomial(12, 0.2)", y -> new BinomialDistribution(12, 0.2).cumulativeProbability((int) y)),
                law("binomial(5000, 0.9)", y -> new BinomialDistribution(5000, 0.9).cumulativeProbability((int) y)),
                law("(normal(i, sqrt(i)) - i)/sqrt(i)", new NormalDistribution()::cumulativeProbability),
                law("normal(0, 1) - normal(0, 1)", new NormalDistribution(0, Math.sqrt(2))::cumulativeProbability));
    }

    @ParameterizedTest
    @MethodSource
    void laws(String formula, DoubleUnaryOperator below) {
        int rows = 40_000;
        double[] y = table(Generator.ofRows(rows).column("y", formula), 3).get("y");
        Arrays.sort(y);
        for (double p : new double[] {0.002, 0.05, 0.25, 0.5, 0.75, 0.95, 0.998}) {
            double at = y[(int) (p * rows)], expected = below.applyAsDouble(at);
            assertThat(Arrays.stream(y).filter(value -> value <= at).count() / (double) rows)
                    .isCloseTo(expected, within(4 * Math.sqrt(expected * (1 - expected) / rows) + 1e-9));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {12, 30_000})
    void sharedDrawsAreSharedAsTheySay(int rows) {
        Generator generator = Generator.ofRows(rows)
                .truth("shift", "uniform(5, 6)")
                .column("y", "day + 1")
                .column("day", "i - 3*floor(i/3)")
                .column("daily", "per(day, normal(0, 1))")
                .column("all", "once(normal(0, 1)) + shift")
                .column("moved", "shift + 0*i");
        GeneratedTable first = Study.of(generator).repetition(1),
                later = Study.of(generator).repetition(70);
        for (GeneratedTable one : List.of(first, later)) {
            double[] daily = one.columns().get("daily");
            assertThat(one.columns().get("y")).startsWith(2, 3, 1, 2);
            assertThat(Arrays.stream(daily).distinct()).hasSize(3);
            assertThat(IntStream.range(3, rows)).allMatch(i -> daily[i] == daily[i - 3]);
            assertThat(Arrays.stream(one.columns().get("all")).distinct()).hasSize(1);
            assertThat(one.truth().get("shift")).isBetween(5.0, 6.0);
            assertThat(one.columns().get("moved")).containsOnly(one.truth().get("shift"));
        }
        assertThat(later.truth()).isNotEqualTo(first.truth());
        assertThat(later.columns().get("daily")[0]).isNotEqualTo(first.columns().get("daily")[0]);
    }

    @Test
    void aSeriesHasUnitVarianceFromItsFirstRow() {
        Generator series = Generator.ofRows(4).column("y", "ar1(0.8)");
        double[][] y = new double[1500][];
        Arrays.setAll(y, r -> table(series, r + 1).get("y"));
        for (int lag = 0; lag < 4; lag++) {
            int other = lag;
            assertThat(Arrays.stream(y)
                            .mapToDouble(row -> row[0] * row[other])
                            .average()
                            .orElseThrow())
                    .isCloseTo(Math.pow(0.8, lag), within(4 * Math.sqrt(2.0 / y.length)));
        }
    }

    @Test
    void aColumnKeepsItsRandomNumbersWhenTheRestChanges() {
        double[] plain =
                table(Generator.ofRows(9).column("y", "normal(0, 1)"), 5).get("y");
        Generator other =
                Generator.ofRows(9).truth("s", 4).column("x", "uniform(0, 1)").column("y", "normal(0, s)");
        assertThat(table(other, 5).get("y")).containsExactly(Fixtures.map(plain, value -> 4 * value));
        assertThat(Study.of(other).seed(2).repetition(5).columns().get("y")).doesNotContain(4 * plain[0]);
    }

    @Test
    void aPopulationGivesWholeRowsAndItsOwnTarget() {
        double[] x = Fixtures.grid(5, 1, 5);
        Generator generator = Generator.ofPopulation(Map.of("x", x, "y", Fixtures.map(x, v -> v * v)), 8);
        Map<String, double[]> drawn = table(generator, 2);
        assertThat(drawn.get("y")).hasSize(8).containsExactly(Fixtures.map(drawn.get("x"), v -> v * v));
        Performance mean = Study.of(generator)
                .method(StudyMethod.statistic("mean", "m", "mean(y)").withoutReplicates())
                .repetitions(20_000)
                .run()
                .of("mean", "m");
        assertThat(mean.truth()).isEqualTo(11);
        Measure bias = mean.measure("bias"), spread = mean.measure("empiricalSe");
        assertThat(bias.value()).isCloseTo(0, within(4 * bias.mcse()));
        assertThat(spread.value()).isCloseTo(Math.sqrt(74.8 / 8), within(4 * spread.mcse()));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            y + 1                   | normal(x, 1)          | rests on itself
            uniform(0, 1)           | normal(z, 1)          | is neither a column nor a true value
            uniform(0, 1)           | normal(0, -1)         | needs sd >= 0
            normal(0, 1)            | normal(0, x)          | needs sd >= 0
            uniform(0, 1)           | binomial(2.5, x)      | whole trials
            uniform(0, 1)           | ar1(1)                | -1 < phi < 1
            uniform(0, 1)           | once(normal(x, 1))    | differs from row to row
            i                       | log(x - 1)            | undefined in row 1
            """)
    void whatCannotBeDrawnIsRefused(String x, String y, String message) {
        Study study = Study.of(Generator.ofRows(10).truth("m", 0).column("x", x).column("y", y))
                .method(StudyMethod.statistic("mean", "m", "mean(y)"));
        assertThatThrownBy(study::check).isInstanceOf(InputException.class).hasMessageContaining(message);
    }
}
