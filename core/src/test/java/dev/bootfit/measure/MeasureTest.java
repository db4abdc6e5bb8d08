package dev.bootfit.measure;

import static dev.bootfit.Fixtures.array;
import static dev.bootfit.Fixtures.grid;
import static dev.bootfit.Fixtures.map;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.bootfit.Reference;
import dev.bootfit.internal.engine.random.Distributions;
import dev.bootfit.resample.Execution;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MeasureTest {
    @ParameterizedTest
    @CsvSource({
        "PiDigits,14",
        "Lottery,14",
        "Lew,14",
        "Mavro,13",
        "Michelso,13",
        "NumAcc1,14",
        "NumAcc2,14",
        "NumAcc3,9",
        "NumAcc4,8"
    })
    void nistUnivariate(String name, int digits) {
        Reference problem = Reference.open("nist/univariate").problem(name);
        Readings readings = Readings.of(problem.columns().get("y"));
        assertThat(readings.mean()).isCloseTo(problem.numbers("mean")[0], withinPercentage(1e-12));
        assertThat(readings.sd()).isCloseTo(problem.numbers("sd")[0], withinPercentage(Math.pow(10, 2 - digits)));
        assertThat(readings.autocorrelation()).isCloseTo(problem.numbers("autocorrelation_lag1")[0], within(1e-10));
    }

    @ParameterizedTest
    @CsvSource({"hh_ex2_1,summary", "hh_ex2_2,summary", "hh_ex3_6,all_points", "hh_ex3_6,without_suspect"})
    void summaries(String name, String group) {
        Reference reference = Reference.open("lab/" + name);
        Readings readings = Readings.of(reference.columns().get("y"));
        if (group.equals("all_points"))
            reference.check(group, "expected_count", readings.chauvenet().expected());
        if (group.equals("without_suspect"))
            readings = readings.without(readings.chauvenet().index());
        reference.check(group, "mean", readings.mean());
        reference.check(group, "sd", readings.sd());
        reference.check(group, "standard_error", readings.standardError());
    }

    @ParameterizedTest
    @ValueSource(ints = {6, 7, 8})
    void weightedMeans(int rows) {
        Reference reference = Reference.open("lab/hh_ex4_10");
        WeightedMean mean = WeightedMean.of(
                Arrays.copyOf(reference.columns().get("y"), rows),
                Arrays.copyOf(reference.columns().get("sy"), rows));
        Map.of("weighted_mean", mean.value(), "sd", mean.uncertainty(), "chi2", mean.chiSquare())
                .forEach((key, value) -> reference.check("first_" + rows, key, value));
        assertThat(mean.isConsistent()).isEqualTo(rows < 8);
    }

    @ParameterizedTest
    @CsvSource({"hh_ex8_3,normal", "hh_ex8_6,poisson", "hh_table8_3,poisson", "hh_ex8_7,uniform"})
    void testsOfDistributions(String name, String law) {
        Reference reference = Reference.open("lab/" + name);
        double[] counts = reference.columns().get("observed");
        double[] first = reference.columns().values().iterator().next();
        double[] values = IntStream.range(0, counts.length)
                .boxed()
                .flatMapToDouble(i -> DoubleStream.generate(() -> first[i]).limit((long) counts[i]))
                .toArray();
        GoodnessOfFit test = law.equals("poisson")
                ? GoodnessOfFit.poisson(values)
                : law.equals("uniform")
                        ? GoodnessOfFit.uniform(values, 1, 6)
                        : GoodnessOfFit.normal(Arrays.copyOfRange(first, 1, first.length), counts, 0, 1, true);
        reference.check(law, "observed", test.observed());
        reference.check(law, "expected", test.expected());
        Map.of("chi2", test.chiSquare(), "dof", (double) test.degreesOfFreedom(), "p_value", test.pValue())
                .forEach((key, value) -> reference.check(law, key, value));
    }

    @Test
    void normalCoverage() {
        Reference reference = Reference.open("lab/normal_coverage");
        for (int k = 1; k <= 3; k++) reference.check("coverage", "k" + k, 1 - 2 * Distributions.normalCdf(-k));
        reference.check("coverage", "k_for_99_percent", Distributions.twoSided(0.99, Double.POSITIVE_INFINITY));
    }

    @Test
    void withLargeCountsTheSimulatedPValueIsTheAsymptoticOne() {
        GoodnessOfFit test = GoodnessOfFit.normal(array(-1.5, -0.5, 0, 0.5, 1.5), array(30, 135, 90, 99, 115, 36));
        double[] simulated = test.simulatedPValue(3000, 1, Execution.parallel());
        assertThat(simulated[0]).isCloseTo(test.pValue(), within(4 * simulated[1]));
        assertThat(GoodnessOfFit.normal(map(grid(200, 0, 5), Math::exp)).pValue())
                .isLessThan(1e-6);
    }
}
