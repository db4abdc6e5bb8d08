package dev.bootfit.study;

import static dev.bootfit.Fixtures.array;
import static dev.bootfit.Fixtures.grid;
import static dev.bootfit.Fixtures.map;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.bootfit.data.Data;
import dev.bootfit.fit.Estimator;
import dev.bootfit.fit.Model;
import dev.bootfit.internal.engine.summary.StoredRanks;
import dev.bootfit.internal.simulate.scoring.StudyColumns;
import dev.bootfit.resample.Checkpoint;
import dev.bootfit.resample.Execution;
import dev.bootfit.resample.IntervalKind;
import dev.bootfit.resample.Noise;
import dev.bootfit.resample.Resampling;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoublePredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.ChiSquaredDistribution;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.stat.correlation.PearsonsCorrelation;
import org.junit.jupiter.api.Test;

/** The measures of a study against the formulas of Morris, White and Crowther (2019), on the data sets that it drew. */
class StudyKnownAnswerTest {
    private static final int N = 999;
    private static final Data FOUR = Data.of(array(1, 2, 3, 4), array(1, 3, 2, 6));
    private static final Experiment MEAN = Experiment.of(Model.parse("c"), FOUR.withSigmaY(2))
            .truth(Map.of("c", 1.5))
            .repetitions(N);
    private static final Execution SERIAL = Execution.parallel().threads(1);

    /** Every estimator gets the same data sets, so one of our own can collect them. */
    private static List<double[]> dataSets(Experiment experiment) {
        List<double[]> seen = new ArrayList<>();
        experiment
                .estimators(List.of(Estimator.of("spy", data -> {
                    seen.add(data.y());
                    return Map.of("c", 0.0);
                })))
                .run(SERIAL);
        return seen;
    }

    private static double[] errors(Experiment experiment, ToDoubleFunction<double[]> estimate) {
        return dataSets(experiment).stream()
                .mapToDouble(y -> estimate.applyAsDouble(y) - 1.5)
                .toArray();
    }

    private static void check(Measure got, double value, double mcse) {
        assertThat(array(got.value(), got.mcse())).containsExactly(array(value, mcse), within(1e-7));
    }

    private static void checkShare(Measure got, double[] errors, DoublePredicate counts) {
        double share = (double) Arrays.stream(errors).filter(counts).count() / N;
        check(got, share, Math.sqrt(share * (1 - share) / N));
    }

    private static double sd(double[] values) {
        return Math.sqrt(StatUtils.variance(values));
    }

    @Test
    void oneEstimatorWithUnderstatedUncertainties() {
        Experiment experiment = MEAN.trueUncertainties(FOUR.withSigmaY(3)).noise(Noise.parse("lognormal(0.3)"));
        double[] e = errors(experiment, StatUtils::mean);
        Findings found = experiment.run(SERIAL);
        Performance c = found.of("wls", "c");
        double bias = StatUtils.mean(e);
        double[] squares = map(e, v -> v * v);
        double rmse = Math.sqrt(StatUtils.mean(squares));
        double kurtosis =
                StatUtils.mean(map(e, v -> Math.pow(v - bias, 4))) / Math.pow(StatUtils.populationVariance(e), 2);
        double relative = Math.sqrt((kurtosis - 1) / (4 * N));
        check(c.measure("bias"), bias, sd(e) / Math.sqrt(N));
        check(c.measure("pullMean"), bias, sd(e) / Math.sqrt(N));
        check(c.measure("empiricalSe"), sd(e), sd(e) * relative);
        check(c.measure("rmse"), rmse, Math.sqrt(StatUtils.populationVariance(squares) / N) / (2 * rmse));
        check(c.measure("modelSe"), 1, 0);
        check(c.measure("modelSeRelativeError"), 1 / sd(e) - 1, relative / sd(e));
        assertThat(array(
                        c.truth(),
                        c.measure("medianBias").value(),
                        c.measure("spread").value()))
                .containsExactly(
                        array(
                                1.5,
                                StatUtils.percentile(e, 50),
                                (StatUtils.percentile(e, 84.1344746) - StatUtils.percentile(e, 15.8655254)) / 2),
                        within(1e-6));
        double z = 1.959963985;
        Map<String, Measure> covariance = c.intervals().get(IntervalKind.COVARIANCE);
        for (Map<String, Measure> kind : c.intervals().values()) {
            checkShare(kind.get("coverage"), e, v -> Math.abs(v) <= z);
            checkShare(kind.get("missLow"), e, v -> v < -z);
            checkShare(kind.get("missHigh"), e, v -> v > z);
            check(kind.get("medianWidth"), 2 * z, 0);
        }
        checkShare(covariance.get("biasEliminatedCoverage"), e, v -> Math.abs(v - bias) <= z);
        checkShare(covariance.get("excludesZero"), e, v -> Math.abs(v + 1.5) > z);
        double[] chi = dataSets(experiment).stream()
                .mapToDouble(y -> StatUtils.populationVariance(y))
                .toArray();
        check(found.chiSquare("wls").get("mean"), StatUtils.mean(chi), sd(chi) / Math.sqrt(N));
        check(found.chiSquare("wls").get("expectedSd"), Math.sqrt(6), 0);
        checkShare(
                found.chiSquare("wls").get("rejectedAt5Percent"),
                chi,
                v -> v > new ChiSquaredDistribution(3).inverseCumulativeProbability(0.95));
        assertThat(found.verdicts())
                .singleElement()
                .asString()
                .matches(
                        "The 95 % covariance interval for c covers (79|8\\d).\\d %; the profile interval covers [\\d.]+ %. None of these has the stated coverage.");
    }

    /** The logarithm has no fit where a y is negative. */
    @Test
    void aFailedFitCoversNothing() {
        Experiment experiment = MEAN.trueUncertainties(FOUR.withSigmaY(1));
        double[] least = errors(experiment, StatUtils::min);
        Findings found = experiment
                .estimators(List.of(Estimator.named("log-linear")))
                .level(0.9999999)
                .run(SERIAL);
        Performance c = found.of("log-linear", "c");
        assertThat(found.failed("log-linear"))
                .isEqualTo(Arrays.stream(least).filter(v -> v < -1.5).count())
                .isGreaterThan(150);
        checkShare(c.coverage(IntervalKind.COVARIANCE), least, v -> v > -1.5);
        checkShare(c.intervals().get(IntervalKind.COVARIANCE).get("withheld"), least, v -> v < -1.5);
        assertThat(found.verdicts().get(0)).contains("and is not given in 2");
    }

    @Test
    void estimatorsAreComparedInPairs() {
        double[] mean = errors(MEAN, StatUtils::mean);
        double[] first = errors(MEAN, y -> y[0]);
        Findings found = MEAN.estimators(List.of(
                        Estimator.named("wls"),
                        Estimator.of("first", data -> Map.of("c", data.y()[0])),
                        Estimator.named("ols")))
                .run(SERIAL);
        double gain = StatUtils.variance(mean) / StatUtils.variance(first);
        double r = new PearsonsCorrelation().correlation(mean, first);
        Performance c = found.of("first", "c");
        check(c.measure("relativePrecision"), gain - 1, 2 * gain * Math.sqrt((1 - r * r) / (N - 1)));
        assertThat(c.measure("cappedMae").value()).isCloseTo(StatUtils.mean(map(first, Math::abs)), within(1e-9));
        assertThat(c.measure("cappedRmse").value()).isCloseTo(Math.sqrt(StatUtils.sumSq(first) / N), within(1e-9));
        double[] margins = IntStream.range(0, N)
                .mapToDouble(i -> first[i] * first[i] - mean[i] * mean[i])
                .toArray();
        assertThat(found.differences()).extracting(Findings.Difference::isReal).containsExactly(true, false, true);
        assertThat(found.differences().get(2).worse()).isEqualTo("first");
        check(found.differences().get(0).margin(), StatUtils.mean(margins), sd(margins) / Math.sqrt(N));
        assertThat(found.verdicts().get(0))
                .matches("For c, (wls|ols) cannot be told from (wls|ols), which beats first.");
    }

    /** The cap is five times the 68 % error, which is 1 here. */
    @Test
    void aFailureScoresTheCapAndIsDroppedForAll() {
        double[] mean = errors(MEAN, StatUtils::mean);
        Findings found = MEAN.estimators(List.of(
                        Estimator.named("wls"),
                        Estimator.of("never", data -> StatUtils.mean(data.y()) > 1.5 ? Map.of() : Map.of("c", 1.5))))
                .run(SERIAL);
        assertThat(found.of("never", "c").measure("cappedMae").value()).isCloseTo(2.5, within(0.5));
        assertThat(found.of("wls", "c").measure("bias").value())
                .isCloseTo(Arrays.stream(mean).filter(v -> v <= 0).average().orElseThrow(), within(1e-9));
    }

    @Test
    void theTruthAndItsNoiseComeFromTheDataUnlessGiven() {
        Experiment line = Experiment.of(Model.parse("line"), FOUR).repetitions(4000);
        Performance slope = line.run(SERIAL).of("ols", "slope");
        assertThat(slope.truth()).isCloseTo(1.4, within(1e-12));
        assertThat(slope.measure("empiricalSe").value()).isCloseTo(Math.sqrt(2.1 / 5), within(0.03));
        assertThat(line.truth(Map.of("intercept", 0.0))
                        .run(SERIAL)
                        .of("ols", "slope")
                        .truth())
                .isCloseTo(37 / 30.0, within(1e-12));
        Performance counts = Experiment.of(Model.parse("c"), FOUR)
                .truth(Map.of("c", 100.0))
                .estimators(List.of(Estimator.named("poisson")))
                .repetitions(4000)
                .run(SERIAL)
                .of("poisson", "c");
        assertThat(counts.measure("empiricalSe").value()).isCloseTo(5, within(0.23));
        Performance ratio = Experiment.of(
                        Model.parse("ratio"), FOUR.withSigmaX(0.02).withSigmaY(0.03))
                .truth(Map.of("k", 2.0))
                .repetitions(N)
                .run(SERIAL)
                .of("york", "k");
        assertThat(ratio.measure("propagatedSe").value()).isCloseTo(0.05 / Math.sqrt(30), within(1e-4));
        assertThatThrownBy(() -> Experiment.of(Model.parse("c").withBounds("c", 0, 1), FOUR.withSigmaY(1))
                        .truth(Map.of("c", 2.0))
                        .check())
                .hasMessageContaining("outside its bounds");
        assertThatThrownBy(() -> MEAN.estimators(List.of(Estimator.auto(), Estimator.named("wls")))
                        .check())
                .hasMessageContaining("auto is one of");
        assertThatThrownBy(() -> MEAN.intervals(List.of(IntervalKind.BCA))
                        .nested(Resampling.named("jackknife"), 10)
                        .check())
                .hasMessageContaining("normal limits only");
    }

    @Test
    void nestedLimitsHaveTheWidthOfTheory() {
        List<IntervalKind> kinds =
                List.of(IntervalKind.PERCENTILE, IntervalKind.STUDENTIZED, IntervalKind.CALIBRATED_PROFILE);
        Findings found = MEAN.intervals(kinds)
                .nested(Resampling.parametric(), 199)
                .level(0.8)
                .seed(3)
                .run(SERIAL);
        for (IntervalKind kind : kinds) {
            assertThat(found.of("wls", "c").coverage(kind).value()).isCloseTo(0.8, within(0.05));
            assertThat(found.of("wls", "c")
                            .intervals()
                            .get(kind)
                            .get("medianWidth")
                            .value())
                    .isCloseTo(2 * 1.2816, within(0.06));
        }
        assertThat(found.verdicts().get(0)).startsWith("The 80 % percentile").doesNotContain("Quote", "None");
    }

    @Test
    void theVerdictSaysWhereALimitMisses() {
        Findings found = Experiment.of(Model.parse("c").withDerived("e", "exp(c)"), FOUR.withSigmaY(2))
                .truth(Map.of("c", 0.0))
                .repetitions(N)
                .run(SERIAL);
        assertThat(found.verdicts().get(1)).contains("always missing low").endsWith("Quote the profile interval.");
    }

    /** None of these changes shows in the first repetitions, so only the definition can tell the studies apart. */
    @Test
    void aCheckpointOfOneStudyIsNotTakenForAnother() {
        Set<String> keys = new HashSet<>();
        Execution saving = SERIAL.checkpoint(new Checkpoint() {
            @Override
            public Optional<byte[]> load(String key) {
                keys.add(key);
                return Optional.empty();
            }

            @Override
            public void save(String key, byte[] state) {}

            @Override
            public boolean isDue() {
                return false;
            }
        });
        for (double bound : array(-50, -50, -60))
            Experiment.of(Model.parse("c").withBounds("c", bound, 70), FOUR.withSigmaY(2))
                    .truth(Map.of("c", 1.5))
                    .intervals(List.of(IntervalKind.COVARIANCE))
                    .repetitions(300)
                    .run(saving);
        assertThat(keys).hasSize(2);
    }

    /** On the numbers 1 to 999 the two quantiles are multinomial counts, whose difference has the variance N·2t·(1 − 2t). */
    @Test
    void theErrorOfTheSpread() {
        double outside = 0.31731050786;
        check(
                Measure.spread(new StoredRanks(grid(N, 1, N), N)),
                500 * (1 - outside),
                Math.sqrt(N * outside * (1 - outside)) / 2);
    }

    @Test
    void noTwoFiguresShareAColumn() {
        StudyColumns columns = new StudyColumns(4, 3, 1, false, false, false, false);
        List<Integer> all = new ArrayList<>();
        for (int e = 0; e < 4; e++) {
            all.add(columns.loss(e));
            for (int q = 0; q < 3; q++) {
                StudyColumns.OfQuantity own = columns.of(e, q);
                StudyColumns.OfInterval limits = own.interval(0);
                all.addAll(List.of(
                        own.error(),
                        own.variance(),
                        own.propagated(),
                        own.pull(),
                        own.capped(1),
                        own.capped(2),
                        own.product(),
                        limits.miss(),
                        limits.lower(),
                        limits.upper(),
                        limits.width()));
                for (int earlier = 0; earlier < e; earlier++)
                    all.addAll(List.of(columns.difference(e, earlier, q, 1), columns.difference(e, earlier, q, 2)));
            }
        }
        assertThat(all)
                .containsExactlyInAnyOrderElementsOf(
                        IntStream.range(0, all.size()).boxed().toList());
    }

    @Test
    void scaledErrorsScaleTheTrueNoiseUnlessThatIsGiven() {
        Experiment scaled = Experiment.of(Model.parse("line").withFixed("intercept", 0), FOUR.withSigmaY(9))
                .estimators(List.of(Estimator.auto().withScaledErrors()))
                .repetitions(N);
        Findings found = scaled.run(SERIAL);
        assertThat(found.quantities()).containsExactly("slope");
        assertThat(found.of("wls", "slope").measure("empiricalSe").value())
                .isCloseTo(Math.sqrt((50 - 37 * 37 / 30.0) / 3 / 30), within(0.02));
        assertThat(scaled.trueUncertainties(FOUR.withSigmaY(3))
                        .run(SERIAL)
                        .of("wls", "slope")
                        .measure("empiricalSe")
                        .value())
                .isCloseTo(3 / Math.sqrt(30), within(0.05));
        assertThatThrownBy(() -> MEAN.truth(Map.of("d", 1.0)).check()).hasMessageContaining("not a parameter");
    }

    /** The reciprocal of a normal estimate has no moments, so it is ranked by its absolute error. */
    @Test
    void heavyTailsAreRecognised() {
        Findings found = Experiment.of(Model.parse("c").withDerived("r", "1/c"), FOUR.withSigmaY(2))
                .truth(Map.of("c", 1.5))
                .estimators(List.of(Estimator.named("wls"), Estimator.of("first", data -> Map.of("c", data.y()[0]))))
                .repetitions(N)
                .run(SERIAL);
        assertThat(found.of("wls", "r").isHeavyTailed()).isTrue();
        assertThat(found.of("wls", "c").isHeavyTailed()).isFalse();
        assertThat(found.repetitions()).isEqualTo(N);
        assertThat(found.differences().get(1).margin().value())
                .isCloseTo(
                        Math.abs(found.of("wls", "r").measure("cappedMae").value()
                                - found.of("first", "r").measure("cappedMae").value()),
                        within(1e-9));
    }
}
