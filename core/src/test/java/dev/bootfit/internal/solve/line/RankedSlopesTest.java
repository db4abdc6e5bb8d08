package dev.bootfit.internal.solve.line;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Selection against the sorted list of every pair. */
class RankedSlopesTest {
    /** The grain to which readings are rounded (0 for none), the noise, and an offset of both coordinates. */
    @ParameterizedTest
    @CsvSource({"0, 1, 0", "0.1, 1, 0", "1, 1, 0", "1, 0.2, 0", "0, 0, 0", "0.1, 0.3, 1e4", "0, 1e-9, 0", "4, 5, 0"})
    void everyRankIsThatOfTheSortedPairs(double grain, double noise, double offset) {
        Random random = new Random(7);
        for (int n : new int[] {2, 9, 60, 150, 400, 1000}) {
            double slope = n == 150 ? 0 : 1;
            double[] u = new double[n];
            double[] v = new double[n];
            for (int i = 0; i < n; i++) {
                double x = 20 * random.nextDouble();
                double y = slope * x + noise * random.nextGaussian();
                boolean drawnAgain = i % 5 == 4;
                u[i] = drawnAgain ? u[i - 3] : offset + (grain == 0 ? x : grain * Math.rint(x / grain));
                v[i] = drawnAgain ? v[i - 3] : offset + (grain == 0 ? y : grain * Math.rint(y / grain));
            }
            check(RankedSlopes.theilSen(u, v, RankedSlopes.order(u, n)), u, v, false);
            check(RankedSlopes.passingBablok(u, v, RankedSlopes.order(u, n), -1), u, v, true);
        }
    }

    private static void check(RankedSlopes found, double[] u, double[] v, boolean passingBablok) {
        double[] all = IntStream.range(0, u.length)
                .boxed()
                .flatMapToDouble(i -> IntStream.range(0, i).mapToDouble(j -> (v[i] - v[j]) / (u[i] - u[j] + 0.0)))
                .filter(slope -> passingBablok ? Math.abs(slope + 1) > 1e-10 : Double.isFinite(slope))
                .sorted()
                .toArray();
        assertThat(found.size()).isEqualTo(all.length);
        assertThat(found.shift())
                .isEqualTo(
                        passingBablok
                                ? Arrays.stream(all).filter(slope -> slope < -1).count()
                                : 0);
        for (int rank = 0; rank < all.length; rank += 1 + all.length / 41) {
            double allowed = Double.isFinite(all[rank]) ? 2e-11 * (1 + Math.abs(all[rank])) : 0;
            assertThat(found.at(rank)).as("rank %d of %d", rank, all.length).isCloseTo(all[rank], within(allowed));
        }
    }
}
