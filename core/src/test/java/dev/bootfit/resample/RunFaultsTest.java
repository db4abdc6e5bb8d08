package dev.bootfit.resample;

import static dev.bootfit.Fixtures.array;
import static dev.bootfit.Fixtures.grid;
import static dev.bootfit.Fixtures.map;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.bootfit.Fixtures;
import dev.bootfit.data.Data;
import dev.bootfit.fit.Fit;
import dev.bootfit.fit.Model;
import dev.bootfit.internal.engine.run.Mapper;
import dev.bootfit.internal.engine.run.Runner;
import dev.bootfit.internal.engine.support.Backing;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

/** Runs that are cancelled, interrupted or resumed, and functions of the user's that misbehave. */
class RunFaultsTest {
    private static final double[] Y = map(grid(600, 0, 4), Math::exp);

    @Test
    void aLateCancellationLeavesTheJackknifeWholeAndIsNoted() {
        AtomicBoolean cancelled = new AtomicBoolean();
        Statistics mean = Statistics.of(Map.of("y", Y)).with("m", "mean(y)");
        Resampling resampling = Resampling.cases().replicates(2000);
        Simulation runs =
                mean.simulate(resampling.execution(Execution.parallel().cancelWhen(cancelled::get)));
        cancelled.set(true);
        assertThat(runs.acceleration("m")).isEqualTo(mean.simulate(resampling).acceleration("m"));
        assertThat(runs.interval("m", 0.9, IntervalKind.STUDENTIZED).note()).contains("cancelled");
    }

    @Test
    void aCheckpointIsNotResumedUnderOtherBounds() {
        Map<String, byte[]> states = new HashMap<>();
        Execution saving = Execution.parallel().checkpoint(new Checkpoint() {

            @Override
            public Optional<byte[]> load(String key) {
                return Optional.ofNullable(states.get(key));
            }

            @Override
            public void save(String key, byte[] state) {
                states.put(key, state);
            }

            @Override
            public boolean isDue() {
                return false;
            }
        });
        Data one = Data.of(array(0), array(0)).withSigmaY(1);
        Resampling resampling = Resampling.parametric().replicates(200_000).execution(saving);
        Model.parse("c").withBounds("c", -9, 9).fit(one).simulate(resampling);
        assertThat(Model.parse("c")
                        .withBounds("c", -9, 3.9)
                        .fit(one)
                        .simulate(resampling)
                        .distribution("c")
                        .quantile(1))
                .isEqualTo(3.9);
    }

    @Test
    void noWorkerGoesOnAfterAThrow() throws InterruptedException {
        AtomicLong calls = new AtomicLong();
        Thread caller = Thread.currentThread();
        Statistics failing = Statistics.of(Map.of("y", Y)).with("f", (columns, counts) -> {
            if (calls.incrementAndGet() > 500 && Thread.currentThread().equals(caller))
                throw new IllegalStateException("mine");
            java.util.concurrent.locks.LockSupport.parkNanos(20_000);
            return 1;
        });
        assertThatThrownBy(() -> failing.simulate(Resampling.cases().threads(3)))
                .hasMessage("mine");
        long atThrow = calls.get();
        Thread.sleep(50);
        assertThat(calls.get()).isEqualTo(atThrow);
    }

    @Test
    void anInterruptStopsARunOnOneThread() {
        Fit fit = Model.parse("line").fit(Fixtures.A);
        Thread.currentThread().interrupt();
        try {
            assertThatThrownBy(() -> fit.simulate(Resampling.parametric().threads(1)))
                    .isInstanceOf(CancellationException.class);
        } finally {
            assertThat(Thread.interrupted()).isTrue();
        }
    }

    @Test
    void threadsDoNotBringAClusterRunHome() {
        Mapper elsewhere = (job, from, to, sink) -> {};
        Execution sent =
                Backing.face(Backing.of(Execution.parallel(), Runner.class).on(elsewhere, 1), Execution.class);
        assertThat(Backing.of(sent.threads(3), Runner.class).mapper()).isSameAs(elsewhere);
    }

    @Test
    void aWrongGradientIsReplacedAndNamed() {
        Fit fit = Model.of(List.of("k"), (x, p) -> p[0] * x[0], (x, p) -> array(2 * x[0]))
                .fit(Fixtures.A.withSigmaY(1));
        assertThat(fit.estimate("k").standardError()).isCloseTo(1 / Math.sqrt(30), within(1e-8));
        assertThat(fit.warnings()).anyMatch(warning -> warning.contains("gradient by k"));
    }
}
