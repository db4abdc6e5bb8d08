package dev.bootfit.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WavesTest {
    private static final int CHUNK = 1024, TASKS = 8;

    @ParameterizedTest
    @ValueSource(ints = {1, 7, 256, 100_000})
    void noNumberOfTasksMakesAWaveTooLargeForTheDriver(int tasks) {
        Waves waves = new Waves(0, 1L << 40, CHUNK, 1000, 50_000);
        for (int wave = 0; wave < 10; wave++) {
            long first = waves.first();
            assertThat(waves.next(tasks, 0)).isNotEmpty();
            assertThat((waves.first() - first) / CHUNK).isBetween(1L, 50L);
            waves.ended(1);
        }
    }

    /** The cluster here is a clock that every replicate moves on by the same time. */
    @ParameterizedTest
    @CsvSource({"200, 192, 8", "30000, 192, 8", "200, 40000, 1.024"})
    void wavesCoverTheRangeOnceAndSettleAtEightSecondsOrAtTheirMemory(
            long nanosEach, long bytesOfChunk, double seconds) {
        long from = 5 * CHUNK;
        long to = from + 200_000_000_000L / nanosEach + 7;
        Waves waves = new Waves(from, to, CHUNK, bytesOfChunk, 200_000_000);
        Deque<Long> out = new ArrayDeque<>();
        List<Double> times = new ArrayList<>();
        long reached = from;
        for (long now = 0; waves.hasNext() || !out.isEmpty(); waves.ended(now)) {
            while (waves.hasNext() && out.size() < Waves.AT_ONCE) {
                long began = reached;
                for (long[] range : waves.next(TASKS, now)) {
                    assertThat(range[0]).isEqualTo(reached).isLessThan(range[1]);
                    assertThat(range[0] % CHUNK).isZero();
                    reached = range[1];
                }
                out.add((reached - began) * nanosEach);
            }
            times.add(out.element() / 1e9);
            now += out.remove();
        }
        assertThat(reached).isEqualTo(to);
        assertThat(times).allMatch(time -> time <= seconds);
        assertThat(times.subList(6, times.size() - 1)).allMatch(time -> time > 0.95 * seconds);
    }
}
