package dev.bootfit.resample;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.bootfit.Fixtures;
import dev.bootfit.Store;
import dev.bootfit.result.Failure;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The engine on the user's own Java code. */
class MonteCarloTest {
    /** The larger of two uniform numbers has the distribution x², and the other is normal. */
    private static final MonteCarlo TWO = MonteCarlo.of(List.of("larger", "normal"), random ->
            new double[] {Math.max(random.nextDouble(), random.nextDouble()), random.nextGaussian(1, 2)});

    @Test
    void itGivesTheDistributionOfEachNumber() {
        MonteCarloResult found = TWO.replicates(200_000).run();
        Distribution larger = found.distribution(), normal = found.distribution("normal");
        assertThat(larger.mean()).isCloseTo(2 / 3.0, within(4 * larger.meanMcse()));
        assertThat(larger.quantile(0.25)).isCloseTo(0.5, within(4 * larger.quantileMcse(0.25)));
        assertThat(normal.sd()).isCloseTo(2, within(4 * normal.sdMcse()));
        assertThat(found.firstFailure()).isEmpty();
    }

    @Test
    void eachReplicateHasItsOwnStream() {
        MonteCarlo job = TWO.replicates(50_000).seed(4);
        List<double[]> samples = new ArrayList<>();
        Store.interrupted(job::run, MonteCarloResult::replicates).forEachSample(values -> samples.add(values.clone()));
        assertThat(samples).hasSize(50_000);
        for (int r = 0; r < samples.size(); r += 499) assertThat(samples.get(r)).isEqualTo(job.replicate(r + 1));
        assertThat(job.seed(5).replicate(1)).isNotEqualTo(job.replicate(1));
    }

    /** The larger run is too large to store. */
    @ParameterizedTest
    @ValueSource(ints = {5000, 12_000_000})
    void whatThrowsIsCountedAndNamed(int replicates) {
        RuntimeException rare = new IllegalStateException("rare");
        MonteCarlo job = MonteCarlo.of(random -> {
            double u = random.nextDouble();
            if (u < 0.002) throw rare;
            return u < 0.5 ? Double.NaN : u;
        });
        MonteCarloResult found = job.replicates(replicates).run();
        assertThat((double) found.failed()).isCloseTo(0.002 * replicates, within(4 * Math.sqrt(0.002 * replicates)));
        assertThat((double) found.undefined("value")).isCloseTo(0.498 * replicates, within(2 * Math.sqrt(replicates)));
        Failure first = found.firstFailure().orElseThrow();
        assertThat(first.cause()).contains("rare");
        LongStream.range(1, first.number()).forEach(job::replicate);
        assertThatThrownBy(() -> job.replicate(first.number())).isSameAs(rare);
    }

    @Test
    void fewSlowReplicatesAreSharedReportedAndCancelled() {
        Set<Thread> threads = ConcurrentHashMap.newKeySet();
        AtomicInteger calls = new AtomicInteger(), reports = new AtomicInteger();
        MonteCarlo slow = MonteCarlo.of(random -> {
            calls.incrementAndGet();
            threads.add(Thread.currentThread());
            LockSupport.parkNanos(5_000_000);
            return random.nextDouble();
        });
        Execution stopped = Execution.parallel()
                .threads(4)
                .onProgress((done, all) -> reports.incrementAndGet())
                .cancelWhen(() -> reports.get() > 4 && threads.size() > 2);
        assertThat(slow.replicates(1000).run(stopped).replicates()).isBetween(1L, 999L);
        assertThat(calls.get()).isLessThan(1000);
    }

    @Test
    void aStatisticWithSeveralOutputsIsCalledOnceAReplicate() {
        AtomicInteger calls = new AtomicInteger();
        Statistics table = Statistics.of(Map.of("y", Fixtures.grid(30, 1, 30)));
        Simulation found = table.with("formula", "sum(y)")
                .with(List.of("total", "first"), (columns, counts) -> {
                    calls.incrementAndGet();
                    if (counts[0] > 3) throw new IllegalStateException("too often");
                    double[] y = columns.get("y").clone();
                    Arrays.setAll(y, i -> y[i] * counts[i]);
                    return new double[] {Arrays.stream(y).sum(), counts[0]};
                })
                .simulate(Resampling.cases().replicates(5000));
        assertThat(calls.get()).isBetween(5000, 5600);
        // A row is drawn more than 3 times in 1.69 % of the replicates.
        assertThat(found.failed()).isBetween(48L, 121L);
        assertThat(found.firstFailure().orElseThrow().cause()).contains("too often");
        assertThat(found.samples("total")).containsExactly(found.samples("formula"), within(1e-9));
    }
}
