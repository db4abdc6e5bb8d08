package dev.bootfit.resample;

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

import dev.bootfit.Reference;
import dev.bootfit.data.Data;
import dev.bootfit.fit.Estimate;
import dev.bootfit.fit.Estimator;
import dev.bootfit.fit.Fit;
import dev.bootfit.fit.Interval;
import dev.bootfit.fit.Model;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HarderFitsTest {
    private static final Model LINE = Model.parse("line");
    private static final Model DECAY = Model.parse("a*exp(-k*x)+c");
    private static final Execution ALL = Execution.parallel();

    private static void checkSimulatedSpread(Fit fit, String name) {
        Distribution simulated = fit.simulate(Resampling.parametric()).distribution(name);
        assertThat(simulated.sd()).isCloseTo(fit.estimate(name).standardError(), within(4 * simulated.sdMcse()));
    }

    @ParameterizedTest
    @CsvSource({"poisson,3", "neyman,2", "pearson,3.535534"})
    void theMeanOfLowCounts(String name, double expected) {
        assertThat(values(Model.parse("c").fit(A, Estimator.named(name))))
                .containsExactly(array(expected), within(1e-6));
        Fit withEmptyBins =
                Model.parse("exp").fit(Data.of(grid(8, 0, 7), array(19, 9, 7, 2, 3, 0, 1, 0)), Estimator.named(name));
        TwoSolvers.check(withEmptyBins, Resampling.parametric().replicates(200));
    }

    @Test
    void countsAreDrawnAsPoissonAndGiveASimulatedPValue() {
        checkSimulatedSpread(Model.parse("c").fit(A, Estimator.named("poisson")), "c");
        Fit many = Model.parse("c").fit(Data.of(A.x(), array(1000, 1040, 970, 1020)), Estimator.named("poisson"));
        double[] p = many.simulate(Resampling.parametric()).goodnessOfFit();
        assertThat(p[0]).isCloseTo(many.pValue(), within(4 * p[1]));
    }

    @ParameterizedTest
    @ValueSource(strings = {"poisson", "neyman"})
    void silverDecay(String name) {
        Reference reference = Reference.open("counts/silver_decay");
        Fit fit = reference.model("start").fit(reference.data(), Estimator.named(name));
        reference.check(name, "chi2", fit.chiSquare());
        if (name.equals("poisson")) reference.check(name, "deviance", fit.deviance());
        for (Estimate b : fit.parameters()) {
            reference.check(name, "estimate." + b.name(), b.value());
            reference.check(name, "sd." + b.name(), b.standardError());
            if (name.equals("neyman")) continue;
            reference.check(
                    name,
                    "profile_delta1." + b.name() + ".low",
                    fit.profileIntervalAt(b.name(), 1).lower());
            reference.check(
                    name,
                    "profile_delta1." + b.name() + ".high",
                    fit.profileIntervalAt(b.name(), 1).upper());
        }
    }

    @Test
    void tiesAndConstraints() {
        assertThat(LINE.withTied("intercept", "-slope").fit(A).estimate("slope").value())
                .isCloseTo(25.0 / 14, within(1e-12));
        Fit fit = Model.parse("c").withConstraint("c", 5, 0.5).fit(A.withSigmaY(1));
        assertThat(array(fit.estimate("c").value(), fit.estimate("c").standardError()))
                .containsExactly(array(4, Math.sqrt(0.125)), within(1e-12));
        checkSimulatedSpread(fit, "c");
    }

    /** The two values of D'Agostini (1994), which a covariance built from the data pulls down to 7.87. */
    @Test
    void aCommonScaleDoesNotPullTheFitDown() {
        Fit fit = Model.parse("c")
                .withCommonScale(0.1)
                .fit(Data.of(array(1, 2), array(8, 8.5)).withSigmaY(array(0.16, 0.17)));
        assertThat(fit.estimate("c").value()).isCloseTo(8.234862, within(1e-6));
        assertThat(fit.estimate("c").standardError()).isCloseTo(Math.hypot(0.8234862, 0.116512), within(1e-5));
    }

    @Test
    void aFullCovarianceAgreesWithTheCommonOffsetThatItHolds() {
        double[][] matrix = new double[12][12];
        for (int i = 0; i < 144; i++) matrix[i / 12][i % 12] = 9 + (i / 12 == i % 12 ? 4 : 0);
        Fit full = Model.parse("exp").fit(decay(12).withCovariance(matrix));
        Fit offset = Model.parse("exp").withCommonOffset(3).fit(decay(12));
        assertThat(values(full)).containsExactly(Arrays.copyOf(values(offset), 2), within(1e-7));
        assertThat(errors(full)).containsExactly(Arrays.copyOf(errors(offset), 2), within(1e-7));
        checkSimulatedSpread(LINE.fit(decay(12).withCovariance(matrix)), "intercept");
    }

    @Test
    void jointSetsShareParameters() {
        Data both =
                Data.joint(List.of(A, Data.of(A.x(), array(10, 12, 14, 16)))).withSigmaY(1);
        Fit fit = Model.joint(List.of("a+m*x", "b+m*x")).fit(both);
        assertThat(array(fit.estimate("m").value(), fit.estimate("m").standardError()))
                .containsExactly(array(1.7, Math.sqrt(0.1)), within(1e-12));
    }

    @Test
    void aBatchAgreesWithSingleFits() {
        double[][] y = IntStream.range(0, 300)
                .mapToObj(i -> noisy(grid(20, 0, 10), x -> (80 + i / 5.0) * Math.exp(-0.4 * x), 2, i)
                        .y())
                .toArray(double[][]::new);
        Batch batch = Batch.of(DECAY.fit(decay(20)), y, ALL);
        Estimate last =
                DECAY.fit(Data.of(grid(20, 0, 10), y[299]).withSigmaY(2)).estimate("k");
        assertThat(array(batch.values("k")[299], batch.standardErrors("k")[299]))
                .containsExactly(array(last.value(), last.standardError()), within(1e-3 * last.standardError()));
    }

    @ParameterizedTest
    @ValueSource(strings = {"multistart", "anneal", "evolve"})
    void searchesFindAFrequencyFromAPoorStartAndItsRivals(String search) {
        Model model = Model.parse("a*sin(w*x+p)")
                .withStart("a", 1)
                .withStart("w", 1)
                .withStart("p", 0)
                .withBounds("w", 0, 10);
        Estimator estimator = Estimator.auto().withSearch(search, 1);
        assertThat(model.fit(noisy(grid(40, 0, 10), x -> 2 * Math.sin(7.3 * x), 0.3, 1), estimator)
                        .estimate("w")
                        .value())
                .isCloseTo(7.3, within(0.05));
        assertThat(model.fit(noisy(grid(40, 0, 10), x -> 0, 0.3, 1), estimator).rivals())
                .isNotEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"gauss-newton", "newton", "gradient", "grid"})
    void everyMinimiserReachesTheSameMinimumDownhill(String minimiser) {
        Fit fit = DECAY.withStart("a", 50)
                .withStart("k", 1)
                .withStart("c", 0)
                .fit(decay(30), Estimator.auto().withMinimiser(minimiser));
        assertThat(values(fit)).containsExactly(values(DECAY.fit(decay(30))), within(1e-6));
        List<Double> losses =
                fit.trace().stream().map(step -> step.get("(chi2)")).toList();
        assertThat(losses).hasSizeGreaterThan(3).isSortedAccordingTo(Comparator.reverseOrder());
        assertThat(losses.get(losses.size() - 1)).isCloseTo(fit.chiSquare(), within(1e-6));
    }

    @Test
    void theLikelihoodRatioOfLinearModelsIsTheTTest() {
        LikelihoodRatio test = LikelihoodRatio.of(Model.parse("c").fit(A), LINE.fit(A), 50_000, 1, ALL)
                .orElseThrow();
        assertThat(test.pValue()).isCloseTo(1 - Math.sqrt(0.7), within(4 * test.mcse()));
        assertThat(LikelihoodRatio.of(Model.parse("a*x^2").fit(A), LINE.fit(A), 100, 1, ALL))
                .isEmpty();
    }

    @Test
    void thePosteriorOfALineIsExact() {
        Data eight = noisy(grid(8, 1, 8), x -> x, 1, 1);
        for (Fit fit : List.of(LINE.fit(eight), LINE.fit(Data.of(eight.x(), eight.y())))) {
            Interval credible = Posterior.of(fit, 100_000, 1, ALL).interval("slope", 0.95);
            assertThat(credible.upper())
                    .isCloseTo(fit.covarianceInterval("slope", 0.95).upper(), within(4 * credible.upperMcse()));
        }
    }

    @Test
    void aNonlinearPosteriorAgreesWithQuadratureOrIsWithheld() {
        Data data = noisy(grid(8, 1, 12), x -> 10 * x / (3 + x), 0.5, 1);
        Interval credible = Posterior.of(
                        Model.parse("V*x/(K+x)").withBounds("K", 0, 30).fit(data), 200_000, 1, ALL)
                .interval("K", 0.9);
        double[] x = data.x();
        double[] y = data.y();
        double[] k = grid(3001, 0, 30);
        double[] mass = map(
                k,
                at -> Arrays.stream(grid(600, 0, 40))
                        .map(v -> Math.exp(-2
                                * IntStream.range(0, 8)
                                        .mapToDouble(i -> Math.pow(y[i] - v * x[i] / (at + x[i]), 2))
                                        .sum()))
                        .sum());
        double below = IntStream.range(0, k.length)
                .filter(i -> k[i] < credible.upper())
                .mapToDouble(i -> mass[i])
                .sum();
        assertThat(below / Arrays.stream(mass).sum()).isCloseTo(0.95, within(0.005));
        Fit open = Model.parse("V*x/(K+x)")
                .fit(Data.of(A.x(), array(1, 1.9, 2.9, 3.7)).withSigmaY(0.2));
        assertThat(Posterior.of(open, 30_000, 1, ALL).interval("K", 0.95).note())
                .startsWith("withheld");
    }
}
