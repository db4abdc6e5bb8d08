package dev.bootfit.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.bootfit.Store;
import dev.bootfit.data.InputException;
import dev.bootfit.fit.Estimator;
import dev.bootfit.fit.Model;
import dev.bootfit.resample.Execution;
import dev.bootfit.resample.IntervalKind;
import dev.bootfit.resample.Resampling;
import dev.bootfit.result.Failure;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/** Studies whose generator or method is Java code. */
class JavaStudyTest {
    private static final int ROWS = 9;
    private static final Generator NORMAL =
            Generator.ofRows(ROWS).truth("mu", 2).column("y", "normal(mu, 1)");

    private static double mean(Map<String, double[]> table) {
        return Arrays.stream(table.get("y")).average().orElseThrow();
    }

    /** Limits of one standard error, which cover 68.27 %. */
    private static final StudyMethod KNOWN_SIGMA = StudyMethod.of(
            "known",
            (table, random) -> Map.of(
                    "mu",
                    Answer.of(mean(table))
                            .withError(1 / 3.0)
                            .withLimits(mean(table) - 1 / 3.0, mean(table) + 1 / 3.0)
                            .withPValue(random.nextDouble())));

    private static void assertNear(Measure found, double expected) {
        assertThat(found.value()).isCloseTo(expected, within(4 * found.mcse()));
    }

    @Test
    void ownErrorsLimitsAndTestsAreMeasured() {
        Performance found =
                Study.of(NORMAL).method(KNOWN_SIGMA).repetitions(20_000).run().of("known", "mu");
        assertNear(found.coverage(IntervalKind.OWN), 0.6827);
        assertNear(found.measure("empiricalSe"), 1 / 3.0);
        assertNear(found.measure("pullSd"), 1);
        assertNear(found.measure("rejects"), 0.05);
    }

    @Test
    void aJavaGeneratorMayDrawItsTruthAndItsSize() {
        Generator generator = Generator.of(
                random -> {
                    double mu = random.nextDouble(10);
                    double[] y = new double[random.nextInt(3, 9)];
                    Arrays.setAll(y, i -> random.nextGaussian(mu, 2));
                    return Map.of("y", y, "mu", new double[] {mu});
                },
                "mu");
        Findings found = Study.of(generator)
                .method(StudyMethod.fit("student", Model.parse("mu")))
                .repetitions(3000)
                .run();
        assertThat(found.failed("student")).isZero();
        assertNear(found.of("student", "mu").coverage(IntervalKind.COVARIANCE), 0.95);
    }

    @Test
    void aMethodThatThrowsFailsAloneAndIsReportedByNumber() {
        Study study = Study.of(NORMAL)
                .method(KNOWN_SIGMA)
                .method(StudyMethod.of("brittle", (table, random) -> {
                    if (mean(table) > 2.5) throw new IllegalStateException("too high");
                    return Map.of("mu", Answer.of(mean(table)));
                }))
                .repetitions(300);
        long[] high = LongStream.rangeClosed(1, 300)
                .filter(r -> mean(study.repetition(r).columns()) > 2.5)
                .toArray();
        Findings found = study.run();
        assertThat(found.failed("known")).isZero();
        assertThat(found.firstFailure("known")).isEmpty();
        assertThat(found.failed("brittle")).isEqualTo(high.length);
        assertThat(found.firstFailure("brittle").orElseThrow().number()).isEqualTo(high[0]);
        assertThat(found.firstFailure("brittle").orElseThrow().cause()).contains("too high");
        List<Long> threw = new ArrayList<>();
        found.forEachInFull(one -> {
            if (one.status().equals("threw")) threw.add(one.repetition().number());
        });
        assertThat(threw).containsExactlyElementsOf(Arrays.stream(high).boxed().toList());
    }

    @Test
    void aGeneratorThatThrowsFailsThatRepetition() {
        Study study = Study.of(Generator.of(random -> {
                            if (random.nextDouble() < 0.3) throw new ArithmeticException("no table");
                            return Map.of("y", random.doubles(ROWS).toArray());
                        })
                        .truth("mu", 0.5))
                .method(KNOWN_SIGMA)
                .method(StudyMethod.fit("fit", Model.parse("mu")))
                .repetitions(2000);
        Findings found = study.run();
        assertThat(found.failed("fit")).isEqualTo(found.failed("known")).isBetween(520L, 680L);
        Failure first = found.firstFailure("fit").orElseThrow();
        assertThat(first.cause()).contains("no table");
        assertThatThrownBy(() -> study.repetition(first.number())).hasMessage("no table");
    }

    @Test
    void theBitsAreTheSameOnAnyThreadsAndAfterACheckpoint() {
        Study study = Study.of(NORMAL.column("x", "gamma(2, 1) + ar1(0.5)"))
                .method(KNOWN_SIGMA)
                .method(StudyMethod.fit("line", Model.parse("mu + b*x"))
                        .estimator(Estimator.auto().withoutChecks()))
                .method(StudyMethod.statistic("median", "mu", "median(y)")
                        .intervals(List.of(IntervalKind.PERCENTILE))
                        .nested(Resampling.cases(), 99))
                .repetitions(4000);
        Findings whole = study.run(Execution.parallel().threads(1)),
                resumed = Store.interrupted(study::run, Findings::repetitions);
        for (String name : whole.estimators()) {
            assertThat(resumed.of(name, "mu").measures())
                    .isEqualTo(whole.of(name, "mu").measures());
            assertThat(resumed.of(name, "mu").intervals())
                    .isEqualTo(whole.of(name, "mu").intervals());
        }
    }

    @Test
    void theRegionsOfALinearModelAreExact() {
        Generator line = Generator.ofRows(6)
                .truth("a", 1)
                .truth("b", "normal(0, 3)")
                .column("x", "lognormal(0, 1)")
                .column("y", "normal(a + b*x, 2)");
        Map<IntervalKind, Measure> regions = Study.of(line)
                .method(StudyMethod.fit("ols", Model.parse("a + b*x")))
                .withRegions()
                .level(0.8)
                .repetitions(20_000)
                .run()
                .regions("ols");
        assertThat(regions).containsOnlyKeys(IntervalKind.COVARIANCE, IntervalKind.PROFILE);
        regions.values().forEach(share -> assertNear(share, 0.8));
    }

    @Test
    void aMethodWithNoTargetIsRefused() {
        assertThatThrownBy(Study.of(NORMAL).method(StudyMethod.statistic("spread", "s", "sd(y)"))::check)
                .isInstanceOf(InputException.class)
                .hasMessageContaining("spread");
    }

    @Test
    void roundingDoesNotRankTwoMethods() {
        StudyMethod rounded = StudyMethod.of(
                "rounded", (table, random) -> Map.of("mu", Answer.of(2 + (mean(table) - 2) * (1 + 1e-6))));
        assertThat(Study.of(NORMAL)
                        .method(KNOWN_SIGMA)
                        .method(rounded)
                        .repetitions(2000)
                        .run()
                        .differences())
                .hasSize(1)
                .noneMatch(Findings.Difference::isReal);
    }
}
