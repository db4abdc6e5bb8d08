package dev.bootfit.fit;

import static dev.bootfit.Fixtures.A;
import static dev.bootfit.Fixtures.array;
import static dev.bootfit.Fixtures.decay;
import static dev.bootfit.Fixtures.errors;
import static dev.bootfit.Fixtures.grid;
import static dev.bootfit.Fixtures.map;
import static dev.bootfit.Fixtures.noisy;
import static dev.bootfit.Fixtures.values;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.bootfit.Reference;
import dev.bootfit.data.Data;
import dev.bootfit.formula.Formula;
import dev.bootfit.resample.Resampling;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ProfileTest {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    private static double[] ends(Interval interval) {
        return array(interval.lower(), interval.upper());
    }

    @ParameterizedTest
    @ValueSource(strings = {"bod", "puromycin"})
    void referenceProfiles(String name) {
        Reference reference = Reference.open("bootstrap/" + name);
        Fit fit = reference.model("start").fit(reference.data());
        reference.check("fit", "b", values(fit));
        reference.check("fit", "sd_scaled", errors(fit));
        Map.<String, Function<String, Interval>>of(
                        "t95",
                        p -> fit.profileInterval(p, 0.95),
                        "delta1",
                        p -> fit.profileIntervalAt(p, 1),
                        "delta4",
                        p -> fit.profileIntervalAt(p, 4))
                .forEach((key, limits) -> reference.check(
                        "profile",
                        key,
                        Stream.of("b1", "b2")
                                .flatMapToDouble(p -> Arrays.stream(ends(limits.apply(p))))
                                .toArray()));
    }

    @Test
    void aLimitAtABoundIsSaidToBeSo() {
        Interval limits = Model.parse("c")
                .withBounds("c", 0, INFINITY)
                .fit(Data.of(A.x(), array(-0.3, 0.1, -0.2, 0)).withSigmaY(0.2))
                .profileIntervalAt("c", 1);
        assertThat(ends(limits)).containsExactly(array(0, 0.041421), within(1e-6));
        assertThat(limits.note()).isEqualTo("the lower limit is the bound");
    }

    @Test
    void anOpenSideIsSaidToBeSo() {
        Fit fit = Model.parse("V*x/(K+x)")
                .withBounds("K", 0, INFINITY)
                .withDerived("twice", "2*K")
                .withDerived("inverse", "1/K")
                .fit(Data.of(A.x(), array(1, 1.9, 2.9, 3.7)).withSigmaY(0.2));
        assertThat(fit.estimate("K").value()).isCloseTo(43.118, within(1e-3));
        assertThat(fit.profileInterval("K", 0.95).lower()).isCloseTo(6.5002, within(1e-4));
        assertThat(fit.profileInterval("K", 0.95).note()).contains("no upper limit");
        assertThat(List.of("K", "V", "twice"))
                .allMatch(name -> fit.profileInterval(name, 0.95).upper() == INFINITY);
        assertThat(ends(fit.profileInterval("inverse", 0.95))).containsExactly(array(0, 1 / 6.5002), within(1e-4));
    }

    @ParameterizedTest
    @ValueSource(strings = {"wls", "odr", "effective-variance", "log-linear"})
    void aDerivedQuantityHasTheLimitsThatItWouldAsAParameter(String name) {
        Data data = decay(8).withSigmaX(0.05);
        Interval derived = Model.parse("a*exp(-k*x)+c")
                .withDerived("area", "a/k")
                .fit(data, Estimator.named(name))
                .profileInterval("area", 0.99);
        Fit fit = Model.parse("area*k*exp(-k*x)+c").fit(data, Estimator.named(name));
        assertThat(fit.failure()).as(name + fit.parameters()).isEmpty();
        Interval direct = fit.profileInterval("area", 0.99);
        assertThat(ends(derived)).containsExactly(ends(direct), within(1e-4));
    }

    @Test
    void contoursOfALineAreItsEllipse() {
        Fit fit = Model.parse("line").fit(A.withSigmaY(1));
        for (double[] point : fit.contour("intercept", "slope", 2.3, 12)) {
            double a = point[0] + 0.5;
            double b = point[1] - 1.4;
            assertThat(4 * a * a + 20 * a * b + 30 * b * b).isCloseTo(2.3, within(1e-5));
        }
        assertThat(fit.profile("slope", 0.4, 1.4, 3.4)).containsExactly(array(5, 0, 20), within(1e-9));
    }

    @Test
    void aContourReachesAsFarAsTheProfile() {
        Fit fit = Model.parse("a*exp(-k*x)+c").fit(decay(8));
        assertThat(Arrays.stream(fit.contour("a", "k", 4, 200))
                        .mapToDouble(point -> point[1])
                        .max()
                        .orElseThrow())
                .isCloseTo(fit.profileIntervalAt("k", 4).upper(), within(2e-5));
    }

    @Test
    void predictionsFollowTheTextbookFormulas() {
        Fit fit = Model.parse("line").withPrediction(5).fit(A);
        assertThat(fit.estimate("y(5)").value()).isCloseTo(6.5, within(1e-12));
        assertThat(fit.estimate("y(5)").standardError()).isCloseTo(Math.sqrt(2.1 * 1.5), within(1e-12));
        double upper = 6.5 + 4.302653 * Math.sqrt(2.1 * 2.5);
        assertThat(fit.profileInterval("new_y(5)", 0.95).upper()).isCloseTo(upper, within(1e-5));
        Interval simulated = fit.simulate(Resampling.parametric()).interval("new_y(5)", 0.95);
        assertThat(simulated.upper()).isCloseTo(upper, within(4 * simulated.upperMcse()));
    }

    /** Fieller's limits solve (Y − 3 − 1.4d)² = z²(u² + 0.25·(¼ + d²/5)) for d = x − 2.5. */
    @ParameterizedTest
    @ValueSource(doubles = {0, 0.7})
    void theProfileOfAnInvertedReadingIsFiellers(double u) {
        Fit fit = Model.parse("line").withInversion(5, u).fit(A.withSigmaY(0.5));
        assertThat(fit.estimate("x(5)").value()).isCloseTo(2.5 + 2 / 1.4, within(1e-12));
        assertThat(fit.estimate("x(5)").standardError())
                .isCloseTo(Math.sqrt(u * u + 0.25 * (0.25 + 4 / 1.96 / 5)) / 1.4, within(1e-12));
        Interval simulated = fit.simulate(Resampling.parametric()).interval("x(5)", 0.9544997);
        double[] limits = ends(fit.profileIntervalAt("x(5)", 4));
        for (double d : map(limits, x -> x - 2.5))
            assertThat(Math.pow(2 - 1.4 * d, 2)).isCloseTo(4 * (u * u + 0.25 * (0.25 + d * d / 5)), within(1e-5));
        assertThat(ends(simulated)).containsExactly(limits, within(4 * simulated.upperMcse()));
    }

    @Test
    void everyCrossingOfACurveIsInverted() {
        Data data = noisy(grid(20, -2, 2), x -> x * x, 1e-4, 1);
        Fit fit = Model.parse("poly:2")
                .withInversion(2.25, 0)
                .withInversion(100, 0)
                .fit(data);
        assertThat(fit.derived().stream()
                        .mapToDouble(e -> Math.abs(e.value()))
                        .limit(3)
                        .toArray())
                .containsExactly(array(1.5, 1.5, 10), within(1e-3));
        Fit missed = Model.parse("poly:2").withInversion(-1, 0).fit(data);
        assertThat(missed.estimate("x(-1)").value()).isNaN();
        assertThat(missed.warnings()).anyMatch(warning -> warning.contains("never reaches"));
    }

    /** Here a is 0 ± 1 and normal, so the limits of a monotone function of it are its values at ±1.96. */
    @ParameterizedTest
    @ValueSource(
            strings = {"exp(6*a)", "exp(30*a)", "exp(100*a)", "exp(-20*a)", "erfc(2*a)", "1/(1+exp(-8*a))", "(a+2)^9"})
    void theLimitsOfASteepQuantityAreThoseOfItsParameter(String text) {
        Data data = Data.of(new double[] {-1, -1, 1, 1}, new double[] {1, -1, 1, -1})
                .withSigmaY(new double[] {2, 2, 2, 2});
        Interval found = Model.parse("a+b*x").withDerived("d", text).fit(data).profileInterval("d", 0.95);
        double[] ends =
                Formula.parse(text).evaluate(Map.of("a", new double[] {-1.959963984540054, 1.959963984540054}), 2);
        assertThat(found.lower()).isCloseTo(Math.min(ends[0], ends[1]), withinPercentage(0.01));
        assertThat(found.upper()).isCloseTo(Math.max(ends[0], ends[1]), withinPercentage(0.01));
        assertThat(found.note()).isEmpty();
    }
}
