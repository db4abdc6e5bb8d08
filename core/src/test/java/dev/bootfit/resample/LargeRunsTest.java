package dev.bootfit.resample;

import static dev.bootfit.Fixtures.array;
import static dev.bootfit.Fixtures.decay;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.bootfit.data.Data;
import dev.bootfit.fit.Fit;
import dev.bootfit.fit.Model;
import dev.bootfit.internal.engine.summary.Quantiles;
import dev.bootfit.internal.engine.summary.Ranks;
import dev.bootfit.internal.engine.summary.StoredRanks;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class LargeRunsTest {
    @Test
    void sketchedQuantilesAreWithinATenthOfTheMonteCarloError() {
        Fit fit = Model.parse("b")
                .withDerived("r", "1/b")
                .fit(Data.of(array(0), array(1)).withSigmaY(0.5));
        Simulation runs = fit.simulate(Resampling.parametric().replicates(3_100_000));
        for (String name : runs.names()) {
            Ranks exact = StoredRanks.withMoments(runs.samples(name));
            for (double p : array(1e-4, 0.001, 0.025, 0.16, 0.5, 0.975, 0.9999)) {
                assertThat(runs.distribution(name).quantile(p))
                        .as("%s at %s", name, p)
                        .isCloseTo(Quantiles.at(exact, p), within(0.1 * Quantiles.error(exact, p)));
            }
            assertThat(runs.distribution(name).sdMcse())
                    .isCloseTo(exact.moments().sdError(), withinPercentage(1e-6));
            assertThat(runs.distribution(name).skewness())
                    .isCloseTo(exact.moments().skewness(), withinPercentage(1e-6));
        }
    }

    @Test
    void aCancelledRunKeepsItsFirstReplicatesAndLeavesThePoolRunning() {
        ForkJoinPool pool = new ForkJoinPool(3);
        AtomicLong done = new AtomicLong();
        Execution execution = Execution.parallel()
                .pool(pool)
                .onProgress((count, total) -> done.set(count))
                .cancelWhen(() -> done.get() >= 5000);
        Fit fit = Model.parse("exp").fit(decay(10));
        Simulation partial =
                fit.simulate(Resampling.parametric().replicates(1_000_000).execution(execution));
        assertThat(partial.samples("b"))
                .hasSize(5120)
                .containsExactly(
                        fit.simulate(Resampling.parametric().replicates(5120)).samples("b"));
        assertThat(pool.isShutdown()).isFalse();
        pool.shutdown();
    }
}
