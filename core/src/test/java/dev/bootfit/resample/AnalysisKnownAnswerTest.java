package dev.bootfit.resample;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.bootfit.data.Data;
import dev.bootfit.data.InputException;
import dev.bootfit.fit.Estimator;
import dev.bootfit.fit.Model;
import dev.bootfit.result.Note;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The choices that an analysis makes by itself. The figures are closed forms for means. */
class AnalysisKnownAnswerTest {
    private static final double[] X = {1, 2, 3, 4, 5, 6};
    private static final double[] SMALL = {9, 10, 11, 9, 10, 11}, LARGE = {100, 200, 300, 100, 200, 300};
    private static final Data ONE = Data.of(X, SMALL), TWO = Data.joint(List.of(ONE, Data.of(X, LARGE)));
    private static final Resampling FEW = Resampling.usual().replicates(500);
    private static final Analysis MEAN = Analysis.of(Model.parse("m")).resampling(FEW);
    private static final Analysis BOTH =
            Analysis.of(Model.joint(List.of("u = m", "v = k"))).withoutReplicates();

    @Test
    void givesTheUsualLimits() {
        AnalysisResult found = MEAN.level(0.9).run(ONE);
        assertThat(found.limits("m").keySet())
                .containsExactly(
                        IntervalKind.RECOMMENDED,
                        IntervalKind.COVARIANCE,
                        IntervalKind.PROFILE,
                        IntervalKind.PERCENTILE);
        // Student's t at 0.95 on 5 degrees of freedom is 2.015048.
        assertThat(found.limits("m").get(IntervalKind.COVARIANCE).upper())
                .isCloseTo(10 + 2.015048 * Math.sqrt(0.8 / 6), within(1e-6));
        assertThat(found.simulation().orElseThrow().scheme()).isEqualTo("parametric");
        assertThat(found.verdict("m")).isPresent();
        assertThat(found.notes()).isEmpty();
        assertThat(found.posterior()).isEmpty();
    }

    @Test
    void withoutReplicatesNothingIsSimulated() {
        AnalysisResult found = MEAN.withoutReplicates().run(ONE);
        assertThat(found.simulation()).isEmpty();
        assertThat(found.verdict("m")).isEmpty();
        assertThat(found.intervals()).doesNotContain(IntervalKind.PERCENTILE);
        assertThatThrownBy(() -> MEAN.withoutReplicates()
                        .intervals(List.of(IntervalKind.BCA))
                        .run(ONE))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("need replicates");
    }

    @Test
    void yourOwnEstimatorHasYourOwnLimitsAndNoProfile() {
        Estimator mean = Estimator.defined("mine", "m=mean(y)").withError("m", "sd(y)/sqrt(n)");
        assertThat(MEAN.estimator(mean).run(ONE).intervals())
                .contains(IntervalKind.OWN)
                .doesNotContain(IntervalKind.PROFILE);
        assertThatThrownBy(() -> MEAN.intervals(List.of(IntervalKind.OWN)).run(ONE))
                .hasMessageContaining("needs a formula");
    }

    @Test
    void labelsChooseCasesUnlessTheNoiseHasAShape() {
        List<Integer> labels = List.of(1, 1, 2, 2, 3, 3);
        assertThat(FEW.clusters(labels).toString()).startsWith("cases");
        assertThat(FEW.strata(labels).toString()).startsWith("cases");
        assertThat(FEW.noise(Noise.parse("clustered(0.5)")).clusters(labels).toString())
                .startsWith("parametric");
        assertThat(Statistics.of(Map.of("v", SMALL))
                        .with("m", "mean(v)")
                        .simulate(FEW)
                        .scheme())
                .isEqualTo("cases");
    }

    @Test
    void pointsMeasuredTogetherAreDrawnTogetherOnlyByRows() {
        Analysis paired = MEAN.measuredTogether(List.of(1, 1, 2, 2, 3, 3));
        assertThat(paired.run(ONE).simulation().orElseThrow().settings()).isEmpty();
        assertThat(paired.resampling(Resampling.cases().replicates(500))
                        .run(ONE)
                        .simulation()
                        .orElseThrow()
                        .settings())
                .containsEntry("clusters", 3);
    }

    @Test
    void eachResponseGetsItsOwnSigma() {
        AnalysisResult own = BOTH.run(TWO);
        assertThat(own.notes()).extracting(Note::code).contains("sigma-per-set");
        assertThat(own.fit().estimate("m").standardError()).isCloseTo(Math.sqrt(0.8 / 6), within(1e-5));
        AnalysisResult pooled = BOTH.withOneSigma().run(TWO);
        assertThat(pooled.fit().estimate("m").standardError()).isCloseTo(Math.sqrt(40_004 / 10.0 / 6), within(1e-8));
        assertThat(BOTH.run(TWO.withSigmaY(1)).notes()).extracting(Note::code).doesNotContain("sigma-per-set");
    }

    @Test
    void separateSetsAreTestedAgainstSharedOnes() {
        Data sets = Data.joint(List.of(
                        ONE, Data.of(X, Arrays.stream(SMALL).map(y -> y + 1).toArray())))
                .withSigmaY(1);
        SharedTest test = Analysis.of(Model.parse("m").withSeparate(List.of("m"), List.of("A", "B")))
                .resampling(FEW.replicates(4000))
                .run(sets)
                .sharedTest()
                .orElseThrow();
        // The means differ by 1 with a variance of 1/3, so χ² rises by 3 on one degree of freedom.
        assertThat(test.degreesOfFreedom()).isEqualTo(1);
        assertThat(test.pValueByTheory()).isCloseTo(0.0832645, within(1e-6));
        assertThat(test.simulated().orElseThrow().pValue())
                .isCloseTo(0.0832645, within(4 * Math.sqrt(0.083 * 0.917 / 4000)));
    }
}
