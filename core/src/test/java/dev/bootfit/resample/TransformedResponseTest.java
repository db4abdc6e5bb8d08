package dev.bootfit.resample;

import static dev.bootfit.Fixtures.grid;
import static dev.bootfit.Fixtures.map;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.bootfit.data.Data;
import dev.bootfit.fit.Fit;
import dev.bootfit.fit.Model;
import dev.bootfit.fit.NoiseModel;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TransformedResponseTest {
    private static final int N = 100;
    private static final double[] X = grid(N, 0, 1);

    /** To second order, weights w(t) shift a mean by σ²·w′/w·(1 − 1/n). With σ = s·|g′(y)| that is −2·σ·σ′. */
    @ParameterizedTest
    @CsvSource({
        "log(y), 10, 1, 0.02",
        "sqrt(y), 100, 10, 0.05",
        "1/y, 2, 0.1, -0.005",
        "log(y/(1-y)), 0.2, 0.016, 0.012",
        "y^2, 10, 0.5, -1"
    })
    void everyReplicateTakesTheSlopeAtItsOwnResponse(String left, double y, double sigma, double shift) {
        Fit fit = Model.parse(left + " = c").fit(Data.of(X, map(X, x -> y)).withSigmaY(sigma));
        Distribution found =
                fit.simulate(Resampling.parametric().replicates(4000)).distribution("c");
        assertThat(found.bias())
                .isCloseTo(shift * (1 - 1.0 / N), within(3.5 * found.sd() / Math.sqrt(4000) + 0.03 * Math.abs(shift)));
    }

    @Test
    void aShareOfTheValueIsConstantUnderALogarithm() {
        Data data = Data.of(X, map(X, x -> Math.exp(3 * x)));
        Model model = Model.parse("log(y) = a + b*x");
        for (Fit fit : List.of(
                model.withNoise(NoiseModel.stated().withSigmaY("20%")).fit(data),
                model.fit(data.withSigmaY(map(data.y(), y -> 0.2 * y))))) {
            Distribution found =
                    fit.simulate(Resampling.parametric().replicates(4000)).distribution("a");
            assertThat(found.bias()).isCloseTo(0, within(3.5 * found.sd() / Math.sqrt(4000)));
        }
    }

    @Test
    void aColumnOfUncertaintiesStaysOutOfTheData() {
        Data data = Data.of(X, map(X, x -> 10)).withSigmaY(map(X, x -> 1 + x));
        Fit fit = Model.parse("log(y) = c").fit(data);
        assertThat(fit.data().predictors()).containsExactly("x");
        assertThat(fit.data().sigmaY().orElseThrow()).containsExactly(map(X, x -> (1 + x) / 10), within(1e-12));
        assertThat(fit.simulate(Resampling.parametric().replicates(2000))
                        .distribution("c")
                        .bias())
                .isGreaterThan(0.02);
    }

    @Test
    void fitIsTheFittedResponse() {
        Fit fit = Model.parse("log(y) = c")
                .withNoise(NoiseModel.stated().withSigmaY("sqrt(fit)"))
                .fit(Data.of(new double[] {1, 2}, new double[] {25, 400}));
        assertThat(fit.estimate("c").value()).isCloseTo(Math.log(100), within(1e-6));
        assertThat(fit.estimate("c").standardError()).isCloseTo(0.1 / Math.sqrt(2), within(1e-6));
    }

    @Test
    void fitIsRefusedWhereTheLeftSideCannotBeSolved() {
        Model model =
                Model.parse("y + log(y) = c").withNoise(NoiseModel.stated().withSigmaY("sqrt(fit)"));
        assertThatThrownBy(() -> model.fit(Data.of(X, map(X, x -> 1 + x))))
                .hasMessageContaining("cannot be solved for the response");
    }
}
