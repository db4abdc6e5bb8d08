package dev.bootfit.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.bootfit.data.Data;
import dev.bootfit.data.InputException;
import dev.bootfit.resample.Resampling;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Systems of differential equations, against closed forms. */
class EquationsTest {
    private static final String CHAIN = "dA/dx = -k*A; dB/dx = k*A - m*B; A(0) = A0; B(0) = 0; ";
    private static final String CLOSED = "A0*k/(m-k)*(exp(-k*x) - exp(-m*x))";
    private static final double[] X =
            IntStream.range(0, 24).mapToDouble(i -> 0.5 + i / 2.0).toArray();

    private static Data noisy(String formula, Map<String, Double> truth, double[] x, long seed) {
        Random random = new Random(seed);
        double[] y = Model.parse(formula).evaluate(Data.of(x, x), truth);
        return Data.of(
                        x,
                        Arrays.stream(y)
                                .map(value -> value + 0.05 * random.nextGaussian())
                                .toArray())
                .withSigmaY(0.05);
    }

    private static Data chain() {
        return noisy(CLOSED, Map.of("A0", 10.0, "k", 0.7, "m", 0.25), X, 1);
    }

    private static Model started(String text) {
        return Model.parse(text).withStart("A0", 10).withStart("k", 0.7).withStart("m", 0.25);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            dA/dx = k*A*(1 - A/5); A(0) = 0.1                  | 5/(1 + 49*exp(-k*x))
            dA/dx = -k*A^2; A(0) = 1e-9                        | 1e-9/(1 + 1e-9*k*x)
            du/dx = v; dv/dx = -k^2*u; u(0) = 1; v(0) = 0; u+2 | cos(k*x) + 2
            dA/dx = -k*A; A(4) = 2                             | 2*exp(-k*(x - 4))
            r := k*cos(x); dA/dx = r; A(0) = 3                 | 3 + k*sin(x)
            dA/dx = if(x > 3.1 and x < 3.11, k, 0); A(0) = 1   | 1 + k*max(0, min(x, 3.11) - 3.1)
            """)
    void solutionsAreThoseInClosedForm(String system, String closed) {
        Random random = new Random(system.hashCode());
        for (int trial = 0; trial < 5; trial++) {
            double[] x = random.doubles(15, 0, 12).toArray();
            Map<String, Double> at = Map.of("k", 0.2 + random.nextDouble());
            double[] found = Model.parse(system).evaluate(Data.of(x, x), at);
            double[] expected = Model.parse(closed).evaluate(Data.of(x, x), at);
            for (int i = 0; i < x.length; i++)
                assertThat(found[i] / expected[i]).isCloseTo(1, within(1e-7));
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void fitsErrorsAndProfilesAreThoseOfTheClosedForm(boolean hasErrorsInX) {
        Data data = hasErrorsInX ? chain().withSigmaX(0.02) : chain();
        Fit found = started(CHAIN + "B").withPrediction(3.3).fit(data);
        Fit expected = started(CLOSED).withPrediction(3.3).fit(data);
        for (String name : List.of("A0", "k", "m", "y(3.3)")) {
            double error = expected.estimate(name).standardError();
            assertThat(found.estimate(name).value())
                    .isCloseTo(expected.estimate(name).value(), within(1e-4 * error));
            assertThat(found.estimate(name).standardError()).isCloseTo(error, withinPercentage(1e-3));
            assertThat(found.profileInterval(name, 0.95).upper())
                    .isCloseTo(expected.profileInterval(name, 0.95).upper(), within(1e-3 * error));
        }
    }

    @Test
    void replicatesAreThoseOfTheClosedFormOnAnyThreads() {
        Fit fit = started(CHAIN + "B").fit(chain());
        Resampling usual = Resampling.parametric().replicates(1000);
        double one = fit.simulate(usual.threads(1)).distribution("k").sd();
        assertThat(fit.simulate(usual.threads(3)).distribution("k").sd()).isEqualTo(one);
        assertThat(started(CLOSED)
                        .fit(chain())
                        .simulate(usual)
                        .distribution("k")
                        .sd())
                .isCloseTo(one, withinPercentage(0.1));
    }

    @Test
    void setsHaveTheirOwnSolutionsAndNeedNoStarts() {
        Data both = Data.joint(List.of(
                noisy("a*exp(-k*x)", Map.of("a", 8.0, "k", 0.3), X, 2),
                noisy("a*exp(-k*x)", Map.of("a", 3.0, "k", 0.3), X, 3)));
        Function<String, Fit> fit = text -> Model.parse(text)
                .withSeparate(List.of("a"), List.of("one", "two"))
                .fit(both);
        for (String name : List.of("a_one", "a_two", "k"))
            assertThat(fit.apply("dA/dx = -k*A; A(0) = a").estimate(name).value())
                    .isCloseTo(fit.apply("a*exp(-k*x)").estimate(name).value(), withinPercentage(1e-4));
    }

    @Test
    void unobservedSpeciesAreGiven() {
        Fit fit = started(CHAIN + "B").fit(chain());
        assertThat(fit.species(Data.of(X, X)).get("A")[1])
                .isCloseTo(
                        fit.estimate("A0").value() * Math.exp(-fit.estimate("k").value()), withinPercentage(1e-5));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            dA/dx = -k*A; dB/dx = 1e7*(A - B); A(0) = 1; B(0) = 0; B | too-stiff
            dA/dx = (1 + k^2)*A^2; A(0) = 10                         | blows-up
            """)
    void whatCannotBeIntegratedGivesNoCurve(String system, String code) {
        assertThat(Model.parse(system).fit(chain()).failureNote().orElseThrow().code())
                .isEqualTo(code);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            dA/dx = -k*A; dB/dx = k*A; A(0) = 1; A  | B has no starting value
            dA/dx = -k*A; A(0) = 1; B(0) = 0; A     | no equation
            dA/dt = -k*A; A(0) = 1                  | no such column
            dA/dx = if(x > lag, -k*A, 0); A(0) = 1  | moves with lag
            dA/dx = if(A > 2, -k*A, 0); A(0) = 9    | moves with a species
            z := x - m; a*exp(-Z)                   | no response uses z
            z := w + 1; w := z; a*z                 | defined by itself
            z := x; z := 2*x; a*z                   | defined twice
            """)
    void faultsAreNamed(String text, String words) {
        assertThatThrownBy(() -> Model.parse(text).fit(chain()))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(words);
    }
}
