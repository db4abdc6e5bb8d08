package dev.bootfit.resample;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.bootfit.data.Data;
import dev.bootfit.data.DataSets;
import dev.bootfit.fit.Estimate;
import dev.bootfit.fit.Estimator;
import dev.bootfit.fit.Fit;
import dev.bootfit.fit.Model;
import dev.bootfit.internal.engine.support.Doubles;
import dev.bootfit.result.Limits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Many data sets at once, against fits of each by itself. The data are generated. */
class BatchTest {
    private static final String PEAK = "a*exp(-(x-m)^2/(2*w^2))+c";
    private static final double[] X = IntStream.range(0, 32).asDoubleStream().toArray();
    private static final List<IntervalKind> KINDS =
            List.of(IntervalKind.RECOMMENDED, IntervalKind.COVARIANCE, IntervalKind.PROFILE);

    private final Random random = new Random(3);

    /** The truths are added to a list. */
    private double[][] peaks(int sets, List<double[]> truths) {
        double[][] y = new double[sets][];
        for (int set = 0; set < sets; set++) {
            double[] p = {
                random.nextDouble(50, 150),
                random.nextDouble(6, 26),
                random.nextDouble(1.5, 2.5),
                random.nextDouble(5, 15)
            };
            truths.add(p);
            y[set] = Arrays.stream(X)
                    .map(x -> random.nextGaussian(p[0] * Math.exp(-Math.pow((x - p[1]) / p[2], 2) / 2) + p[3], 2))
                    .toArray();
        }
        return y;
    }

    private static void assertAsSingleFits(Model model, Estimator estimator, DataSets sets) {
        Batch batch =
                BatchFitting.of(model).estimator(estimator).intervals(KINDS).run(sets);
        for (int set = 0; set < sets.size(); set += 3) {
            Fit fit = model.fit(sets.get(set), estimator);
            assertThat(batch.status(set)).isEqualTo(fit.status());
            assertThat(batch.points(set)).isEqualTo(fit.size());
            assertThat(batch.reducedChiSquare(set)).isCloseTo(fit.reducedChiSquare(), withinPercentage(0.05));
            for (Estimate one : fit.estimates()) {
                String name = one.name();
                double error = one.standardError();
                assertThat(batch.values(name)[set])
                        .as("%s of set %d", name, set)
                        .isCloseTo(one.value(), within(2e-3 * error));
                assertThat(batch.standardErrors(name)[set]).isCloseTo(error, withinPercentage(0.1));
                assertThat(batch.state(set, name)).isEqualTo(one.state());
                assertThat(batch.reasons(set, name))
                        .as("%s of set %d", name, set)
                        .isEqualTo(fit.recommended(name, 0.95).reasons());
                for (IntervalKind kind : KINDS) {
                    Limits expected = kind.limits(fit, name, 0.95, List.of()), found = batch.limits(set, name, kind);
                    assertThat(new double[] {found.lower(), found.upper()})
                            .as("%s limits of %s in set %d", kind, name, set)
                            .containsExactly(new double[] {expected.lower(), expected.upper()}, within(0.02 * error));
                    assertThat(found.notes()).isEqualTo(expected.notes());
                }
            }
        }
    }

    @Test
    void peaksThatMoveAreFoundWithTheLimitsOfSingleFits() {
        double[][] y = peaks(120, new ArrayList<>());
        y[6][3] = Double.NaN;
        y[9][20] += 15;
        assertAsSingleFits(
                Model.parse(PEAK).withDerived("area", "a*w"),
                Estimator.auto(),
                DataSets.of(X, y).withSigmaY(2));
        assertAsSingleFits(Model.parse(PEAK).withBounds("c", 7, 100), Estimator.auto(), DataSets.of(X, y));
    }

    @Test
    void eachSetMayHaveItsOwnXUncertaintiesAndLength() {
        double[][] x = new double[120][], y = new double[120][], sigma = new double[120][];
        for (int set = 0; set < x.length; set++) {
            x[set] =
                    random.doubles(random.nextInt(12, 30), -2, 4).map(Math::exp).toArray();
            sigma[set] = random.doubles(x[set].length, 1, 4).toArray();
            y[set] = new double[x[set].length];
            double top = random.nextDouble(50, 200), half = random.nextDouble(0.5, 5);
            for (int i = 0; i < y[set].length; i++)
                y[set][i] = random.nextGaussian(top * x[set][i] / (half + x[set][i]), sigma[set][i]);
        }
        DataSets sets = DataSets.of(x, y).withSigmaY(sigma);
        assertAsSingleFits(Model.parse("V*x/(K+x)"), Estimator.auto(), sets);
        assertAsSingleFits(Model.parse("V*x/(K+x)"), Estimator.auto(), sets.withSigmaX(0.01));
    }

    @Test
    void countsAndLinesWithErrorsInXRunInLanesToo() {
        double[][] counts = peaks(60, new ArrayList<>()), x = new double[60][], y = new double[60][];
        for (int set = 0; set < counts.length; set++) {
            counts[set] = Arrays.stream(counts[set])
                    .map(mean -> Math.max(0, Math.rint(random.nextGaussian(mean, Math.sqrt(Math.abs(mean))))))
                    .toArray();
            double slope = random.nextDouble(-9, 9);
            x[set] = Arrays.stream(X).map(at -> random.nextGaussian(at, 0.5)).toArray();
            y[set] = Arrays.stream(X)
                    .map(at -> random.nextGaussian(slope * at, 1))
                    .toArray();
        }
        assertAsSingleFits(Model.parse(PEAK), Estimator.named("poisson"), DataSets.of(X, counts));
        assertAsSingleFits(
                Model.parse("line"),
                Estimator.auto(),
                DataSets.of(x, y).withSigmaY(1).withSigmaX(0.5));
    }

    /** The released call began every set at the given fit, and ended more than half of these in false minima. */
    @Test
    void noSetEndsFarFromItsTruthWhateverTheThreads() {
        List<double[]> truths = new ArrayList<>();
        double[][] y = peaks(10_000, truths);
        Fit like = Model.parse(PEAK).fit(Data.of(X, y[0]).withSigmaY(2));
        Batch batch = Batch.of(like, y, Execution.parallel().threads(3));
        double[] places = batch.values("m"), widths = batch.values("w");
        for (int set = 0; set < y.length; set++) {
            assertThat(places[set]).isCloseTo(truths.get(set)[1], within(0.5));
            assertThat(widths[set]).isCloseTo(truths.get(set)[2], within(0.5));
        }
        assertThat(Batch.of(like, y, Execution.parallel().threads(1)).values("m"))
                .isEqualTo(places);
    }

    @Test
    void equivalentSolutionsHaveOneOrder() {
        double[][] y = new double[400][];
        for (int set = 0; set < y.length; set++) {
            double a = random.nextDouble(20, 150),
                    k = random.nextDouble(0.5, 1.5),
                    b = random.nextDouble(20, 150),
                    m = random.nextDouble(0.03, 0.15);
            y[set] = Arrays.stream(X)
                    .map(x -> random.nextGaussian(a * Math.exp(-k * x) + b * Math.exp(-m * x), 0.3))
                    .toArray();
        }
        Model model = Model.parse("a*exp(-k*x)+b*exp(-m*x)");
        Fit one = model.fit(Data.of(X, y[0]));
        Batch batch = BatchFitting.of(model).run(DataSets.of(X, y));
        double[] k = batch.values("k"), m = batch.values("m");
        for (int set = 0; set < y.length; set++)
            assertThat(k[set] > m[set])
                    .isEqualTo(one.estimate("k").value() > one.estimate("m").value());
    }

    @Test
    void aSetThatCannotBeFittedCostsOnlyItself() {
        double[][] y = peaks(40, new ArrayList<>());
        Arrays.fill(y[0], Double.NaN);
        Arrays.fill(y[5], 3, 32, Double.NaN);

        y[8][2] = Double.POSITIVE_INFINITY;
        Batch batch = BatchFitting.of(Model.parse(PEAK)).run(DataSets.of(X, y).withSigmaY(2));
        assertThat(IntStream.range(0, 40).filter(set -> batch.status(set) != Fit.Status.CONVERGED))
                .containsExactly(0, 5, 8);
        assertThat(batch.failure(5).orElseThrow().text()).contains("3 points");
        assertThat(batch.values("a")[8]).isNaN();
        assertThat(batch.failure(1)).isEmpty();
    }

    @Test
    void aSetsOwnStartChoosesAmongItsMinima() {
        double[][] y = new double[50][];
        Arrays.setAll(
                y,
                set -> Arrays.stream(X)
                        .map(x -> random.nextGaussian(
                                100 * Math.exp(-(x - 8) * (x - 8) / 4) + 90 * Math.exp(-(x - 24) * (x - 24) / 4), 1))
                        .toArray());
        double[] places =
                IntStream.range(0, 50).mapToDouble(set -> set % 2 == 0 ? 8 : 24).toArray();
        Batch batch = BatchFitting.of(Model.parse("a*exp(-(x-m)^2/4)"))
                .starts("m", places)
                .starts("a", Doubles.constant(50, 80))
                .run(DataSets.of(X, y));
        assertThat(batch.values("m")).containsExactly(places, within(0.1));
    }

    @Test
    void itReportsItsProgressAndCanBeCancelled() {
        DataSets sets = DataSets.of(X, peaks(2000, new ArrayList<>()));
        AtomicLong done = new AtomicLong();
        Batch some = BatchFitting.of(Model.parse(PEAK))
                .execution(Execution.parallel()
                        .onProgress((count, total) -> done.set(count))
                        .cancelWhen(() -> done.get() > 500))
                .run(sets);
        assertThat(some.size()).isBetween(501, 1999).isEqualTo(done.intValue());
        assertThat(some.values("a")).hasSize(some.size()).doesNotContain(0, Double.NaN);
    }
}
