package dev.bootfit.resample;

import static dev.bootfit.Fixtures.array;
import static dev.bootfit.Fixtures.grid;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.bootfit.data.Data;
import dev.bootfit.data.InputException;
import dev.bootfit.fit.Estimate;
import dev.bootfit.fit.Estimator;
import dev.bootfit.fit.Fit;
import dev.bootfit.fit.Interval;
import dev.bootfit.fit.Model;
import dev.bootfit.fit.NoiseModel;
import dev.bootfit.internal.engine.support.Doubles;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Seeded combinations of estimators, schemes, intervals and options, held to what must be true of them all. */
class CombinationsTest {
    private static final int N = 30;
    private static final int CASES = Integer.getInteger("bootfit.cases", 260);
    private static final List<String> OPTIONS = List.of(
            "bounds",
            "fixed",
            "tied",
            "constrained",
            "common",
            "scaled",
            "sets",
            "clusters",
            "predicted",
            "inverted",
            "power",
            "ar1",
            "share");

    /** What every refusal must mention one of, by the feature that causes it. */
    private static final Map<String, String> CAUSES = Map.ofEntries(
            Map.entry("constraint or common error|beside a constraint", "constrained common"),
            Map.entry("noise model|ar1 needs|power needs", "power ar1"),
            Map.entry("new reading", "predicted inverted unknown"),
            Map.entry("clusters are for", "clusters"),
            Map.entry("straight line|slope is free|a line whose", "curved sets fixed tied bounds"),
            Map.entry("one predictor", "sets"),
            Map.entry("errors in x", "sx"),
            Map.entry("needs the model y = k", "quotient-mean"),
            Map.entry("are not counts", "poisson pearson neyman binomial"),
            Map.entry("jackknife gives normal", "jackknife"),
            Map.entry("rank limits are for", "rank"),
            Map.entry("resampled twice over", "block"));

    record Case(int seed, String estimator, String scheme, IntervalKind kind, boolean curved, Set<String> options) {
        static Case of(int seed) {
            Random random = new Random(new SplittableRandom(seed).nextLong());
            Function<List<String>, String> any = list -> list.get(random.nextInt(list.size()));
            Set<String> options = new TreeSet<>();
            String estimator = random.nextInt(3) == 0 ? "auto" : any.apply(Estimator.names());
            for (int k = random.nextInt(3); k > 0; k--) options.add(any.apply(OPTIONS));
            if (estimator.matches("york|odr|.*deming|.*-variance")) options.add("sx");
            if (options.contains("fixed")) options.remove("tied");
            return new Case(
                    seed,
                    estimator,
                    any.apply(Resampling.names()),
                    List.of(IntervalKind.values()).get(random.nextInt(IntervalKind.values().length)),
                    random.nextInt(3) == 0,
                    options);
        }

        boolean counts() {
            return estimator.matches("poisson|pearson|neyman|binomial");
        }

        /** With y multiplied by {@code unit}, and x moved by {@code shift}. */
        Fit fit(double unit, double shift, boolean shuffled) {
            Random random = new Random(seed);
            double[] x = grid(N, 1, 6);
            double[] y = new double[N];
            for (int i = 0; i < N; i++) {
                y[i] = 1e4 * (2 + (curved ? Math.exp(0.2 * x[i]) : x[i]));
                y[i] += (counts() ? Math.sqrt(y[i]) : 100) * random.nextGaussian();
                y[i] = unit * (counts() ? Math.rint(y[i]) : y[i]);
                x[i] += shift + (options.contains("sx") ? 0.01 * random.nextGaussian() : 0);
            }
            int[] order =
                    IntStream.range(0, N).map(i -> shuffled ? i * 7 % N : i).toArray();
            Data data = Data.of(Doubles.pick(x, order), Doubles.pick(y, order));
            if (!counts()) data = data.withSigmaY(100 * Math.abs(unit));
            if (options.contains("sx")) data = data.withSigmaX(0.01);
            String formula = curved ? "a + b*exp(0.2*(x - " + shift + ")^k)" : "a + b*(x - " + shift + ")";
            if (estimator.equals("binomial")) {
                data = data.withTrials(Doubles.constant(N, 1e8));
                formula = "z := " + formula + "; z/1e8";
            }
            if (options.contains("equations")) formula = "dA/dx = b; A(" + shift + ") = a; A";
            if (options.contains("table")) formula = "a + b*g(x - " + shift + ")";
            if (options.contains("convolution")) formula = "a + b*convolve(x + 1, x < 1.01 + " + shift + ")";
            if (options.contains("bins")) {
                double half = 2.5 / (N - 1);
                formula = "(" + formula + ")/" + 2 * half;
                data = Data.ofBins(
                                "x",
                                Arrays.stream(data.x()).map(at -> at - half).toArray(),
                                Arrays.stream(data.x()).map(at -> at + half).toArray(),
                                data.y())
                        .withSigmaY(100 * Math.abs(unit));
            }
            Model model = Model.parse(
                    options.contains("sets") ? formula + "; " + formula : formula,
                    Map.of("g", Data.of(array(0, 9), array(0, 9))));
            if (options.contains("convolution")) model = model.withChannels(Data.of(x, y));
            if (options.contains("sets")) data = Data.joint(List.of(data, data));
            Estimator chosen = Estimator.named(estimator);
            return with(model, unit, shift).fit(data, options.contains("scaled") ? chosen.withScaledErrors() : chosen);
        }

        private Model with(Model plain, double unit, double shift) {
            Model model = (curved ? plain.withStart("k", 1) : plain).withDerived("minus", "-b");
            double b = 1e4 * unit;
            NoiseModel noise = NoiseModel.stated();
            for (String option : options) {
                switch (option) {
                    case "bounds" -> model = model.withBounds("b", Math.min(0, 2 * b), Math.max(0, 2 * b));
                    case "fixed" -> model = model.withFixed("a", 2 * b);
                    case "tied" -> model = model.withTied("a", "2*b");
                    case "constrained" -> model = model.withConstraint("b", b, 0.002 * Math.abs(b));
                    case "common" -> model = model.withCommonScale(0.002);
                    case "predicted" -> model = model.withPrediction(3 + shift);
                    case "inverted" -> model = model.withInversion(4.5 * b, 0.01 * Math.abs(b));
                    case "unknown" -> model = model.withUnknown(4.5 * b, 4.51 * b);
                    case "power", "ar1" -> noise = noise.withEstimated(option);
                    case "share" -> noise = noise.withSigmaY("0.0001*fit + 95*" + unit);
                    default -> {}
                }
            }
            return model.withNoise(noise);
        }

        Simulation simulate(Fit fit) {
            Resampling resampling = Resampling.named(scheme)
                    .replicates(kind == IntervalKind.DOUBLE ? 100 : 1000)
                    .innerReplicates(40)
                    .threads(1);
            return fit.simulate(
                    options.contains("clusters")
                            ? resampling.clusters(IntStream.range(0, fit.size())
                                    .map(i -> i % 15)
                                    .boxed()
                                    .toList())
                            : resampling);
        }

        boolean explains(String message) {
            Set<String> features = new HashSet<>(options);
            features.addAll(List.of(estimator, scheme, kind.toString(), curved ? "curved" : ""));
            return CAUSES.entrySet().stream()
                    .anyMatch(cause ->
                            Pattern.compile(cause.getKey()).matcher(message).find()
                                    && Arrays.stream(cause.getValue().split(" "))
                                            .anyMatch(features::contains));
        }
    }

    static Stream<Case> cases() {
        return Stream.concat(IntStream.range(0, CASES).mapToObj(Case::of), kindsOfModel());
    }

    /** The same line, written as each further kind of model. The channels here are of one set, and a density has no readings to invert. */
    private static Stream<Case> kindsOfModel() {
        List<String> kinds = List.of("equations", "table", "convolution", "bins", "unknown");
        return IntStream.range(0, CASES)
                .mapToObj(Case::of)
                .filter(plain -> plain.estimator.equals("auto") && !plain.curved)
                .map(plain -> {
                    String kind = kinds.get(plain.seed % kinds.size());
                    Set<String> options = new TreeSet<>(plain.options);
                    options.add(kind);
                    if (kind.matches("convolution|unknown")) options.remove("sets");
                    if (kind.equals("bins")) options.remove("inverted");
                    return new Case(plain.seed, plain.estimator, plain.scheme, plain.kind, false, options);
                });
    }

    @ParameterizedTest
    @MethodSource("cases")
    void worksOrIsRefusedForItsTrueReason(Case given) {
        try {
            check(given);
        } catch (InputException refusal) {
            assertThat(given.explains(refusal.getMessage()))
                    .as(refusal.getMessage())
                    .isTrue();
        }
    }

    private static void check(Case given) {
        Fit fit = given.fit(1, 0, false);
        assertThat(fit.status()).isEqualTo(Fit.Status.CONVERGED);
        double error = fit.estimate("b").standardError();
        assertThat(error).isPositive();
        checkInvariance(given, fit);
        Simulation runs = given.simulate(fit);
        double level = given.kind == IntervalKind.DOUBLE ? 0.6 : 0.95;
        for (Estimate estimate : fit.estimates()) {
            if (estimate.state() == Estimate.State.FIXED) continue;
            Interval limits = runs.interval(estimate.name(), level, given.kind);
            if (!Double.isFinite(limits.upper() - limits.lower()) || !limits.contains(estimate.value()))
                assertThat(limits.note()).as(estimate.name()).isNotEmpty();
        }
        Interval limits = runs.interval("b", level, given.kind);
        if (!limits.note().isEmpty()) return;
        Interval mirrored = runs.interval("minus", level, given.kind);
        Interval wider = runs.interval("b", 0.99, given.kind);
        assertThat(array(-mirrored.upper(), -mirrored.lower()))
                .containsExactly(array(limits.lower(), limits.upper()), within(0.01 * error));
        assertThat(wider.lower() > limits.lower() || wider.upper() < limits.upper())
                .as("%s within %s", limits, wider)
                .isFalse();
        if (!given.scheme.equals("parametric")
                || !given.kind.isSimulated()
                || !given.estimator.matches("auto|wls|york|odr|poisson|binomial")
                || given.options.contains("ar1")) return;
        Interval covariance = fit.covarianceInterval("b", level);
        assertThat(array(limits.lower(), limits.upper()))
                .containsExactly(
                        array(covariance.lower(), covariance.upper()),
                        within(4.5 * Math.max(limits.lowerMcse(), limits.upperMcse()) + 0.1 * error));
    }

    /** Counts have their own unit and sign. Some estimators are defined by the units of x and y, and some need positive values. */
    private static void checkInvariance(Case given, Fit fit) {
        boolean unitBound = given.counts() || given.estimator.matches("summed-variance|passing-bablok|weighted-deming");
        if (!unitBound) same(fit, given.fit(1e-7, 0, false), 1e-7);
        if (!unitBound && !given.estimator.equals("log-linear")) same(fit, given.fit(-1, 0, false), -1);
        if (!given.estimator.equals("weighted-deming")) same(fit, given.fit(1, 100, false), 1);
        if (!given.options.contains("ar1")) same(fit, given.fit(1, 0, true), 1);
    }

    private static void same(Fit fit, Fit other, double factor) {
        Estimate b = fit.estimate("b");
        Interval limits = fit.profileInterval("b", 0.95);
        Interval others = other.profileInterval("b", 0.95);
        double tolerance = 2e-3 * b.standardError();
        assertThat(array(
                        other.estimate("b").value() / factor,
                        other.estimate("b").standardError() / Math.abs(factor)))
                .containsExactly(array(b.value(), b.standardError()), within(tolerance));
        if (limits.note().isEmpty())
            assertThat((factor < 0 ? others.lower() : others.upper()) / factor)
                    .isCloseTo(limits.upper(), within(tolerance));
    }
    /** The cases would say little if nearly all were refused. */
    @Test
    void manyCombinationsWork() {
        assertThat(cases().limit(100).filter(given -> {
                    try {
                        return given.simulate(given.fit(1, 0, false)).failed() < 10;
                    } catch (InputException refusal) {
                        return false;
                    }
                }))
                .hasSizeGreaterThan(40);
    }
}
