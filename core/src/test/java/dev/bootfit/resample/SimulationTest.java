package dev.bootfit.resample;

import static dev.bootfit.Fixtures.A;
import static dev.bootfit.Fixtures.array;
import static dev.bootfit.Fixtures.decay;
import static dev.bootfit.Fixtures.grid;
import static dev.bootfit.Fixtures.map;
import static dev.bootfit.Fixtures.noisy;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import dev.bootfit.Agreement;
import dev.bootfit.data.Data;
import dev.bootfit.fit.Fit;
import dev.bootfit.fit.Interval;
import dev.bootfit.fit.Model;
import dev.bootfit.internal.engine.summary.Ranks;
import dev.bootfit.internal.engine.summary.StoredRanks;
import dev.bootfit.internal.engine.support.Backing;
import dev.bootfit.internal.procedure.SingleFit;
import dev.bootfit.internal.simulate.interval.Discrepancy;
import dev.bootfit.internal.simulate.replicate.Engine;
import dev.bootfit.internal.simulate.replicate.FitEngine;
import dev.bootfit.internal.simulate.scheme.Scheme;
import dev.bootfit.result.Limits;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.hipparchus.distribution.continuous.TDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SimulationTest {
    private static final Model DECAY = Model.parse("a*exp(-k*x)+c");
    private static final Model LINE = Model.parse("line");

    @ParameterizedTest
    @ValueSource(strings = {"parametric", "cases", "residuals", "raw-residuals"})
    void lanesAgreeWithTheCarefulSolver(String scheme) {
        Resampling resampling = Resampling.named(scheme).replicates(300);
        TwoSolvers.check(DECAY.fit(decay(33)), resampling);
        TwoSolvers.check(DECAY.withBounds("k", 0.49, 0.52).fit(decay(33)), resampling);
        TwoSolvers.check(
                Model.parse("poly:6").fit(Data.of(grid(33, 100, 110), decay(33).y())), resampling);
        TwoSolvers.check(
                Model.parse("michaelis-menten").fit(noisy(grid(16, 1, 12), x -> 10 * x / (8 + x), 0.5, 3)), resampling);
        TwoSolvers.check(DECAY.fit(decay(17_001)), resampling.replicates(3));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1.7e9})
    void linearModelsFollowExactTheory(double offset) {
        Data data = Data.of(map(A.x(), x -> x + offset), A.y());
        Resampling resampling = Resampling.parametric().replicates(400_000);
        Agreement.check(
                LINE.fit(data.withSigmaY(0.1)).simulate(resampling).samples("slope"),
                new NormalDistribution(1.4, 0.1 / Math.sqrt(5))::inverseCumulativeProbability);
        Simulation estimated = LINE.fit(data).simulate(resampling);
        Agreement.check(
                estimated.samples("slope"),
                p -> 1.4 + Math.sqrt(0.42) * new TDistribution(2).inverseCumulativeProbability(p));
        Interval limits = estimated.interval("slope", 0.95);
        assertThat(limits.upper()).isCloseTo(4.18844, within(4 * limits.upperMcse()));
        // Four points with no uncertainties allow no check.
        assertThat(estimated.verdict("slope", 0.95)).isEqualTo(Verdict.UNDECIDED);
        assertThat(estimated.distribution("slope").isUnstable()).isTrue();
    }

    @Test
    void residualSchemesHaveTheVariancesOfTheory() {
        Fit fit = Model.parse("c").fit(A);
        double error = fit.estimate("c").standardError();
        Distribution corrected = fit.simulate(Resampling.residuals()).distribution("c");
        assertThat(corrected.sd()).isCloseTo(error, within(4 * corrected.sdMcse()));
        for (String scheme : List.of("raw-residuals", "cases")) {
            Distribution raw = fit.simulate(Resampling.named(scheme)).distribution("c");
            assertThat(raw.sd()).isCloseTo(error * Math.sqrt(0.75), within(4 * raw.sdMcse()));
            assertThat(raw.bias()).isCloseTo(0, within(4 * raw.meanMcse()));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"parametric", "cases", "residuals"})
    void aReplicateDependsOnItsSeedAndIndexAlone(String scheme) {
        Fit fit = DECAY.fit(decay(20));
        Resampling resampling = Resampling.named(scheme).replicates(3000).seed(7);
        double[] expected = fit.simulate(resampling.threads(1)).samples("k");
        for (int threads : new int[] {2, 7})
            assertThat(Arrays.equals(fit.simulate(resampling.threads(threads)).samples("k"), expected))
                    .isTrue();
        assertThat(fit.simulate(resampling.replicates(301)).samples("k")).containsExactly(Arrays.copyOf(expected, 301));
        assertThat(fit.simulate(resampling.seed(8)).samples("k")[0]).isNotEqualTo(expected[0]);
    }

    @Test
    void failedReplicatesAreCountedAndLimitsWithheld() {
        Simulation runs = LINE.fit(Data.of(array(1, 2, 3), array(1, 3, 2)))
                .simulate(Resampling.cases().replicates(18_000));
        assertThat((double) runs.failed()).isCloseTo(2000, within(4 * Math.sqrt(2000 * 8 / 9.0)));
        assertThat(runs.failures()).containsOnlyKeys("the data set does not fix every parameter");
        assertThat(runs.interval("slope", 0.95).lower()).isNaN();
        assertThat(runs.interval("slope", 0.95).note()).startsWith("withheld");
        assertThat(runs.interval("slope", 0.5).note()).startsWith("widened");
    }

    @Test
    void aReciprocalHasQuantilesButNoStableMean() {
        Simulation runs = Model.parse("b")
                .withDerived("r", "1/b")
                .fit(Data.of(array(0), array(1)).withSigmaY(0.5))
                .simulate(Resampling.parametric());
        Distribution r = runs.distribution("r");
        NormalDistribution b = new NormalDistribution(1, 0.5);
        assertThat(r.quantile(0.5))
                .isCloseTo(
                        1 / b.inverseCumulativeProbability(0.5 + b.cumulativeProbability(0)),
                        within(4 * r.quantileMcse(0.5)));
        assertThat(r.isUnstable()).isTrue();
        assertThat(runs.distribution("b").isUnstable()).isFalse();
        assertThat(runs.verdict("r", 0.95)).isIn(Verdict.SKEWED, Verdict.TOO_NARROW);
    }

    @ParameterizedTest
    @CsvSource({
        "-1.05,0.95,0.01,HOLDS",
        "-1.2,1.3,0.01,TOO_NARROW",
        "-0.8,0.8,0.01,TOO_WIDE",
        "-0.8,1.25,0.01,SKEWED",
        "-1,1.11,0.01,UNDECIDED",
        "NaN,2,0.01,UNDECIDED"
    })
    void theVerdictFollowsItsRule(double lower, double upper, double mcse, Verdict expected) {
        assertThat(Verdict.of(Discrepancy.of(0, 1, new Limits(lower, upper, mcse, mcse, List.of()))))
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(strings = {"parametric", "cases", "residuals"})
    void nothingIsAllocatedPerReplicate(String scheme) {
        Engine engine = new FitEngine(
                SingleFit.of(DECAY.fit(decay(64))).fitted, Backing.of(Resampling.named(scheme), Scheme.class), false);
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        for (int block = 0; block < 10; block++) engine.run(1, 256L * block, 256);
        long before = threads.getCurrentThreadAllocatedBytes();
        for (int block = 0; block < 40; block++) engine.run(1, 256L * block, 256);
        assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(40 * 256);
    }

    @Test
    void selectionAgreesWithSorting() {
        Random random = new Random(1);
        for (int trial = 0; trial < 300; trial++) {
            double[] values = random.ints(1 + random.nextInt(3000), 0, 1 + random.nextInt(5000))
                    .asDoubleStream()
                    .toArray();
            double[] sorted = Arrays.stream(values).sorted().toArray();
            Ranks ranks = StoredRanks.withMoments(values);
            random.ints(80, 0, values.length)
                    .forEach(k -> assertThat(ranks.at(k)).isEqualTo(sorted[k]));
        }
    }
}
