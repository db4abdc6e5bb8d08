package dev.bootfit.internal.engine.random;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bootfit.Agreement;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;
import org.hipparchus.distribution.continuous.GammaDistribution;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The known answers come from Apache Commons RNG. */
class XoshiroTest {
    @ParameterizedTest
    @ValueSource(longs = {0, 1, -7, Long.MAX_VALUE})
    void isXoshiro256PlusPlusSeededBySplitMix64(long key) {
        SplitMix64 seeder = new SplitMix64(key);
        XoShiRo256PlusPlus expected =
                new XoShiRo256PlusPlus(seeder.next(), seeder.next(), seeder.next(), seeder.next());
        Xoshiro got = new Xoshiro(key);
        for (int i = 0; i < 1000; i++) assertThat(got.nextLong()).isEqualTo(expected.next());
    }

    @Test
    void aLaneIsTheStreamOfItsReplicate() {
        LaneStreams streams = new LaneStreams();
        streams.seed(5, 1000, 77);
        Xoshiro last = new Xoshiro(Xoshiro.child(5, 1076));
        double[] row = new double[77];
        for (int i = 0; i < 100; i++) {
            streams.uniform(row, 77);
            assertThat(row[76]).isEqualTo(last.uniform());
        }
    }

    @Test
    void neighbouringSeedsShareNoStreams() {
        assertThat(LongStream.range(0, 100_000)
                        .map(i -> Xoshiro.child(i / 1000, i % 1000))
                        .distinct()
                        .count())
                .isEqualTo(100_000);
    }

    @Test
    void uniformsAreNeverZeroOrOne() {
        assertThat(Xoshiro.toUniform(0)).isEqualTo(0x1p-53);
        assertThat(Xoshiro.toUniform(-1)).isEqualTo(1 - 0x1p-53);
    }

    @Test
    void samplersFollowTheirDistributions() {
        Xoshiro random = new Xoshiro(3);
        Agreement.check(
                DoubleStream.generate(random::normal).limit(400_000).toArray(),
                new NormalDistribution()::inverseCumulativeProbability);
        for (double shape : new double[] {0.5, 1, 30}) {
            Agreement.check(
                    DoubleStream.generate(() -> random.gamma(shape))
                            .limit(400_000)
                            .toArray(),
                    new GammaDistribution(shape, 1, 1e-14)::inverseCumulativeProbability);
        }
        int[] drawn = new int[400_001];
        random.below(1000, drawn, drawn.length);
        Agreement.check(
                IntStream.range(0, 200_000)
                        .mapToDouble(i -> 1000 * drawn[i + i / 2 * 2] + drawn[i + i / 2 * 2 + 2] + 0.5)
                        .toArray(),
                p -> p * 1e6);
        random.below(1_500_000_000, drawn, drawn.length);
        Agreement.check(Arrays.stream(drawn).asDoubleStream().toArray(), p -> p * 1.5e9);
    }
}
