package dev.bootfit.internal.solve.newton;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.stat.descriptive.rank.Median;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LaneMedianTest {
    private static final int LANES = 3;

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void isThatOfTheRepeatedSizesWhateverTheGuessAndTheTies(boolean counted) {
        Random random = new Random(1);
        for (int trial = 0; trial < 2000; trial++) {
            int points = 1 + random.nextInt(40);
            double grain = random.nextBoolean() ? 1e-9 : 0.5;
            double[] residuals = DoubleStream.generate(() -> grain * Math.rint(random.nextGaussian() / grain))
                    .limit((long) points * LANES)
                    .toArray();
            double[] counts = DoubleStream.generate(() -> random.nextInt(4))
                    .limit(counted ? residuals.length : 0)
                    .toArray();
            LaneMedian median = new LaneMedian(points, LANES);
            for (int lane = 0; lane < LANES; lane++) {
                double[] sizes = IntStream.iterate(lane, at -> at + LANES)
                        .limit(points)
                        .boxed()
                        .flatMapToDouble(at -> DoubleStream.generate(() -> Math.abs(residuals[at]))
                                .limit(counted ? (long) counts[at] : 1))
                        .toArray();
                double low = 1.5 * random.nextDouble() - 0.3;
                assertThat(Double.valueOf(median.of(residuals, counts, lane, low, low + random.nextDouble())))
                        .as("trial %d", trial)
                        .usingComparator((a, b) -> a.equals(b) || Math.abs(a - b) < 1e-15 ? 0 : 1)
                        .isEqualTo(Double.valueOf(new Median().evaluate(sizes)));
            }
        }
    }
}
