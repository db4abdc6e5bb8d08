package dev.bootfit;

import static dev.bootfit.Fixtures.A;
import static dev.bootfit.Fixtures.array;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bootfit.data.InputException;
import dev.bootfit.fit.Fit;
import dev.bootfit.fit.Model;
import dev.bootfit.formula.Formula;
import dev.bootfit.measure.Readings;
import dev.bootfit.propagate.Input;
import dev.bootfit.propagate.Propagation;
import dev.bootfit.resample.Batch;
import dev.bootfit.resample.Execution;
import dev.bootfit.resample.Resampling;
import dev.bootfit.study.Experiment;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The public values print usefully, and check their arguments. */
class ValuesTest {
    private static final Fit FIT = Model.parse("line").fit(A);

    @Test
    void valuesSayWhatTheyHold() {
        Resampling resampling = Resampling.cases().replicates(200).seed(7);
        Experiment experiment = Experiment.of(Model.parse("line"), A).repetitions(100);
        Propagation propagation =
                Propagation.of("r", "2*a").input("a", Input.normal(1, 0.5)).trials(100);
        assertThat(A.withSigmaY(1)).hasToString("4 points of x; sy");
        assertThat(resampling).hasToString("cases, 200 replicates, seed 7");
        assertThat(Execution.parallel().threads(3)).hasToString("3 threads");
        assertThat(FIT.toString()).contains("ols fit of 4 points", "slope = 1.", "ν = 2");
        assertThat(Model.parse("a*b*x").fit(A).toString()).contains("cannot separate a and b");
        assertThat(FIT.simulate(resampling).toString()).startsWith("200 cases replicates of intercept, slope; seed 7");
        assertThat(experiment.toString()).contains("intercept + slope*x", "4 points");
        assertThat(experiment.run().toString()).contains("100 repetitions", "interval for slope covers");
        assertThat(propagation).hasToString("r = 2*a with inputs {a=normal(1.0, 0.5)}");
        assertThat(propagation.run().get(0).toString())
                .startsWith("r = 2.0 ± 1.0")
                .contains("100 trials have mean");
        assertThat(Readings.of(1, 3)).hasToString("2 readings, mean 2.0 ± 1.0");
    }

    static Stream<ThrowingCallable> badCalls() {
        return Stream.of(
                () -> FIT.profileIntervalAt("slope", -1),
                () -> FIT.profileIntervalAt("slope", Double.NaN),
                () -> FIT.profile("slope", Double.NaN),
                () -> FIT.band(0.95, Double.POSITIVE_INFINITY),
                () -> FIT.contour("intercept", "slope", Double.POSITIVE_INFINITY, 8),
                () -> FIT.covarianceInterval("slope", 95),
                () -> FIT.simulate(Resampling.cases().replicates(10)).forEachSample(-1, sample -> {}),
                () -> Batch.of(FIT, new double[][] {array(1, 2, 4)}, Execution.parallel()),
                () -> Experiment.of(Model.parse("line"), A).truth(Map.of("slope", Double.NaN)),
                () -> Readings.of(1, 2).without(2),
                () -> Readings.of(1, 2).discrepancy(1, -1),
                () -> Formula.parse("1").evaluate(Map.of(), -1),
                () -> Propagation.of("r", "a").inputs(List.of("a"), array(1), new double[][] {{1}}, -2));
    }

    @ParameterizedTest
    @MethodSource("badCalls")
    void badArgumentsAreRefusedWhereTheyEnter(ThrowingCallable call) {
        assertThatThrownBy(call).isInstanceOf(InputException.class);
    }
}
