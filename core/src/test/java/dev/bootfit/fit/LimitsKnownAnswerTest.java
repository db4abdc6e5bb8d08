package dev.bootfit.fit;

import static dev.bootfit.Fixtures.grid;
import static dev.bootfit.Fixtures.map;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.bootfit.data.Data;
import dev.bootfit.internal.engine.support.Doubles;
import dev.bootfit.resample.Execution;
import dev.bootfit.resample.Posterior;
import dev.bootfit.resample.Resampling;
import dev.bootfit.resample.Simulation;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Limits under serial noise, counts, bounds and ranks, against closed forms; and the forms of data that must change no check. */
class LimitsKnownAnswerTest {
    private static final double Z = 1.959964;
    private static final double[] X = grid(30, 1, 30);
    private static final Model LINE = Model.parse("line"), MEAN = Model.parse("m");

    private static double[] drift(int n, double phi) {
        Random random = new Random(4);
        double[] noise = new double[n];
        for (int i = 0; i < n; i++) noise[i] = random.nextGaussian() + (i == 0 ? 0 : phi * noise[i - 1]);
        return noise;
    }

    private static Data line(double[] x, double[] noise, DoubleUnaryOperator size) {
        return Data.of(
                x,
                IntStream.range(0, x.length)
                        .mapToDouble(i -> 5 + 2 * x[i] + size.applyAsDouble(x[i]) * noise[i])
                        .toArray());
    }

    private static Data inOrder(Data data, Comparator<Integer> order) {
        int[] rows = IntStream.range(0, data.size())
                .boxed()
                .sorted(order)
                .mapToInt(i -> i)
                .toArray();
        return Data.of(Doubles.pick(data.x(), rows), Doubles.pick(data.y(), rows));
    }

    private static double half(Interval limits) {
        return (limits.upper() - limits.lower()) / 2;
    }

    /** The mean of a long series has the variance σ²·(1 + φ)/(1 − φ)/n, where σ² = 1/(1 − φ²). */
    @Test
    void serialNoiseIsAllowedForWhetherOrNotTheFitIsToldOfIt() {
        Data data = Data.of(grid(500, 1, 500), drift(500, 0.6));
        Fit told = MEAN.withNoise(NoiseModel.stated().withEstimated("ar1")).fit(data);
        double phi = told.noiseParameters().get(0).value(),
                s = told.noiseParameters().get(1).value();
        double expected = Z * s * Math.sqrt((1 + phi) / (1 - phi) / 500);
        assertThat(phi).isCloseTo(0.6, within(0.11));
        assertThat(half(told.covarianceInterval("m", 0.95)) / expected).isBetween(1.002, 1.04);
        assertThat(told.recommended("m", 0.95).reasons()).isEmpty();
        Recommendation untold = MEAN.fit(data).recommended("m", 0.95);
        assertThat(half(untold.limits()) / expected).isCloseTo(1, within(0.05));
        assertThat(untold.advice()).contains("the noise drifts", "if the rows are a series", "ar1");
    }

    @Test
    void driftIsFoundInWhateverOrderItLies() {
        Data series = line(grid(80, 1, 80), drift(80, 0.8), x -> 1);
        assertThat(LINE.fit(inOrder(series, Comparator.comparingInt(i -> i * 37 % 80)))
                        .recommended("slope", 0.95)
                        .advice())
                .contains("along x", "sort the rows by x");
        double[] scattered = map(grid(80, 0, 79), i -> i * 37 % 80);
        assertThat(LINE.fit(line(scattered, drift(80, 0.8), x -> 1))
                        .recommended("slope", 0.95)
                        .advice())
                .contains("in the file", "come in groups", "one series in time");
    }

    @Test
    void replicatesThatShareAnErrorAreToldFromThoseThatWereSorted() {
        double[] x = map(grid(60, 0, 59), i -> Math.floor(i / 5));
        double[] own = drift(60, 0);
        Data sound = line(x, own, at -> 1);
        assertThat(LINE.fit(inOrder(
                                sound,
                                Comparator.<Integer>comparingDouble(i -> x[i]).thenComparingDouble(i -> own[i])))
                        .recommended("slope", 0.95)
                        .reasons())
                .isEmpty();
        Data wide = line(X, drift(30, 0), at -> 20);
        assertThat(LINE.fit(inOrder(wide, Comparator.comparingDouble(i -> wide.y()[i])))
                        .recommended("slope", 0.95)
                        .reasons())
                .doesNotContain("serial");
        double[] shared = IntStream.range(0, 60)
                .mapToDouble(i -> own[i] + 2 * Math.pow(-1, x[i]))
                .toArray();
        assertThat(LINE.fit(line(x, shared, at -> 1)).recommended("slope", 0.95).advice())
                .contains("replicates share an error", "the noise model cluster");
    }

    @Test
    void rowsThatAreExactByDefinitionChangeNoCheck() {
        double[] noise = drift(30, 0);
        double[] y =
                IntStream.range(0, 30).mapToDouble(i -> 2 * X[i] + noise[i]).toArray();
        UnaryOperator<double[]> padded = values -> DoubleStream.concat(DoubleStream.of(0, 0, 0), Arrays.stream(values))
                .toArray();
        List<Check> plain = Model.parse("k*x").fit(Data.of(X, y)).checks();
        List<Check> withZeros = Model.parse("k*x")
                .fit(Data.of(padded.apply(X), padded.apply(y)))
                .checks();
        for (int k : new int[] {2, 3})
            assertThat(withZeros.get(k).pValue()).isCloseTo(plain.get(k).pValue(), within(1e-9));
    }

    @Test
    void aSpreadThatChangesWithASecondPredictorIsFound() {
        double[] x = grid(80, 1, 80), z = map(x, i -> i * 37 % 80 / 80), noise = drift(80, 0);
        Data data = Data.of(
                        x,
                        IntStream.range(0, 80)
                                .mapToDouble(i -> 100 + x[i] + z[i] + Math.exp(3 * z[i]) * noise[i] / 9)
                                .toArray())
                .withPredictor("z", z);
        assertThat(Model.parse("a + b*x + c*z").fit(data).checks().get(1).note())
                .contains("changes with a predictor");
    }

    @Test
    void countsThatAreFittedAsReadingsAreToldOfTheirLikelihood() {
        double[] x = grid(90, 0, 6), noise = drift(90, 0);
        double[] y = IntStream.range(0, 90)
                .mapToDouble(i ->
                        Math.rint(5 + 400 * Math.exp(-x[i]) + noise[i] * Math.sqrt(5 + 400 * Math.exp(-x[i]))))
                .toArray();
        assertThat(Model.parse("a*exp(-k*x) + c")
                        .fit(Data.of(x, y))
                        .recommended("a", 0.95)
                        .advice())
                .contains("if y are counts", "poisson");
    }

    /** With σ in proportion to the curve, the mean is unbiased; weights from y give Σ(1/y)/Σ(1/y²). */
    @Test
    void weightsFromTheReadingsAreMovedToTheCurve() {
        double[] y = map(drift(200, 0), z -> 10 + 2 * z);
        Recommendation found = MEAN.withNoise(NoiseModel.stated().withSigmaY("20%"))
                .fit(Data.of(grid(200, 1, 200), y))
                .recommended("m", 0.95);
        double mean = Arrays.stream(y).average().orElseThrow();
        assertThat(found.reasons()).containsExactly("bias");
        assertThat(found.advice()).contains("write fit in place of y");
        assertThat(found.limits().upper()).isCloseTo(mean * (1 + Z * 0.2 / Math.sqrt(200)), within(1e-5));
        assertThat(found.allowed().lower()).isCloseTo(mean * (1 - Z * 0.2 / Math.sqrt(200)), within(1e-5));
    }

    /** From SciPy's theilslopes. */
    @Test
    void ranksGiveSensLimits() {
        Fit fit = LINE.fit(line(X, map(X, x -> Math.sin(x * x)), x -> Math.sqrt(2)), Estimator.named("theil-sen"));
        for (Interval limits : List.of(
                fit.rankInterval("slope", 0.95), fit.recommended("slope", 0.95).limits())) {
            assertThat(limits.lower()).isCloseTo(1.95997679, within(1e-3));
            assertThat(limits.upper()).isCloseTo(2.04159185, within(1e-3));
        }
        assertThat(fit.recommended("slope", 0.95).basis()).isEqualTo("rank");
    }

    @Test
    void limitsStopAtABoundAndThePosteriorIsHalfOfANormalOne() {
        Fit fit = MEAN.withBounds("m", 0, 100)
                .fit(Data.of(grid(4, 1, 4), new double[] {1, -1, 1, -0.9999}).withSigmaY(2));
        assertThat(fit.covarianceInterval("m", 0.95).lower()).isZero();
        assertThat(fit.covarianceInterval("m", 0.95).note()).contains("bound");
        assertThat(fit.covarianceInterval("m", 0.95).upper()).isCloseTo(Z, within(1e-4));
        Interval credible =
                Posterior.of(fit, 40_000, 1, Execution.parallel().threads(1)).interval("m", 0.8);
        // The normal quantiles at 0.55 and 0.95.
        assertThat(credible.lower()).isCloseTo(0.125661, within(0.02));
        assertThat(credible.upper()).isCloseTo(1.644854, within(0.06));
    }

    /** On a line with an estimated σ, Δχ² at the truth follows F(1, 8), whose 95 % point is 5.3177. */
    @Test
    void theSimulatedThresholdOfALineIsFishers() {
        Simulation runs = LINE.fit(line(grid(10, 1, 10), drift(10, 0), x -> 3))
                .simulate(Resampling.parametric().replicates(20_000).threads(1));
        double[] threshold = runs.profileThreshold("slope", 0.95);
        assertThat(threshold[0]).isCloseTo(5.3177, within(0.3));
    }

    /** The mean of five readings has Student's t on 4 degrees of freedom, 2.776445. */
    @Test
    void yourOwnErrorIsTheErrorOfYourOwnEstimator() {
        Fit fit = MEAN.fit(
                Data.of(grid(5, 1, 5), grid(5, 1, 5)),
                Estimator.defined("mine", "m=mean(y)").withError("m", "sd(y)/sqrt(n)"));
        double error = Math.sqrt(0.5);
        assertThat(fit.estimate("m").standardError()).isCloseTo(error, within(1e-12));
        for (Interval limits : List.of(
                fit.covarianceInterval("m", 0.95),
                fit.ownError("m", 0.95).orElseThrow().limits())) {
            assertThat(limits.lower()).isCloseTo(3 - 2.776445 * error, within(1e-5));
            assertThat(limits.upper()).isCloseTo(3 + 2.776445 * error, within(1e-5));
        }
    }

    /** The mean of y is 1 with an error of 1, so w² lies from 0 to 1 + 1.96. */
    @Test
    void theLimitsOfAParameterWithNoSignEndAtZero() {
        Interval limits = Model.parse("w^2")
                .withStart("w", 1)
                .fit(Data.of(grid(4, 1, 4), new double[] {0, 2, 0, 2}).withSigmaY(2))
                .profileInterval("w", 0.95);
        assertThat(limits.lower()).isZero();
        assertThat(limits.upper()).isCloseTo(Math.sqrt(1 + Z), within(1e-3));
    }

    @Test
    void aQuantityOfManyDecadesHasTheLimitsOfItsExponent() {
        Interval limits = MEAN.withDerived("big", "-exp(m)")
                .fit(Data.of(grid(4, 1, 4), new double[] {200, 202, 200, 202}).withSigmaY(2))
                .profileInterval("big", 0.95);
        assertThat(Math.log(-limits.lower())).isCloseTo(201 + Z, within(1e-3));
        assertThat(Math.log(-limits.upper())).isCloseTo(201 - Z, within(1e-3));
    }
}
