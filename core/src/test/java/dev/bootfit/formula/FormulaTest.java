package dev.bootfit.formula;

import static dev.bootfit.Fixtures.array;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.bootfit.internal.engine.graph.Derivatives;
import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.model.syntax.Expression;
import dev.bootfit.internal.model.syntax.Parser;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FormulaTest {
    private static double at(String text, double x) {
        return Formula.parse(text).evaluate(Map.of("x", array(x)), 1)[0];
    }

    /** The values are Python's. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "-x^2|-0.25",
                "2^3^2|512",
                "2**-1|0.5",
                "1-2-3|-4",
                "8/4/2|1",
                "(-x)^3|-0.125",
                "x^1.5|0.3535533905932738",
                "ln(x)|-0.6931471805599453",
                "log10(x)|-0.3010299956639812",
                "tan(x)|0.5463024898437905",
                "atan2(x,-1)|2.677945044588987",
                "erf(x)|0.5204998778130465",
                "asinh(-x)|-0.48121182505960347",
                "acosh(1+x)|0.9624236501192069",
                "atanh(x)|0.5493061443340548",
                "min(3,x,2)|0.5",
                "max(x,pi)|3.141592653589793",
                "1.5e1 + .5 − `x`|15",
                "x^0.3|0.8122523963562356"
            })
    void evaluates(String text, double expected) {
        assertThat(at(text, 0.5)).isCloseTo(expected, within(1e-15));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "exp(-x^2)",
                "log(x)/x",
                "sqrt(x)*abs(x-1)",
                "sin(x)*cos(2*x)+tan(x)",
                "asin(x)+2*acos(x)+atan(x)",
                "atan2(x,1-x)",
                "sinh(x)*cosh(x)-tanh(x)",
                "erf(x)+asinh(x)*atanh(x)",
                "x^x",
                "2^x*x^-2.3",
                "min(x,0.5)*max(x^2,0.3)",
                "1/(1+x)^3"
            })
    void derivativesAgreeWithDifferences(String text) {
        Expression expression = Parser.parse(text, FormulaException::new);
        Node derivative = Derivatives.of(expression.root(), expression.input("x"));
        for (double x : array(0.2, 0.45, 0.8)) {
            double difference = (at(text, x + 1e-6) - at(text, x - 1e-6)) / 2e-6;
            assertThat(derivative.evaluate(expression.inputs(), array(x)))
                    .isCloseTo(difference, within(1e-7 * (1 + Math.abs(difference))));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"x^a", "sqrt(a*x)", "exp(-(x/a)^0.7)"})
    void derivativesSurviveAPointAtZero(String text) {
        Expression expression = Parser.parse(text, FormulaException::new);
        Node derivative = Derivatives.of(expression.root(), expression.input("a"));
        assertThat(derivative.evaluate(List.of(expression.input("x"), expression.input("a")), array(0, 0.7)))
                .isCloseTo(0, within(0.0));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "a*exp(-k*x|5|never closed",
                "a*epx(x)|2|did you mean 'exp'",
                "2x|1|to multiply",
                "a+*b|2|expected a number",
                "a+|2|ends where",
                "a)|1|closes nothing",
                "atan2(x)|0|2 arguments",
                "1,5*x|1|decimals take a point",
                "a(x+1)|0|a*(...)"
            })
    void faultsPointAtTheirPlace(String text, int position, String message) {
        assertThatThrownBy(() -> Formula.parse(text))
                .hasMessageContaining(message)
                .isInstanceOfSatisfying(
                        FormulaException.class, e -> assertThat(e.position()).isEqualTo(position));
    }

    @Test
    void longFormulasWorkAndLimitsAreRefused() {
        assertThat(at("x" + "+x".repeat(4999), 2)).isEqualTo(10_000);
        assertThat(at("(".repeat(200) + "x" + ")".repeat(200), 2)).isEqualTo(2);
        assertThatThrownBy(() -> Formula.parse("(".repeat(300))).hasMessageContaining("200 levels");
        assertThatThrownBy(() -> Formula.parse("x+".repeat(6000))).hasMessageContaining("10000 characters");
    }

    @Test
    void floorAndRoundGiveWholeNumbers() {
        double[] x = {-2.5, -1.5, -0.3, 0, 0.5, 1.5, 2.4999999, 2.9999999, 3, 1e15 + 0.5, 1e300, -1e300};
        assertThat(Formula.parse("floor(x)").evaluate(Map.of("x", x), x.length))
                .containsExactly(Arrays.stream(x).map(Math::floor).toArray());
        assertThat(Formula.parse("round(x)").evaluate(Map.of("x", x), x.length))
                .containsExactly(
                        Arrays.stream(x).map(value -> Math.rint(value) + 0.0).toArray());
        assertThat(Formula.parse("round(x, 2)").evaluate(Map.of("x", new double[] {3.14159, Double.NaN}), 2))
                .containsExactly(3.14, Double.NaN);
        double[] rows = IntStream.range(0, 3000).asDoubleStream().toArray();
        for (int size = 1; size <= 110; size++) {
            int by = size;
            assertThat(Formula.parse("floor(i/" + size + ")").evaluate(Map.of("i", rows), rows.length))
                    .containsExactly(IntStream.range(0, 3000)
                            .mapToDouble(i -> Math.floorDiv(i, by))
                            .toArray());
        }
    }
}
