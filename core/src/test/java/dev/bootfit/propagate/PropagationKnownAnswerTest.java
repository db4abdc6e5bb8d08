package dev.bootfit.propagate;

import static dev.bootfit.Fixtures.array;
import static dev.bootfit.Fixtures.grid;
import static dev.bootfit.Fixtures.map;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.bootfit.data.InputException;
import dev.bootfit.internal.engine.run.Job;
import dev.bootfit.internal.engine.run.Runner;
import dev.bootfit.resample.Execution;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.hipparchus.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Propagation against closed forms, on few enough trials to be quick. */
class PropagationKnownAnswerTest {
    private static Propagation of(String formula, String... inputs) {
        Propagation propagation = Propagation.of("z", formula).trials(20_000);
        for (int i = 0; i < inputs.length; i++)
            propagation = propagation.input(String.valueOf((char) ('A' + i)), Input.parse(inputs[i]));
        return propagation;
    }

    private static Output run(Propagation propagation) {
        return propagation.run(Execution.parallel().threads(1)).get(0);
    }

    private static void checkSpread(Output z, double mean, double sd) {
        assertThat(z.distribution().mean()).isCloseTo(mean, within(4 * sd / Math.sqrt((double) z.trials())));
        assertThat(z.distribution().sd())
                .isCloseTo(sd, within(4 * z.distribution().sdMcse()));
    }

    /** The changes are 3·0.1 and 2·0.4, so the variance is 0.09 + 0.64 − 0.24. */
    @Test
    void theLinearLawWithACorrelation() {
        Output z = run(of("A*B", "2+-5%", "3+-0.4", "7+-1").correlation("B", "A", -0.5));
        assertThat(array(
                        z.value(),
                        z.uncertainty(),
                        z.plus(),
                        z.minus(),
                        z.linearInterval().lower(),
                        z.linearInterval().upper()))
                .containsExactly(array(6, 0.7, 0.7, 0.7, 6 - 1.371975, 6 + 1.371975), within(1e-6));
        assertThat(z.budget().stream()
                        .flatMapToDouble(c -> DoubleStream.of(c.sensitivity(), c.share(), c.up(), c.down()))
                        .toArray())
                .containsExactly(array(3, -0.03 / 0.49, 0.3, -0.3, 2, 0.52 / 0.49, 0.8, -0.8), within(1e-9));
        checkSpread(z, 5.98, Math.sqrt(0.49 + 0.0016 * 1.25));
        Output square = run(of("A^2", "3+-1"));
        assertThat(array(square.plus(), square.minus(), square.tolerance())).containsExactly(7, 5, 0.05);
        assertThat(square.isValidated()).isFalse();
        assertThat(run(of("A", "3+-1").digits(1)).isValidated()).isTrue();
    }

    @Test
    void degreesOfFreedom() {
        assertThat(run(of("A+2*B", "t(0,1,4)", "t(0,1,9)")).degreesOfFreedom())
                .isCloseTo(25 / (0.25 + 16 / 9.0), within(1e-9));
        assertThat(run(of("A+2*B", "t(0,1,4)", "t(0,1,9)").correlation("A", "B", 0.3))
                        .degreesOfFreedom())
                .isCloseTo(4, within(1e-9));
        Output readings =
                run(Propagation.of("z", "A").input("A", Input.readings(1, 2, 6)).trials(100));
        assertThat(array(readings.value(), readings.uncertainty(), readings.degreesOfFreedom()))
                .containsExactly(array(3, Math.sqrt(7 / 3.0), 2), within(1e-9));
        Output joint = run(Propagation.of("z", "a-b")
                .inputs(List.of("a", "b"), array(5, 1), new double[][] {{4, 3}, {3, 9}}, 12)
                .trials(20_000));
        assertThat(array(joint.uncertainty(), joint.degreesOfFreedom()))
                .containsExactly(array(Math.sqrt(7), 12), within(1e-9));
        checkSpread(joint, 4, Math.sqrt(7 * 1.2));
    }

    /** The variances are those of JCGM 101, 6.4. The quantile function is checked by its own moments. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "normal(1,2)|1|4|4",
                "uniform(1,7)|4|3|3",
                "triangular(1,7)|4|1.5|1.5",
                "triangular(1,7,2.5)|3.5|1.625|1.625",
                "trapezoid(1,7,0.5)|4|1.875|1.875",
                "curvilinear(1,7,1.5)|4|3.25|3",
                "arcsine(1,7)|4|4.5|4.5",
                "t(1,2,10)|1|5|4",
                "lognormal(1,0.3)|2.8433985|0.7613911|0.7613911",
                "exponential(3)|3|9|9",
                "gamma(2.5,2)|5|10|10",
                "poisson(14)|14|14|14"
            })
    void eachDistributionHasItsMoments(String text, double mean, double variance, double linearVariance) {
        Input input = Input.parse(text);
        assertThat(array(input.value(), input.uncertainty() * input.uncertainty()))
                .containsExactly(array(mean, linearVariance), within(1e-6));
        checkSpread(run(of("A", text)), mean, Math.sqrt(variance));
        double[] quantiles = map(grid(500, 0.001, 0.999), input.law.quantile());
        assertThat(quantiles).isSorted();
        assertThat(StatUtils.mean(quantiles)).isCloseTo(mean, within(0.01));
        assertThat(StatUtils.variance(quantiles) / variance).isCloseTo(1, within(0.02));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "normal(1,-1)",
                "normal(1)",
                "t(0,-1,3)",
                "t(0,1,0)",
                "exponential(0)",
                "poisson(1e9)",
                "gamma(0,1)",
                "gamma(1,0)",
                "uniform(1,1)",
                "triangular(1,1,1)",
                "triangular(0,1,2)",
                "triangular(0,1,-1)",
                "trapezoid(1,1,0.5)",
                "trapezoid(0,1,2)",
                "trapezoid(0,1,-1)",
                "curvilinear(1,3,1)",
                "curvilinear(0,1,0)",
                "cauchy(0,1)"
            })
    void impossibleInputsAreRefused(String text) {
        assertThatThrownBy(() -> Input.parse(text)).isInstanceOf(InputException.class);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "normal(1,0)",
                "t(1,0,3)",
                "triangular(0,3,0)",
                "triangular(-1,2,2)",
                "trapezoid(0,2,0)",
                "trapezoid(0,2,1)"
            })
    void theEdgesOfEachRangeAreAllowed(String text) {
        assertThat(Input.parse(text).value()).isEqualTo(1);
    }

    /** Uniform numbers have the correlation r when the normal ones behind them have 2·sin(πr/6), and lognormal ones when those have log(1 + r·(e^s² − 1))/s². */
    @Test
    void theCopulaGivesTheStatedCorrelation() {
        Marginal uniform = new Marginal(Input.parse("uniform(1,3)").law);
        Marginal skewed = new Marginal(Input.parse("lognormal(0,0.5)").law);
        assertThat(array(
                        Marginal.normalCorrelation(uniform, uniform, 0.6),
                        Marginal.normalCorrelation(skewed, skewed, -0.5),
                        Marginal.normalCorrelation(uniform, uniform, -1),
                        uniform.apply(array(0.1234))))
                .containsExactly(
                        array(
                                2 * Math.sin(0.1 * Math.PI),
                                Math.log(1 - 0.5 * Math.expm1(0.25)) / 0.25,
                                -1,
                                1 + 2 * new NormalDistribution().cumulativeProbability(0.1234)),
                        within(1e-5));
        assertThat(Marginal.normalCorrelation(skewed, skewed, -0.9)).isNaN();
        checkSpread(run(of("A-B", "exponential(1)", "2+-1").correlation("A", "B", 0.8)), -1, Math.sqrt(0.4));
        assertThatThrownBy(() -> run(of("A", "0+-1", "0+-1", "0+-1")
                        .correlation("A", "B", 0.8)
                        .correlation("A", "C", 0.8)
                        .correlation("B", "C", -0.8)))
                .hasMessageContaining("eigenvalue -0.6");
    }

    @Test
    void undefinedAndInfiniteTrialsAreCounted() {
        Output root = run(of("sqrt(A)", "uniform(-1,3)"));
        assertThat(root.trials()).isEqualTo(20_000);
        assertThat((double) root.undefined()).isCloseTo(5000, within(250.0));
        assertThat(root.warnings()).singleElement().asString().contains("is undefined in");
        Output huge = run(of("exp(A)", "uniform(700,720)"));
        assertThat((double) huge.overflowed()).isCloseTo(10_217, within(290.0));
        assertThat(huge.warnings()).hasSize(2).allMatch(warning -> warning.contains("overflows"));
        assertThat(run(of("log(A)", "-1+-0.1")).warnings().get(0)).contains("no linear result");
    }

    /** A 95 % limit of a unit normal has an error of 0.0267 in a batch of 10,000, so a tolerance of 0.5 needs two batches, and 0.0005 thousands. */
    @Test
    void anAdaptiveRunStopsAtTheTolerance() {
        Propagation adaptive = of("A", "0+-0.99").adaptive();
        assertThat(run(adaptive.digits(1).trials(300_000)).trials()).isBetween(20_000L, 50_000L);
        Output capped = run(adaptive.digits(3).trials(55_000));
        assertThat(capped.trials()).isEqualTo(55_000);
        assertThat(capped.warnings())
                .anyMatch(warning -> warning.startsWith("stopped at the cap"))
                .anyMatch(warning -> warning.contains("run more trials"));
        assertThat(array(
                        AdaptiveStopping.tolerance(0.00035, 2),
                        AdaptiveStopping.tolerance(2, 1),
                        AdaptiveStopping.tolerance(0, 2)))
                .containsExactly(5e-6, 0.5, 0);
    }

    @Test
    void aTrialDependsOnItsIndexAndSeedAlone() {
        Inputs inputs = new Inputs(Map.of("A", Input.parse("gamma(2,1)")), Map.of(), List.of());
        TrialsJob job = new TrialsJob(inputs, inputs.nodes, 1);
        double[] all = job.run(job.worker(), 0, 20_000).columns[0];
        assertThat(job.run(job.worker(), 16_000, 1000).columns[0])
                .containsExactly(Arrays.copyOfRange(all, 16_000, 17_000));
        assertThat(Arrays.stream(all).distinct().count()).isEqualTo(20_000);
        assertThat(run(of("A", "0+-1").seed(2)).distribution().mean())
                .isNotEqualTo(run(of("A", "0+-1")).distribution().mean());
    }

    /** In batches that are a ramp stretched by 1.0004 and 0.9996 in turn, the 95 % limits differ by ±0.0114, and twice their standard error falls to 0.005 in the 22nd. */
    @Test
    void stoppingWaitsForTheLeastStableResult() {
        Job ramps = Job.of(
                1,
                10_000,
                () -> (first, count, out, at) -> out.columns[0] =
                        map(grid(count, -30, 30), v -> v * (first / count % 2 == 0 ? 1.0004 : 0.9996)));
        AdaptiveStopping stopping = new AdaptiveStopping(0.95, 4, 1);
        assertThat(stopping.trials(ramps, Runner.DEFAULT, 1_000_000)).isEqualTo(220_000);
        assertThat(stopping.isStable(0)).isTrue();
    }

    @Test
    void inputsThatWereFittedTogetherShareTheirDegreesOfFreedomAndNoOthersDo() {
        Propagation joint =
                of("A+a+b", "t(0,2,7)").inputs(List.of("a", "b"), array(0, 0), new double[][] {{1, 0}, {0, 3}}, 5);
        Output z = run(joint);
        assertThat(z.degreesOfFreedom()).isCloseTo(4 / (1 / 7.0 + 1 / 5.0), within(1e-9));
        checkSpread(z, 0, Math.sqrt(4 * 7 / 5.0 + 4 * 5 / 3.0));
        Output tied = run(of("A+0*B+C", "exponential(1)", "0+-1", "3")
                .correlation("A", "B", 0.5)
                .correlation("B", "C", 0.1));
        assertThat(tied.distribution().quantile(0)).isBetween(3.0, 3.01);
        assertThat(tied.name()).isEqualTo("z");
    }
}
