package dev.bootfit.internal.engine.summary;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StoredRanksTest {
    @ParameterizedTest
    @ValueSource(ints = {30, 3000, 40_000})
    void answersAreThoseOfAFullSortWithTiesTailsAndInfinities(int count) {
        Random random = new Random(count);
        List<DoubleSupplier> laws = List.of(
                random::nextGaussian,
                () -> 7,
                () -> random.nextInt(5) - 2,
                () -> Math.exp(40 * random.nextGaussian()),
                () -> 1e308 * random.nextGaussian(),
                () -> Double.MIN_VALUE * random.nextInt(100),
                () -> random.nextInt(500) == 0
                        ? random.nextGaussian() / 0
                        : random.nextInt(9) == 0 ? Double.NaN : 1e9 + random.nextDouble());
        for (DoubleSupplier law : laws) {
            double[] values = DoubleStream.generate(law).limit(count).toArray();
            double[] sorted =
                    Arrays.stream(values).filter(v -> !Double.isNaN(v)).sorted().toArray();
            Ranks ranks = new StoredRanks(values, count);
            for (int question = 0; question < 150; question++) {
                int rank = question < 2 ? question * (sorted.length - 1) : random.nextInt(sorted.length);
                assertThat(ranks.at(rank)).isEqualTo(sorted[rank]);
                double value = question % 2 == 0 ? sorted[rank] : law.getAsDouble();
                assertThat(ranks.below(value))
                        .isEqualTo(Arrays.stream(sorted).filter(v -> v < value).count());
            }
        }
    }
}
