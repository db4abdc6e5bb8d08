package dev.bootfit.fit;

import static dev.bootfit.Fixtures.A;
import static dev.bootfit.Fixtures.array;
import static dev.bootfit.Fixtures.decay;
import static dev.bootfit.Fixtures.errors;
import static dev.bootfit.Fixtures.map;
import static dev.bootfit.Fixtures.values;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.bootfit.data.Data;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Faults that fitting tools are known for. The values are closed forms. */
class FitTest {
    private static final Model LINE = Model.parse("line");

    @Test
    void statedUncertaintiesAreNotRescaled() {
        Fit fit = LINE.fit(A.withSigmaY(0.1));
        assertThat(fit.estimate("slope").value()).isCloseTo(1.4, within(1e-14));
        assertThat(fit.estimate("slope").standardError()).isCloseTo(0.1 / Math.sqrt(5), within(1e-14));
        assertThat(fit.chiSquare()).isCloseTo(420, within(1e-10));
        assertThat(fit.pValue()).isCloseTo(Math.exp(-210), withinPercentage(1e-7));
        assertThat(fit.warnings()).anyMatch(warning -> warning.startsWith("poor fit"));
    }

    @Test
    void estimatedAndScaledErrorsUseStudentsT() {
        for (Fit fit : List.of(
                LINE.fit(A), LINE.fit(A.withSigmaY(0.1), Estimator.auto().withScaledErrors()))) {
            Interval limits = fit.covarianceInterval("slope", 0.95);
            assertThat(array(fit.estimate("slope").standardError(), limits.lower(), limits.upper()))
                    .containsExactly(array(0.648074, -1.38844, 4.18844), within(5e-6));
        }
        assertThat(LINE.fit(A).pValue()).isNaN();
    }

    @Test
    void weightsAreInverseVariances() {
        Estimate c = Model.parse("c")
                .fit(Data.of(array(0, 1), array(0, 10)).withSigmaY(array(1, 2)))
                .estimate("c");
        assertThat(array(c.value(), c.standardError())).containsExactly(array(2, Math.sqrt(0.8)), within(1e-14));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, -1, Double.NaN})
    void badUncertaintiesAreRefusedWithTheirPlace(double sigma) {
        assertThatThrownBy(() -> LINE.fit(A.withSigmaY(array(1, sigma, 1, 1)))).hasMessageStartingWith("row 2, sy");
    }

    @Test
    void recoversFromAnUndefinedStartOrNamesTheRow() {
        Model model = Model.parse("a*log(x-b)").withStart("a", 1).withStart("b", 2.5);
        assertThat(model.fit(A).status()).isEqualTo(Fit.Status.CONVERGED);
        assertThat(model.fit(A).estimate("b").value()).isLessThan(1);
        assertThat(model.withBounds("b", 2, 3).fit(A).failure()).contains("undefined at row 1");
    }

    @ParameterizedTest
    @CsvSource({"1.7e9, 1, 1", "0, 1e-30, 1e40", "0, 1e25, 1e-60"})
    void offsetsAndUnitsChangeNothing(double offset, double xUnit, double yUnit) {
        Estimate slope = LINE.fit(Data.of(map(A.x(), x -> x * xUnit + offset), map(A.y(), y -> y * yUnit)))
                .estimate("slope");
        assertThat(slope.value() * xUnit / yUnit).isCloseTo(1.4, within(1e-9));
        assertThat(slope.standardError() * xUnit / yUnit).isCloseTo(0.648074, within(1e-6));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1e-19})
    void tinyStartsGiveTheOrdinaryAnswer(double start) {
        for (Model model : List.of(
                Model.parse("a+b*x"),
                Model.parse("a+sinh(asinh(b))*x"),
                Model.of(List.of("a", "b"), (x, p) -> p[0] + p[1] * x[0]))) {
            assertThat(values(model.withStart("a", start).withStart("b", start).fit(A)))
                    .containsExactly(array(-0.5, 1.4), within(1e-8));
        }
    }

    @Test
    void aParameterAtItsBoundIsMarked() {
        Estimate c = Model.parse("c")
                .withBounds("c", 0, Double.POSITIVE_INFINITY)
                .fit(Data.of(A.x(), array(-0.3, 0.1, -0.2, 0)).withSigmaY(0.2))
                .estimate("c");
        assertThat(c.value()).isZero();
        assertThat(c.state()).isEqualTo(Estimate.State.AT_BOUND);
    }

    @Test
    void aBindingBoundGivesTheFitWithThatValueFixed() {
        Model model = Model.parse("a*exp(-k*x)+c");
        Fit fixed = model.withFixed("k", 0.4).fit(decay(30));
        assertThat(values(model.withBounds("k", 0, 0.4).fit(decay(30)))).containsExactly(values(fixed), within(1e-9));
        assertThat(fixed.degreesOfFreedom()).isEqualTo(28);
    }

    @Test
    void inseparableParametersAreNamedAndTheRestStillGiven() {
        Fit fit = Model.parse("a*b*x+c").withDerived("ab", "a*b").fit(A);
        assertThat(fit.status()).isEqualTo(Fit.Status.SINGULAR);
        assertThat(fit.failure()).contains("cannot separate a and b");
        assertThat(fit.estimate("a").standardError()).isNaN();
        assertThat(array(fit.estimate("c").value(), fit.estimate("ab").value()))
                .containsExactly(array(-0.5, 1.4), within(1e-9));
        assertThat(fit.estimate("ab").standardError()).isCloseTo(0.648074, within(1e-6));
    }

    @Test
    void aMinimumAtInfinityIsNotCalledConverged() {
        assertThat(Model.parse("V*x/(K+x)")
                        .withBounds("K", 0, Double.POSITIVE_INFINITY)
                        .fit(Data.of(A.x(), array(1, 2.1, 3.3, 4.6)))
                        .status())
                .isNotEqualTo(Fit.Status.CONVERGED);
    }

    @Test
    void derivedQuantitiesUseTheFullCovariance() {
        Estimate middle = LINE.withDerived("middle", "intercept + 2.5*slope")
                .fit(A.withSigmaY(1))
                .estimate("middle");
        assertThat(array(middle.value(), middle.standardError())).containsExactly(array(3, 0.5), within(1e-14));
    }

    @Test
    void aTransformOfTheResponseCarriesItsUncertainty() {
        Data data = Data.of(A.x(), map(A.y(), Math::exp)).withSigmaY(map(A.y(), y -> 0.1 * Math.exp(y)));
        assertThat(Model.parse("log(y) = a + b*x").fit(data).chiSquare()).isCloseTo(420, within(1e-9));
    }

    @Test
    void javaFunctionsAgreeWithFormulas() {
        Fit expected = Model.parse("a*exp(-k*x)+c").fit(decay(30));
        List<String> names = List.of("a", "k", "c");
        ToDoubleBiFunction<double[], double[]> f = (x, p) -> p[0] * Math.exp(-p[1] * x[0]) + p[2];
        Model exact =
                Model.of(names, f, (x, p) -> array(Math.exp(-p[1] * x[0]), -x[0] * p[0] * Math.exp(-p[1] * x[0]), 1));
        for (Model model : List.of(Model.of(names, f), exact)) {
            Fit fit = model.fit(decay(30));
            assertThat(values(fit)).containsExactly(values(expected), within(1e-6));
            assertThat(errors(fit)).containsExactly(errors(expected), within(1e-6));
        }
    }

    @Test
    void misusedNamesAreRefusedWithAHint() {
        assertThatThrownBy(() -> LINE.withStart("slop", 1).fit(A)).hasMessageContaining("did you mean 'slope'");
        assertThatThrownBy(() -> LINE.withDerived("z", "1/slop").fit(A)).hasMessageContaining("did you mean 'slope'");
        assertThatThrownBy(() -> Model.parse("gausian")).hasMessageContaining("did you mean 'gaussian'");
        assertThatThrownBy(() -> Model.parse("poly:4").fit(A)).hasMessageContaining("5 parameters");
        assertThatThrownBy(() -> Model.parse("poly:3").fit(A)).hasMessageContaining("no scatter");
    }
}
