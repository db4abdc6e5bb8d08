package dev.bootfit.resample;

import static dev.bootfit.Fixtures.A;
import static dev.bootfit.Fixtures.array;
import static dev.bootfit.Fixtures.decay;
import static dev.bootfit.Fixtures.grid;
import static dev.bootfit.Fixtures.map;
import static dev.bootfit.Fixtures.noisy;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.bootfit.Agreement;
import dev.bootfit.data.Data;
import dev.bootfit.fit.Fit;
import dev.bootfit.fit.Interval;
import dev.bootfit.fit.Model;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.LaplaceDistribution;
import org.hipparchus.distribution.continuous.LogNormalDistribution;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.hipparchus.distribution.continuous.TDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Intervals, schemes and noise for fits. */
class IntervalsTest {
    private static final Model LINE = Model.parse("line").withDerived("sum", "intercept+slope");

    @ParameterizedTest
    @EnumSource(
            mode = EnumSource.Mode.EXCLUDE,
            names = {"NORMAL", "COVARIANCE", "PROFILE", "RECOMMENDED", "SANDWICH", "RANK", "OWN"})
    void onALineEveryKindIsStudentsInterval(IntervalKind kind) {
        Fit fit = LINE.fit(A);
        Simulation runs = fit.simulate(Resampling.parametric());
        for (String name : List.of("slope", "sum")) {
            Interval limits = runs.interval(name, 0.9, kind);
            double half = 2.919986 * fit.estimate(name).standardError();
            assertThat(limits.lower()).isCloseTo(fit.estimate(name).value() - half, within(4 * limits.lowerMcse()));
            assertThat(limits.upper()).isCloseTo(fit.estimate(name).value() + half, within(4 * limits.upperMcse()));
            assertThat(limits.upperMcse()).isLessThan(0.06 * half);
        }
    }

    /** At a bound Δχ² is 0 half the time, so its 95 % point is the 90 % point of χ²₁. */
    @Test
    void theCalibratedThresholdKnowsOfBounds() {
        Fit fit = Model.parse("c")
                .withBounds("c", 0, 9)
                .fit(Data.of(A.x(), array(-0.3, 0.1, -0.2, 0)).withSigmaY(0.2));
        double[] threshold = fit.simulate(Resampling.parametric()).profileThreshold("c", 0.95);
        assertThat(threshold[0]).isCloseTo(2.705543, within(4 * threshold[1]));
    }

    @Test
    void theWildBootstrapGivesTheSandwichVariance() {
        double[] residuals = {0.1, 0.7, -1.7, 0.9};
        double variance = 0;
        for (int i = 0; i < 4; i++)
            variance += Math.pow((i - 1.5) / 5 * residuals[i], 2) / (0.75 - Math.pow(i - 1.5, 2) / 5);
        Distribution slope = LINE.fit(A).simulate(Resampling.named("wild")).distribution("slope");
        assertThat(slope.sd()).isCloseTo(Math.sqrt(variance), within(4 * slope.sdMcse()));
    }

    private static double[] noise(String text) {
        return Model.parse("c")
                .fit(Data.of(array(0), array(0)).withSigmaY(1))
                .simulate(Resampling.parametric().noise(Noise.parse(text)).replicates(300_000))
                .samples("c");
    }

    @Test
    void everyNoiseHasItsShapeAndUnitVariance() {
        Agreement.check(noise("uniform"), p -> (p - 0.5) * Math.sqrt(12));
        Agreement.check(noise("laplace"), new LaplaceDistribution(0, Math.sqrt(0.5))::inverseCumulativeProbability);
        Agreement.check(noise("t(3)"), p -> new TDistribution(3).inverseCumulativeProbability(p) / Math.sqrt(3));
        LogNormalDistribution law = new LogNormalDistribution(0, 0.8);
        Agreement.check(
                noise("lognormal(0.8)"),
                p -> (law.inverseCumulativeProbability(p) - law.getNumericalMean())
                        / Math.sqrt(law.getNumericalVariance()));
        NormalDistribution usual = new NormalDistribution(0, 1 / Math.sqrt(0.9 + 0.1 * 16));
        Agreement.check(
                map(
                        noise("outliers(0.1,4)"),
                        v -> 0.9 * usual.cumulativeProbability(v) + 0.1 * usual.cumulativeProbability(v / 4)),
                p -> p);
    }

    @Test
    void aRunToAPrecisionStopsAtOnePointOnAnyThreads() {
        Fit fit = Model.parse("a*exp(-k*x)+c").fit(decay(12));
        Resampling resampling = Resampling.parametric().precision(0.007, 0.95);
        Simulation runs = fit.simulate(resampling.threads(1));
        Interval k = runs.interval("k", 0.95);
        assertThat(k.upperMcse()).isLessThan(0.007 * (k.upper() - k.lower()) / 2);
        assertThat(runs.replicates()).isBetween(20_000L, 200_000L);
        assertThat(fit.simulate(resampling.threads(7)).interval("k", 0.95)).isEqualTo(k);
    }

    @Test
    void wildReplicatesStopAtTheCapAndSaySo() {
        Fit fit = Model.parse("b")
                .withDerived("r", "1/b")
                .fit(Data.of(array(0), array(1)).withSigmaY(0.5));
        Simulation runs =
                fit.simulate(Resampling.parametric().precision(0.01, 0.95).replicates(200_000));
        assertThat(runs.replicates()).isEqualTo(200_000);
        assertThat(runs.warnings()).anyMatch(warning -> warning.startsWith("stopped at the cap"));
    }

    @Test
    void replicatesThatRunOffMakeALimitOpen() {
        Fit fit = Model.parse("V*x/(K+x)")
                .withBounds("K", 0, Double.POSITIVE_INFINITY)
                .fit(Data.of(A.x(), array(1, 1.9, 2.9, 3.7)).withSigmaY(0.2));
        Simulation runs = fit.simulate(Resampling.parametric().replicates(2000));
        assertThat(runs.failures()).containsKey("a parameter ran off to infinity");
        assertThat(runs.interval("K", 0.95).upper()).isInfinite();
        assertThat(runs.interval("K", 0.95).lower()).isBetween(4.0, 10.0);
    }

    @Test
    void switchesOfSignAreDetectedAndMappedBack() {
        Fit fit = Model.parse("a*exp(-x^2/(2*s^2))").fit(noisy(grid(9, -4, 4), x -> 3 * Math.exp(-x * x / 2), 1, 2));
        Simulation runs = fit.simulate(Resampling.parametric().replicates(5000));
        assertThat(runs.warnings()).anyMatch(warning -> warning.contains("switched"));
        assertThat(Arrays.stream(runs.samples("s")).filter(s -> s < 0)).isEmpty();
    }

    @Test
    void switchesOfLabelsAreMappedBack() {
        Fit fit = Model.parse("exp(-p*x)+exp(-q*x)")
                .withStart("p", 0.5)
                .withStart("q", 2)
                .fit(noisy(grid(12, 0.1, 4), x -> Math.exp(-0.7 * x) + Math.exp(-1.5 * x), 0.05, 4));
        Simulation runs = fit.simulate(Resampling.parametric().replicates(3000));
        assertThat(runs.warnings()).anyMatch(warning -> warning.contains("switched"));
        assertThat(runs.failed())
                .as("where p = q the minimum is degenerate, but a minimum")
                .isLessThan(30);
        double[] p = runs.samples("p");
        double[] q = runs.samples("q");
        assertThat(IntStream.range(0, p.length).filter(i -> p[i] > q[i] + 1e-3)).isEmpty();
    }
}
