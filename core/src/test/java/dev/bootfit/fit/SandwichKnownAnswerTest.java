package dev.bootfit.fit;

import static dev.bootfit.Fixtures.grid;
import static dev.bootfit.Fixtures.map;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.bootfit.data.Data;
import dev.bootfit.resample.Distribution;
import dev.bootfit.resample.Resampling;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The figures are from statsmodels 0.13; CR3 is the root of the sum of the squared changes when each cluster is left out. */
class SandwichKnownAnswerTest {
    private static final double[] X = grid(30, 1, 30);
    private static final Data DATA = Data.of(X, map(X, x -> 5 + 2 * x + Math.sqrt(2) * Math.sin(x * x) * x / 10));
    private static final List<Integer> RUNS =
            IntStream.range(0, 30).mapToObj(i -> i / 5).toList();

    private static Fit fit(String kind) {
        return Model.parse("line").fit(DATA, Estimator.auto().withSandwich(kind));
    }

    @ParameterizedTest
    @CsvSource({
        "hc0, 0.04535451596307437, 0.019808079270032974",
        "hc1, 0.04694638414014097, 0.022082740636074065",
        "hc3, 0.05079326758386337, 0.033424018581357906"
    })
    void eachKindHasItsErrorAndStudentsMultiple(String kind, double byPoint, double byCluster) {
        SandwichLimits found = fit(kind).sandwich("slope", 0.95, List.of());
        assertThat(found.standardError()).isCloseTo(byPoint, within(1e-12));
        assertThat(found.limits().upper() - found.limits().lower()).isCloseTo(2 * 2.048407142 * byPoint, within(1e-9));
        assertThat(fit(kind).sandwich("slope", 0.95, RUNS).standardError()).isCloseTo(byCluster, within(1e-12));
        assertThat(fit(kind).recommended("slope", 0.95, RUNS))
                .isEqualTo(fit("hc2").recommended("slope", 0.95, RUNS));
    }

    @Test
    void theDefaultIsHc2() {
        assertThat(Model.parse("line")
                        .fit(DATA)
                        .sandwich("slope", 0.95, List.of())
                        .standardError())
                .isCloseTo(0.04798747231269208, within(1e-12));
        assertThatThrownBy(() -> fit("hc4")).hasMessageContaining("hc3");
    }

    /** The mean of a replicate moves by Σwr/n. The differences of two of Webb's six weights take 19 values. */
    @ParameterizedTest
    @CsvSource({"rademacher, 0, 2", "mammen, 1, 2", "webb, 0, 6"})
    void wildWeightsKeepTheVarianceAndTheirShareOfTheSkewness(String weights, double third, int values) {
        Fit fit = Model.parse("m").fit(Data.of(grid(4, 1, 4), new double[] {-1, -1, -1, 3}));
        Resampling wild = Resampling.named("wild").wildWeights(weights).replicates(40_000);
        for (Resampling scheme : List.of(wild, wild.clusters(List.of(1, 2, 3, 4)))) {
            Distribution mean = fit.simulate(scheme).distribution("m");
            assertThat(mean.sd()).isCloseTo(1, within(4 * mean.sdMcse() + 1e-3));
            assertThat(mean.bias()).isCloseTo(0, within(4 * mean.meanMcse()));
            assertThat(mean.skewness()).isCloseTo(third * 24 / Math.pow(12, 1.5), within(0.05));
        }
        double[] halves = Model.parse("m")
                .fit(Data.of(grid(2, 1, 2), new double[] {-1, 1}))
                .simulate(wild.clusters(List.of(1, 2)).replicates(2000))
                .samples("m");
        assertThat(Arrays.stream(halves)
                        .map(m -> Math.rint(1e6 * m) + 0.0)
                        .distinct()
                        .count())
                .isEqualTo(values == 2 ? 3 : 19);
    }
}
