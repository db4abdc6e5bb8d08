package dev.bootfit.resample;

import static dev.bootfit.Fixtures.array;
import static dev.bootfit.Fixtures.grid;
import static dev.bootfit.Fixtures.noisy;
import static dev.bootfit.Fixtures.values;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.bootfit.data.Data;
import dev.bootfit.fit.Estimator;
import dev.bootfit.fit.Fit;
import dev.bootfit.fit.Model;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RobustTest {
    /** From SciPy's theilslopes, and from the definitions written out in NumPy. */
    @ParameterizedTest
    @CsvSource({
        "theil-sen, 0.2583333333333333, 0.9416666666666667",
        "passing-bablok, -0.13571428571428523, 1.0392857142857141",
        "huber, 0.28582414599557115, 0.9515880960655163"
    })
    void estimatesAgreeWithOtherPrograms(String name, double intercept, double slope) {
        Data data = Data.of(grid(9, 1, 9), array(1.2, 1.9, 3.3, 3.8, 9, 6.1, 6.8, 8.4, 2));
        assertThat(values(Model.parse("line").fit(data, Estimator.named(name))))
                .containsExactly(array(intercept, slope), within(1e-8));
    }

    @ParameterizedTest
    @CsvSource({
        "line,theil-sen,25",
        "line,passing-bablok,25",
        "line,huber,25",
        "exp,huber,25",
        "exp,huber,12",
        "poly:3,huber,60"
    })
    void lanesAgreeWithTheCarefulSolver(String model, String name, int points) {
        Fit fit = Model.parse(model).fit(noisy(grid(points, 1, 9), x -> 3 + x, 0.5, 1), Estimator.named(name));
        for (String scheme : List.of("parametric", "cases", "wild"))
            TwoSolvers.check(fit, Resampling.named(scheme).replicates(100));
    }

    /**
     * These replicates of a made-up decay with two outliers each have two solutions. The values are those of the first release, which did
     * nothing but reweight.
     */
    @ParameterizedTest
    @CsvSource({"residuals, 47486, 0.612129", "cases, 1957, 0.448971", "cases, 40864, 0.497235"})
    void ofTwoSolutionsHuberTakesThatOfReweighting(String scheme, int index, double rate) {
        Data data = Data.of(
                grid(24, 0, 23 * 0.4375),
                array(
                        112.7, 91.1, 72.4, 86.7, 51.2, 43.3, 38.3, 29.3, 29.5, 21.9, 21.0, 20.9, 6.7, 14.5, 18.3, 14.6,
                        11.2, 12.6, 10.3, 12.5, 8.6, 12.0, 7.3, 12.9));
        Fit fit = Model.parse("a*exp(-k*x)+c").fit(data, Estimator.named("huber"));
        Simulation runs = fit.simulate(Resampling.named(scheme).seed(5).replicates(index + 1));
        assertThat(runs.samples("k")[index]).isCloseTo(rate, within(5e-5));
    }
}
