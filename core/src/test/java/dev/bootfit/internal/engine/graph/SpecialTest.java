package dev.bootfit.internal.engine.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.bootfit.data.Data;
import dev.bootfit.fit.Fit;
import dev.bootfit.fit.Model;
import dev.bootfit.formula.Formula;
import dev.bootfit.formula.FormulaException;
import dev.bootfit.internal.engine.sweep.Mapping;
import dev.bootfit.internal.model.syntax.Expression;
import dev.bootfit.internal.model.syntax.Parser;
import dev.bootfit.resample.Resampling;
import dev.bootfit.resample.Simulation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;

/** The special functions and their derivatives against mpmath, in their tails too. */
class SpecialTest {
    @ParameterizedTest
    @CsvFileSource(resources = "/special.txt", delimiter = '|')
    void agreesWithMpmathInLanesAndOnSingleNumbers(String formula, String arguments, String expected) {
        Expression read = Parser.parse(formula, FormulaException::new);
        List<Node> graphs = new ArrayList<>(List.of(read.root()));
        graphs.addAll(Derivatives.gradient(read.root(), read.inputs()));
        graphs.add(Derivatives.of(graphs.get(1), read.inputs().get(0)));
        double[] at = numbers(arguments);
        double[] inLanes = new Mapping(1, read.inputs(), graphs).apply(at);
        double[] right = numbers(expected);
        for (int k = 0; k < right.length; k++) {
            double allowed =
                    1e-300 + Math.abs(right[k]) * (k == 0 ? 1e-12 : formula.startsWith("voigt") ? 1e-8 : 1e-10);
            assertThat(inLanes[k]).as("figure %d", k).isCloseTo(right[k], within(allowed));
            assertThat(graphs.get(k).evaluate(read.inputs(), at))
                    .as("figure %d", k)
                    .isCloseTo(right[k], within(allowed));
        }
    }

    private static double[] numbers(String text) {
        return Arrays.stream(text.split(" ", -1))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    /** Closed forms: the limits at 0, a Lorentzian, a Gaussian far out, and their widths. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "sinc(x)|0|1",
                "j1(x)|0|0",
                "lgamma(x)|2|0",
                "gamma(x)|6|120",
                "sign(x)|0|0",
                "sign(x)|-1e-300|-1",
                "pi*voigt(x,0,2)|1|0.4",
                "sqrt(2*pi)*exp(200)*voigt(x,1,0)|20|1",
                "voigt_fwhm(0,x)|3|6",
                "voigt_fwhm(x,0)^2/log(2)|1|8",
                "emg(-x,1,-2)/emg(x,1,2)|3|1",
                "voigt(voigt_fwhm(1,x)/2,1,x)/voigt(0,1,x)|1|0.5"
            })
    void meetsClosedForms(String formula, double x, double expected) {
        assertThat(Formula.parse(formula).evaluate(Map.of("x", new double[] {x}), 1)[0])
                .isCloseTo(expected, within(1e-12 * Math.abs(expected)));
    }

    @Test
    void aBranchThatIsNotTakenSpoilsNoDerivative() {
        double[] x = {-2, -1, 0, 1, 4, 9};
        Fit fit = Model.parse("if(x > 0, a*x^b, c)")
                .fit(Data.of(x, new double[] {5, 5, 5, 3, 6, 9}).withSigmaY(0.1));
        assertThat(fit.estimate("b").value()).isCloseTo(0.5, within(1e-12));
        Simulation runs = fit.simulate(Resampling.parametric().replicates(4000));
        assertThat(runs.failed()).isZero();
        assertThat(runs.distribution("c").sd()).isCloseTo(0.1 / Math.sqrt(3), within(0.003));
    }
}
