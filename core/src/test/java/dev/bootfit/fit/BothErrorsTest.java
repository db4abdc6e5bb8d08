package dev.bootfit.fit;

import static dev.bootfit.Fixtures.A;
import static dev.bootfit.Fixtures.array;
import static dev.bootfit.Fixtures.errors;
import static dev.bootfit.Fixtures.grid;
import static dev.bootfit.Fixtures.map;
import static dev.bootfit.Fixtures.values;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.bootfit.data.Data;
import dev.bootfit.resample.Resampling;
import java.util.Random;
import org.hipparchus.stat.regression.SimpleRegression;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BothErrorsTest {
    private static final Model LINE = Model.parse("line");

    static Data swapped(Data data) {
        return Data.of(data.y(), data.x())
                .withSigmaX(data.sigmaY().orElseThrow())
                .withSigmaY(data.sigmaX().orElseThrow())
                .withCorrelation(data.correlation().orElse(new double[data.size()]));
    }

    private static Data random(int seed) {
        Random random = new Random(seed);
        double[] x = map(grid(7, 1, 7), v -> v + 0.3 * random.nextGaussian());
        return Data.of(x, map(x, v -> 1 + 2 * v + random.nextGaussian()))
                .withSigmaX(random.doubles(7, 0.05, 0.6).toArray())
                .withSigmaY(random.doubles(7, 0.1, 1.5).toArray())
                .withCorrelation(random.doubles(7, -0.8, 0.8).toArray());
    }

    private static Data moved(Data data, double[] x, double[] y, double xUnit, double yUnit) {
        return Data.of(x, y)
                .withSigmaX(map(data.sigmaX().orElseThrow(), s -> s * xUnit))
                .withSigmaY(map(data.sigmaY().orElseThrow(), s -> s * yUnit))
                .withCorrelation(data.correlation().orElseThrow());
    }

    @Test
    void demingKeepsSignsAndItsConvention() {
        assertThat(LINE.fit(A, Estimator.deming(1)).estimate("slope").value()).isCloseTo(1.831665, within(1e-6));
        assertThat(LINE.fit(Data.of(A.x(), map(A.y(), y -> -y)), Estimator.deming(1))
                        .estimate("slope")
                        .value())
                .isCloseTo(-1.831665, within(1e-6));
        assertThat(LINE.fit(Data.of(A.y(), A.x()), Estimator.deming(1))
                        .estimate("slope")
                        .value())
                .isCloseTo(0.545951, within(1e-6));
        assertThat(LINE.fit(A, Estimator.deming(4)).estimate("slope").value()).isCloseTo(1.616832, within(1e-6));
        Fit stated = LINE.fit(A.withSigmaX(1).withSigmaY(2), Estimator.named("deming"));
        assertThat(stated.estimate("slope").value()).isCloseTo(1.616832, within(1e-6));
        assertThat(stated.errors()).isEqualTo(Fit.Errors.ABSOLUTE);
    }

    @Test
    void convergesWhereYorksIterationCycles() {
        Fit fit = LINE.fit(Data.of(A.x(), array(3, 3, 4, 3))
                .withSigmaX(array(0.2, 1, 2, 2))
                .withSigmaY(array(1, 0.2, 0.2, 0.2)));
        assertThat(values(fit)).containsExactly(array(1.884543, 0.560331), within(1e-6));
        assertThat(fit.chiSquare()).isCloseTo(1.428236, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource({"1, CONVERGED", "3, VERTICAL", "2, SINGULAR"})
    void degenerateRatios(double y, Fit.Status status) {
        Fit fit = Model.parse("ratio")
                .fit(Data.of(array(2, 2), array(y, -y)).withSigmaX(1).withSigmaY(1));
        assertThat(fit.status()).isEqualTo(status);
        if (status == Fit.Status.CONVERGED) assertThat(values(fit)).containsExactly(array(0), within(1e-15));
    }

    @Test
    void aVerticalLineIsReportedAsThat() {
        Data data = Data.of(array(2, 2, 2, 2), A.y()).withSigmaY(0.1);
        assertThat(LINE.fit(data.withSigmaX(array(0.1, 0.2, 0.3, 0.1))).failure())
                .contains("vertical");
        assertThat(LINE.fit(data.withSigmaX(0.1)).status()).isEqualTo(Fit.Status.VERTICAL);
    }

    @ParameterizedTest
    @CsvSource({"line,york", "line,deming", "line,effective-variance", "poly:2,odr"})
    void unitsAndShiftsGiveTheSameCurve(String model, String name) {
        for (int seed = 0; seed < 5; seed++) {
            Data data = random(seed);
            Fit expected = Model.parse(model).fit(data, Estimator.named(name));
            double shift = model.equals("line") ? 1.7e9 : 100;
            Fit shifted = Model.parse(model)
                    .fit(moved(data, map(data.x(), x -> x + shift), data.y(), 1, 1), Estimator.named(name));
            assertThat(shifted.status()).isEqualTo(Fit.Status.CONVERGED);
            assertThat(shifted.fittedY()).containsExactly(expected.fittedY(), within(1e-4));
            Fit scaled = Model.parse(model)
                    .fit(
                            moved(data, map(data.x(), x -> x * 1e-12), map(data.y(), y -> y * 1e9), 1e-12, 1e9),
                            Estimator.named(name));
            assertThat(map(scaled.fittedY(), y -> y / 1e9)).containsExactly(expected.fittedY(), within(1e-7));
        }
    }

    @ParameterizedTest
    @CsvSource({"line,line", "ratio,ratio", "a*x^b,(x/a)^(1/b)"})
    void exchangingTheAxesGivesTheSameCurve(String model, String inverse) {
        for (int seed = 0; seed < 5; seed++) {
            assertThat(Model.parse(inverse).fit(swapped(random(seed))).fittedX())
                    .containsExactly(Model.parse(model).fit(random(seed)).fittedY(), within(1e-7));
        }
    }

    @ParameterizedTest
    @CsvSource({"m*(x-x0),line", "(x-c)/g,line", "p+q*(x-3),line", "x/r,ratio", "x*tan(t),ratio"})
    void linesAreRecognisedHoweverWritten(String written, String plain) {
        Fit fit = Model.parse(written).fit(random(1));
        assertThat(fit.estimator()).isEqualTo("york");
        assertThat(fit.fittedY())
                .containsExactly(Model.parse(plain).fit(random(1)).fittedY(), within(1e-9));
    }

    @Test
    void aBindingBoundGivesTheLineWithThatSlope() {
        assertThat(values(LINE.withBounds("slope", 0, 1.5).fit(random(2))))
                .containsExactly(values(LINE.withFixed("slope", 1.5).fit(random(2))), within(1e-9));
    }

    @ParameterizedTest
    @CsvSource({
        "line,york",
        "ratio,york",
        "ratio,quotient-mean",
        "power,odr",
        "power,effective-variance",
        "line,summed-variance"
    })
    void vanishingSxGivesTheWeightedFit(String model, String name) {
        Data data = random(3);
        Fit expected = Model.parse(model).fit(data.withSigmaX(0));
        Fit fit = Model.parse(model).fit(data.withSigmaX(1e-10), Estimator.named(name));
        assertThat(expected.estimator()).isEqualTo("wls");
        assertThat(values(fit)).containsExactly(values(expected), within(1e-7));
        assertThat(errors(fit)).containsExactly(errors(expected), within(1e-7));
    }

    @ParameterizedTest
    @CsvSource({
        "ratio,york,k",
        "line,york,slope",
        "power,odr,b",
        "line,effective-variance,slope",
        "ratio,quotient-mean,k"
    })
    void thePropagatedErrorEqualsNumericalPropagation(String text, String name, String parameter) {
        Data data = random(4);
        Model model = Model.parse(text);
        double variance = 0;
        for (int i = 0; i < data.size(); i++) {
            double[] slopes = new double[2];
            for (int k = 0; k < 4; k++) {
                double[][] points = {data.x(), data.y()};
                points[k / 2][i] += k % 2 == 0 ? 1e-4 : -1e-4;
                slopes[k / 2] += model.fit(moved(data, points[0], points[1], 1, 1), Estimator.named(name))
                                .estimate(parameter)
                                .value()
                        / (k % 2 == 0 ? 2e-4 : -2e-4);
            }
            double byX = slopes[0] * data.sigmaX().orElseThrow()[i];
            double byY = slopes[1] * data.sigmaY().orElseThrow()[i];
            variance += byX * byX + byY * byY + 2 * data.correlation().orElseThrow()[i] * byX * byY;
        }
        assertThat(model.fit(data, Estimator.named(name)).estimate(parameter).propagatedError())
                .isCloseTo(Math.sqrt(variance), withinPercentage(1e-3));
    }

    @Test
    void logLinearIsTheRegressionOfTheLogarithms() {
        SimpleRegression expected = new SimpleRegression();
        for (int i = 0; i < 4; i++) expected.addData(Math.log(A.x()[i]), Math.log(A.y()[i]));
        Fit fit = Model.parse("power").fit(A, Estimator.named("log-linear"));
        double a = Math.exp(expected.getIntercept());
        assertThat(values(fit)).containsExactly(array(a, expected.getSlope()), within(1e-10));
        assertThat(errors(fit))
                .containsExactly(array(a * expected.getInterceptStdErr(), expected.getSlopeStdErr()), within(1e-10));
    }

    @Test
    void designsThatAnEstimatorCannotServeAreRefused() {
        assertThatThrownBy(() -> LINE.fit(A.withSigmaX(array(1, 0, 1, 1)).withSigmaY(array(0, 0, 1, 1))))
                .hasMessageStartingWith("row 2, sy");
        assertThat(LINE.fit(A.withSigmaX(array(1, 0, 1, 1)).withSigmaY(array(0, 1, 1, 1)))
                        .status())
                .isEqualTo(Fit.Status.CONVERGED);
        assertThatThrownBy(() -> Model.parse("exp").fit(random(1), Estimator.named("york")))
                .hasMessageContaining("odr");
        assertThatThrownBy(() -> LINE.fit(random(1)).simulate(Resampling.residuals()))
                .hasMessageContaining("parametric or cases");
    }
}
