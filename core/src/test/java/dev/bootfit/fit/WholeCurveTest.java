package dev.bootfit.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.bootfit.Fixtures;
import dev.bootfit.data.Data;
import dev.bootfit.data.InputException;
import dev.bootfit.resample.Resampling;
import dev.bootfit.resample.Simulation;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A Java function of the whole curve, against the same curve as a formula. */
class WholeCurveTest {
    private static final List<String> NAMES = List.of("a", "k");
    private static final Data DATA = Fixtures.noisy(Fixtures.grid(20, 0, 6), x -> 5 * Math.exp(-0.6 * x), 0.1, 3)
            .withSigmaY(0.1);

    private static double[] decay(double[] x, double[] p) {
        return Fixtures.map(x, t -> p[0] * Math.exp(-p[1] * t));
    }

    private static double[][] slopes(double[] x, double[] p) {
        return Arrays.stream(x)
                .mapToObj(t -> new double[] {Math.exp(-p[1] * t), -t * p[0] * Math.exp(-p[1] * t)})
                .toArray(double[][]::new);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void itAgreesWithTheFormulaInFewCalls(boolean hasJacobian) {
        AtomicInteger calls = new AtomicInteger();
        BiFunction<double[], double[], double[]> counted = (x, p) -> {
            calls.incrementAndGet();
            return decay(x, p);
        };
        Model model =
                hasJacobian ? Model.ofCurve(NAMES, counted, WholeCurveTest::slopes) : Model.ofCurve(NAMES, counted);
        Fit fit = model.withStart("a", 4).withStart("k", 1).fit(DATA),
                expected = Model.parse("a*exp(-k*x)").fit(DATA);
        assertThat(Fixtures.values(fit)).containsExactly(Fixtures.values(expected), within(1e-6));
        assertThat(Fixtures.errors(fit)).containsExactly(Fixtures.errors(expected), within(1e-6));
        assertThat(fit.profileInterval("k", 0.95).upper())
                .isCloseTo(expected.profileInterval("k", 0.95).upper(), within(1e-6));
        assertThat(fit.band(0.95, 2.345, 9)[1]).containsExactly(expected.band(0.95, 2.345, 9)[1], within(1e-5));
        calls.set(0);
        Resampling refits = Resampling.parametric().replicates(1000);
        assertThat(fit.simulate(refits).samples("k"))
                .containsExactly(expected.simulate(refits).samples("k"), within(5e-5));
        assertThat(calls.get()).isLessThan(1000 * (hasJacobian ? 5 : 12));
    }

    /** The second bound cuts off the minimum. */
    @ParameterizedTest
    @ValueSource(doubles = {0.62, 0.5})
    void itIsNeverCalledOutsideItsBounds(double most) {
        AtomicInteger outside = new AtomicInteger();
        Fit fit = Model.ofCurve(NAMES, (x, p) -> {
                    if (!(p[0] >= 0 && p[1] >= 0.1 && p[1] <= most)) outside.incrementAndGet();
                    return decay(x, p);
                })
                .withBounds("a", 0, Double.POSITIVE_INFINITY)
                .withBounds("k", 0.1, most)
                .fit(DATA);
        Fit expected = Model.parse("a*exp(-k*x)").withBounds("k", 0.1, most).fit(DATA);
        Simulation runs = fit.simulate(Resampling.cases().replicates(300));
        assertThat(Fixtures.values(fit)).containsExactly(Fixtures.values(expected), within(1e-5));
        assertThat(runs.failed()).isZero();
        assertThat(runs.recommended("k", 0.95)).isNotNull();
        assertThat(fit.profileInterval("k", 0.95).lower())
                .isCloseTo(expected.profileInterval("k", 0.95).lower(), within(1e-5));
        assertThat(outside.get()).isZero();
    }

    @Test
    void aFaultInTheFunctionIsNamed() {
        assertThatThrownBy(() -> Model.ofCurve(NAMES, (x, p) -> new double[3]).fit(DATA))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("20 points");
        Model throwing = Model.ofCurve(NAMES, (x, p) -> {
            throw new IllegalStateException("too stiff");
        });
        assertThatThrownBy(() -> throwing.fit(DATA))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("too stiff");
        Model wrong = Model.ofCurve(NAMES, WholeCurveTest::decay, (x, p) -> slopes(x, new double[] {2 * p[0], p[1]}));
        assertThat(wrong.withStart("a", 5).withStart("k", 0.6).fit(DATA).warnings())
                .anyMatch(warning -> warning.contains("gradient by k"));
    }
}
