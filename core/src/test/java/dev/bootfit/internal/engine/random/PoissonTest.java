package dev.bootfit.internal.engine.random;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bootfit.internal.engine.strip.Layout;
import java.util.Arrays;
import org.hipparchus.distribution.discrete.PoissonDistribution;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PoissonTest {
    private static final int LANES = Layout.WIDTH, ROWS = 200;

    private static Xoshiro[] streams() {
        Xoshiro[] streams = new Xoshiro[LANES];
        Arrays.setAll(streams, lane -> new Xoshiro(Xoshiro.child(7, lane)));
        return streams;
    }

    private static double[] inLanes(double mean, int room) {
        Poisson poisson = new Poisson(mean, room);
        Xoshiro[] streams = streams();
        Poisson.Scratch scratch = new Poisson.Scratch();
        double[] counts = new double[ROWS * LANES];
        for (int row = 0; row < ROWS; row++) poisson.next(streams, LANES, counts, row * LANES, scratch);
        return counts;
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.01, 3, 9.99, 10, 77.7, 1e7})
    void neitherLanesNorTablesChangeACount(double mean) {
        Xoshiro[] streams = streams();
        double[] expected = new double[ROWS * LANES];
        Arrays.setAll(expected, at -> streams[at % LANES].poisson(mean));
        for (int room : new int[] {0, 16, 1000})
            assertThat(Arrays.mismatch(inLanes(mean, room), expected)).isEqualTo(-1);
    }

    /** By the inequality of Dvoretzky, Kiefer and Wolfowitz, sound draws pass this distance once in 1,500 seeds at most. */
    @ParameterizedTest
    @ValueSource(doubles = {0.01, 3, 9.99, 10, 77.7, 2000})
    void countsFollowTheDistribution(double mean) {
        double[] counts = inLanes(mean, 1000);
        Arrays.sort(counts);
        PoissonDistribution law = new PoissonDistribution(mean);
        for (int i = 1; i <= counts.length; i++) {
            if (i < counts.length && counts[i] == counts[i - 1]) continue;
            double distance = (double) i / counts.length - law.cumulativeProbability((int) counts[i - 1]);
            assertThat(Math.abs(distance)).isLessThan(2 / Math.sqrt(counts.length));
        }
    }
}
