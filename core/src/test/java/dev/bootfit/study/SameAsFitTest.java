package dev.bootfit.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.bootfit.data.Data;
import dev.bootfit.fit.Estimator;
import dev.bootfit.fit.Fit;
import dev.bootfit.fit.Interval;
import dev.bootfit.fit.Model;
import dev.bootfit.fit.NoiseModel;
import dev.bootfit.internal.engine.summary.ReplicateTable;
import dev.bootfit.internal.model.problem.Sample;
import dev.bootfit.internal.simulate.experiment.CurveStudy;
import dev.bootfit.internal.simulate.experiment.StudySetup;
import dev.bootfit.internal.simulate.scoring.StudyColumns;
import dev.bootfit.resample.IntervalKind;
import dev.bootfit.resample.Noise;
import dev.bootfit.resample.Resampling;
import dev.bootfit.resample.Simulation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** A repetition of a study must give what {@link Model#fit} and {@link Fit#simulate} give on that repetition's data. */
class SameAsFitTest {
    private static final int POINTS = 24, INNER = 199, INNERMOST = 40;

    /** In standard errors. The lanes stop within a thousandth of the minimum, and a limit far in a tail magnifies that. */
    private static final double TOLERANCE = 0.02;

    private static final double[] X =
            IntStream.rangeClosed(1, POINTS).mapToDouble(i -> i / 3.0).toArray();
    private static final Data BARE = Data.of(X, new double[POINTS]);
    private static final Data STATED = BARE.withSigmaY(0.5);
    private static final Model LINE = Model.parse("a + k*x");
    private static final Model DECAY = Model.parse("a*exp(-k*x)");
    private static final Map<String, Double> RISING = Map.of("a", 10.0, "k", 2.0);
    private static final Map<String, Double> FALLING = Map.of("a", 60.0, "k", 0.25);

    /** {@code constrained} is whether k has an outside measurement, which each repetition draws anew. */
    private record Case(
            String name,
            Model model,
            Data design,
            Map<String, Double> truth,
            Estimator estimator,
            boolean constrained,
            Consumer<StudySetup> options) {
        Case(String name, Model model, Data design, Map<String, Double> truth, Estimator estimator) {
            this(name, model, design, truth, estimator, false, setup -> {});
        }

        Case with(Consumer<StudySetup> other) {
            return new Case(name, model, design, truth, estimator, constrained, other);
        }

        Model measuring(double k) {
            return constrained ? model.withConstraint("k", k, 0.05) : model;
        }

        @Override
        public String toString() {
            return name;
        }
    }

    private static Case named(String estimator, Model model, Data design, Map<String, Double> truth) {
        return new Case(estimator, model, design, truth, Estimator.named(estimator));
    }

    private static List<Case> cases() {
        Data both = STATED.withSigmaX(0.2);
        Estimator auto = Estimator.auto();
        Estimator totals = Estimator.defined("totals", "k=sum(y)/sum(x)");
        Model ratio = Model.parse("k*x");
        return List.of(
                named("ols", LINE, STATED, RISING),
                named("wls", DECAY.withDerived("life", "1/k"), STATED, FALLING),
                named("york", LINE, both, RISING),
                named("odr", DECAY, both, FALLING),
                named("effective-variance", DECAY, both, FALLING),
                named("deming", LINE, BARE, RISING).with(setup -> setup.trueNoise = both),
                named("log-linear", DECAY, STATED, FALLING),
                named("huber", LINE, STATED, RISING),
                named("theil-sen", LINE, STATED, RISING),
                named("poisson", DECAY, BARE, FALLING),
                named("neyman", DECAY, BARE, FALLING),
                new Case("a bound", LINE.withBounds("a", 9.9, 20), STATED, RISING, auto),
                new Case("scaled errors", DECAY, STATED, FALLING, auto.withScaledErrors()),
                new Case("a constraint", LINE, STATED, RISING, auto, true, setup -> {}),
                new Case("a constraint, scaled", LINE, STATED, RISING, auto.withScaledErrors(), true, setup -> {}),
                new Case("a share of y", DECAY.withNoise(NoiseModel.stated().withSigmaY("10%")), BARE, FALLING, auto),
                new Case("power", LINE.withNoise(NoiseModel.stated().withEstimated("power")), BARE, RISING, auto)
                        .with(setup -> setup.trueRules = NoiseModel.stated().withSigmaY("0.05*y")),
                new Case("ar1", LINE.withNoise(NoiseModel.stated().withEstimated("ar1")), BARE, RISING, auto)
                        .with(setup -> {
                            setup.trueNoise = STATED;
                            setup.shape = Noise.parse("ar1(0.4)");
                        }),
                new Case("wrong noise", LINE, BARE, RISING, auto)
                        .with(setup -> setup.trueRules = NoiseModel.stated().withSigmaY("0.01*x^2")),
                new Case("no checks", LINE, BARE, RISING, auto.withoutChecks())
                        .with(setup -> setup.trueRules = NoiseModel.stated().withSigmaY("0.01*x^2")),
                new Case("clusters", LINE, BARE, RISING, auto).with(setup -> {
                    setup.trueNoise = STATED;
                    setup.shape = Noise.parse("clustered(0.5)");
                    setup.clusters =
                            IntStream.range(0, POINTS).mapToObj(i -> i % 12).toList();
                }),
                new Case("a formula", ratio, STATED, Map.of("k", 2.0), totals),
                new Case(
                        "own errors",
                        ratio,
                        STATED,
                        Map.of("k", 2.0),
                        totals.withError("k", "sqrt(sum(sy^2))/sum(x)")));
    }

    private static Stream<Arguments> crossed(List<String> schemes, boolean searches) {
        return cases().stream()
                .flatMap(one -> schemes.stream()
                        .filter(scheme -> serves(one, scheme))
                        .map(scheme -> Arguments.of(one, scheme, searches)));
    }

    /** The combinations that a fit refuses are left out. */
    private static boolean serves(Case one, String scheme) {
        boolean ofRows = List.of("cases", "jackknife").contains(scheme);
        if (one.name.equals("clusters")) return ofRows || scheme.equals("wild");
        if (one.name.equals("ar1")) return !ofRows;
        if (one.constrained && scheme.equals("jackknife")) return false;
        return ofRows || scheme.equals("parametric") || !one.name.matches("york|odr|deming|poisson|neyman");
    }

    static Stream<Arguments> few() {
        return crossed(List.of("parametric", "wild"), false);
    }

    static Stream<Arguments> many() {
        return Stream.concat(
                crossed(List.of("cases", "residuals", "block", "stationary", "jackknife"), false),
                crossed(List.of("parametric", "cases", "wild"), true));
    }

    @ParameterizedTest
    @MethodSource
    void few(Case one, String scheme, boolean searches) {
        check(one, scheme, searches, 2);
    }

    @Tag("slow")
    @ParameterizedTest
    @MethodSource
    void many(Case one, String scheme, boolean searches) {
        check(one, scheme, searches, 4);
    }

    private static void check(Case one, String scheme, boolean searches, int repetitions) {
        StudySetup setup = new StudySetup(one.measuring(2), one.design);
        setup.truth = one.truth;
        setup.estimators = List.of(one.estimator);
        setup.inner = Resampling.named(scheme).innerReplicates(INNERMOST);
        setup.innerReplicates = INNER;
        setup.repetitions = repetitions;
        setup.searches = searches;
        setup.level = 0.8;
        setup.kinds = Arrays.stream(IntervalKind.values())
                .filter(kind -> kind != IntervalKind.OWN && (kind != IntervalKind.RANK || one.name.equals("theil-sen")))
                .filter(kind -> !scheme.equals("jackknife") || !kind.isSimulated() || kind == IntervalKind.NORMAL)
                .filter(kind -> kind != IntervalKind.DOUBLE || one.name.matches("wls|a formula"))
                .toList();
        one.options.accept(setup);
        List<CurveStudy> jobs = List.of(
                CurveStudy.of(setup), CurveStudy.ofChecks(setup, repetitions).orElseThrow());
        List<ReplicateTable> tables =
                jobs.stream().map(job -> job.run(job.worker(), 0, repetitions)).toList();
        List<String> differences = new ArrayList<>();
        for (int r = 0; r < repetitions; r++) {
            Fit fit = fit(one, jobs.get(0).sample(r));
            Resampling resampling =
                    setup.inner.replicates(INNER).seed(jobs.get(0).innerSeed(r)).threads(1);
            Simulation runs = fit.simulate(setup.clusters.isEmpty() ? resampling : resampling.clusters(setup.clusters));
            for (int j = 0; j < jobs.size(); j++) compare(jobs.get(j), tables.get(j), r, fit, runs, differences);
        }
        assertThat(differences).isEmpty();
    }

    private static Fit fit(Case one, Sample sample) {
        Data data = Data.of(Arrays.copyOf(sample.x, POINTS), Arrays.copyOf(sample.y, POINTS));
        if (one.design.sigmaY().isPresent())
            data = data.withSigmaY(one.design.sigmaY().get());
        if (one.design.sigmaX().isPresent())
            data = data.withSigmaX(one.design.sigmaX().get());
        return one.measuring(sample.y[sample.size() - 1]).fit(data, one.estimator);
    }

    private static void compare(
            CurveStudy job, ReplicateTable table, int row, Fit fit, Simulation runs, List<String> differences) {
        for (int q : job.quantities(0)) {
            String name = job.names().get(q);
            StudyColumns.OfQuantity columns = job.columns.of(0, q);
            double error = fit.estimate(name).standardError();
            double unit = Double.isNaN(error) ? runs.distribution(name).sd() : error;
            assertThat(job.truth(0, q) + table.columns[columns.error()][row])
                    .isCloseTo(fit.estimate(name).value(), within(0.002 * unit));
            assertThat(Math.sqrt(table.columns[columns.variance()][row])).isCloseTo(error, within(0.002 * unit));
            for (int k = 0; k < job.kinds().size(); k++) {
                Interval expected =
                        runs.interval(name, job.level(0), job.kinds().get(k));
                double lower =
                        job.truth(0, q) + table.columns[columns.interval(k).lower()][row];
                double upper =
                        job.truth(0, q) + table.columns[columns.interval(k).upper()][row];
                double miss = table.columns[columns.interval(k).miss()][row];
                boolean agrees = (Double.isNaN(expected.lower()) || Double.isNaN(expected.upper()))
                        ? Double.isNaN(miss)
                        : (isNear(lower, expected.lower(), unit)
                                && isNear(upper, expected.upper(), unit)
                                && miss == (upper < job.truth(0, q) ? -1 : lower > job.truth(0, q) ? 1 : 0));
                if (!agrees)
                    differences.add("%s of %s in repetition %d: [%s, %s], miss %s, against %s"
                            .formatted(job.kinds().get(k), name, row, lower, upper, miss, expected));
            }
        }
    }

    private static boolean isNear(double found, double expected, double unit) {
        return found == expected || Math.abs(found - expected) <= TOLERANCE * unit;
    }
}
