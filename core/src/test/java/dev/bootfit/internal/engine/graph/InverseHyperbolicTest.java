package dev.bootfit.internal.engine.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.bootfit.internal.engine.sweep.Mapping;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;

class InverseHyperbolicTest {
    private static double[] valueAndSlope(InverseHyperbolic function, double at) {
        Node x = Node.input();
        return new Mapping(1, List.of(x), List.of(function.of(x), Derivatives.of(function.of(x), x)))
                .apply(new double[] {at});
    }

    @ParameterizedTest
    @CsvFileSource(resources = "/inverse-hyperbolic.txt", delimiter = ' ')
    void isWithinFourUlpOfMpmath(InverseHyperbolic function, double x, double value, double slope) {
        double[] found = valueAndSlope(function, x);
        assertThat(found[0]).isCloseTo(value, within(4 * Math.ulp(value)));
        assertThat(found[1]).isCloseTo(slope, within(4 * Math.ulp(slope)));
    }

    @ParameterizedTest
    @CsvSource({
        "ASINH,Infinity,Infinity",
        "ASINH,-Infinity,-Infinity",
        "ASINH,NaN,NaN",
        "ACOSH,Infinity,Infinity",
        "ACOSH,1,0",
        "ACOSH,0.5,NaN",
        "ACOSH,-1e305,NaN",
        "ACOSH,NaN,NaN",
        "ATANH,1,Infinity",
        "ATANH,-1,-Infinity",
        "ATANH,1.5,NaN",
        "ATANH,-1e305,NaN",
        "ATANH,Infinity,NaN",
        "ATANH,NaN,NaN"
    })
    void keepsToItsDomain(InverseHyperbolic function, double x, Double value) {
        assertThat(Double.valueOf(valueAndSlope(function, x)[0])).isEqualTo(value);
    }
}
