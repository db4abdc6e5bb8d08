package dev.bootfit.internal.engine.random;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ShortSumsTest {
    /** The values are whole, so that the order of the additions changes nothing. */
    private static boolean agrees(ShortSums sums, long first, int rows) {
        double[] u = IntStream.range(0, rows).asDoubleStream().toArray(),
                v = Arrays.stream(u).map(i -> i * i).toArray();
        double[] ofU = new double[256], ofV = new double[256];
        if (!sums.draw(9, first, 256, rows)) return false;
        sums.sum(u, v, ofU, ofV, 256, rows);
        int[] drawn = new int[rows];
        for (int lane = 0; lane < 256; lane++) {
            new Xoshiro(Xoshiro.child(9, first + lane)).below(rows, drawn, rows);
            if (ofU[lane] != Arrays.stream(drawn).sum()
                    || ofV[lane] != Arrays.stream(drawn).map(i -> i * i).sum())
                throw new AssertionError(rows + " rows, replicate " + (first + lane));
        }
        return true;
    }

    @Test
    void theRowsAreThoseOfEachReplicatesOwnStream() {
        ShortSums sums = new ShortSums();
        assertThat(IntStream.rangeClosed(1, 64)
                        .filter(rows -> agrees(sums, 1000, rows))
                        .count())
                .isGreaterThan(60);
    }

    @Test
    void aBlockWithARejectedWordIsHandedBack() {
        ShortSums sums = new ShortSums();
        assertThat(IntStream.range(0, 2000)
                        .filter(block -> !agrees(sums, 256L * block, 63))
                        .count())
                .isBetween(1L, 40L);
    }
}
