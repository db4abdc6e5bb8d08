package dev.bootfit.resample;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Java statistics under schemes that draw runs of rows. */
class OrderedStatisticTest {
    private static final int N = 200;
    private static final double[] PLACES =
            IntStream.range(0, N).asDoubleStream().toArray();

    /** A replicate of blocks of 10 has 9 steps of +1 in each, bar a wrap past the end, and one at a join by chance. */
    @ParameterizedTest
    @CsvSource({"block, 180", "stationary, 179.1"})
    void aFunctionOfTheOrderSeesTheRunsAsDrawn(String scheme, double withinBlocks) {
        Simulation runs = Statistics.of(Map.of("t", PLACES))
                .with("steps", (columns, counts) -> {
                    double[] t = columns.get("t");
                    return IntStream.range(1, N)
                            .filter(i -> t[i] == t[i - 1] + 1)
                            .mapToDouble(i -> counts[i])
                            .sum();
                })
                .simulate(Resampling.named(scheme).blockLength(10).replicates(2000));
        double expected = (withinBlocks + (N - 1 - withinBlocks) / N) * (N - 1) / N;
        assertThat(runs.estimate("steps")).isEqualTo(N - 1);
        assertThat(runs.distribution("steps").mean())
                .isCloseTo(expected, within(4 * runs.distribution("steps").sd() / Math.sqrt(2000)));
        assertThat(runs.distribution("steps").sd()).isLessThan(5);
    }

    @Test
    void aFunctionThatAppliesTheCountsToItsOwnArrayKeepsThem() {
        Simulation runs = Statistics.of(Map.of("t", PLACES))
                .with("formula", "sum(t)")
                .with(
                        "own",
                        (columns, counts) -> IntStream.range(0, N)
                                .mapToDouble(i -> counts[i] * PLACES[i])
                                .sum())
                .simulate(Resampling.named("block").replicates(100));
        assertThat(runs.samples("own")).containsExactly(runs.samples("formula"));
    }
}
