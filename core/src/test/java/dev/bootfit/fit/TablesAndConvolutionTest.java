package dev.bootfit.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.bootfit.data.Data;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Splines against polynomials, which they give exactly, and convolutions against their definition. */
class TablesAndConvolutionTest {
    @ParameterizedTest
    @ValueSource(ints = {2, 3, 4, 5, 40})
    void aSplineGivesBackAPolynomialAndIsConstantBeyondItsEnds(int knots) {
        Random random = new Random(knots);
        double[] c = random.doubles(Math.min(4, knots), -1, 1).toArray();
        DoubleUnaryOperator polynomial = x -> IntStream.range(0, c.length)
                .mapToDouble(k -> c[k] * Math.pow(x, k))
                .sum();
        double[] x = IntStream.range(0, knots)
                .mapToDouble(i -> i + 0.8 * random.nextDouble())
                .toArray();
        Model model = Model.parse(
                "a*g(x)",
                Map.of("g", Data.of(x, Arrays.stream(x).map(polynomial).toArray())));
        double[] at = random.doubles(50, -2, knots + 2).toArray();
        assertThat(model.evaluate(Data.of(at, at), Map.of("a", 1.0)))
                .containsExactly(
                        Arrays.stream(at)
                                .map(one -> polynomial.applyAsDouble(Math.max(x[0], Math.min(x[knots - 1], one))))
                                .toArray(),
                        within(1e-9));
    }

    private static Data channels(int count) {
        double[] x =
                IntStream.range(0, count).mapToDouble(i -> 3 + 10.0 * i / count).toArray();
        return Data.of(x, x)
                .withPredictor(
                        "irf",
                        Arrays.stream(x)
                                .map(t -> 70 * Math.exp(-4 * (t - 4.5) * (t - 4.5)))
                                .toArray());
    }

    private static double[] byDefinition(Data at, DoubleUnaryOperator f, DoubleUnaryOperator g) {
        double[] x = at.x();
        double total = Arrays.stream(x).map(g).sum();
        return IntStream.range(0, x.length)
                .mapToDouble(i -> IntStream.rangeClosed(0, i)
                                .mapToDouble(j -> f.applyAsDouble(x[i] - x[j]) * g.applyAsDouble(x[j]))
                                .sum()
                        / total)
                .toArray();
    }

    /** The recursion, the plain sum and the transform. The errors come from differences of the definition. */
    @ParameterizedTest
    @CsvSource({"60, 1", "60, 0.8", "600, 0.8"})
    void aConvolutionAndItsErrorsFollowTheDefinition(int count, double stretch) {
        Data at = channels(count);
        BiFunction<double[], double[], double[]> curve = (x, p) -> byDefinition(
                at,
                lag -> p[0] * Math.exp(-Math.pow(lag / p[1], stretch)) + 2,
                t -> Math.exp(-4 * (t - p[2]) * (t - p[2])));
        double[] truth = {50, 1.5, 4.5};
        Data data = Data.of(at.x(), curve.apply(at.x(), truth)).withSigmaY(0.1);
        Fit found = Model.parse("convolve(a*exp(-(x/tau)^" + stretch + ") + 2, exp(-4*(x - s)^2))")
                .withStart("a", 45)
                .withStart("tau", 1.3)
                .withStart("s", 4.4)
                .fit(data, Estimator.auto().withoutChecks());
        RealMatrix slopes = new Array2DRowRealMatrix(count, 3);
        for (int j = 0; j < 3; j++) {
            double[] up = truth.clone(), down = truth.clone();
            up[j] += 1e-5;
            down[j] -= 1e-5;
            slopes.setColumnVector(
                    j,
                    new ArrayRealVector(curve.apply(null, up))
                            .subtract(new ArrayRealVector(curve.apply(null, down)))
                            .mapDivide(2e-6));
        }
        RealMatrix covariance = MatrixUtils.inverse(slopes.transpose().multiply(slopes));
        for (int j = 0; j < 3; j++) {
            assertThat(found.parameters().get(j).value()).isCloseTo(truth[j], withinPercentage(1e-5));
            assertThat(found.parameters().get(j).standardError())
                    .isCloseTo(Math.sqrt(covariance.getEntry(j, j)), withinPercentage(1e-4));
        }
    }

    @Test
    void theResponseMayBeAColumnAndIsNoPredictorOfTheCurve() {
        Data at = channels(80);
        double[] y = byDefinition(at, lag -> 40 * Math.exp(-lag / 2), t -> Math.exp(-4 * (t - 4.5) * (t - 4.5)));
        Fit fit = Model.parse("convolve(a*exp(-x/tau), irf)")
                .fit(Data.of(at.x(), y)
                        .withPredictor("irf", at.predictor("irf"))
                        .withSigmaY(1));
        assertThat(fit.estimate("tau").value()).isCloseTo(2, within(1e-7));
        assertThat(fit.predictors()).containsExactly("x");
    }
}
