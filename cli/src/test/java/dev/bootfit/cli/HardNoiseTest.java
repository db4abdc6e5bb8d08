package dev.bootfit.cli;

import static dev.bootfit.cli.FalseAlarmsTest.table;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bootfit.data.Data;
import dev.bootfit.fit.Fit;
import dev.bootfit.fit.Model;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** What is quoted where the noise is of a hard kind, or the data cannot tell. */
class HardNoiseTest {
    private static final String FAULTS = "src/test/resources/faults/";

    @Test
    @Tag("slow")
    void aFitThatIsToldOfItsNoiseIsCovered() {
        for (JsonNode scenario : Run.of("study examples/named-noise.toml --json --replicates 500")
                .json()
                .get("scenarios"))
            for (JsonNode one : scenario.at("/estimators/0/parameters"))
                assertThat(one.at("/coverage/recommended/value").asDouble())
                        .as(scenario.get("settings").toString())
                        .isGreaterThan(0.94 - 3 * Math.sqrt(0.05 * 0.95 / 500));
    }

    @Test
    void aConsensusValueHasLimitsOnItsScatterAndNoFalseAlarm() {
        Run run = Run.of(
                "fit - --model constant --noise-model scatter --json --replicates 20000",
                "y,sy\n10.1,0.1\n11.0,0.1\n9.6,0.1\n10.4,0.1\n10.9,0.1\n9.8,0.1\n10.3,0.1\n");
        // With equal uncertainties, τ² is the variance of the values less the stated one, and the limits are Student's.
        assertThat(run.number("/noiseModel/tau")).isCloseTo(Math.sqrt(1.64 / 6 - 0.01), within(1e-6));
        assertThat(run.number("/noiseModel/tauUpper")).isCloseTo(Math.sqrt(1.64 / 1.237344 - 0.01), within(1e-5));
        assertThat(run.number("/parameters/0/intervals/covariance/upper"))
                .isCloseTo(10.3 + 2.446912 * Math.sqrt(1.64 / 42), within(0.005));
        assertThat(run.text("/parameters/0/verdict")).isEqualTo("holds");
    }

    @Test
    void theDesignsOfTheManualAreCovered() {
        int repetitions = 400;
        for (JsonNode scenario : Run.of("study examples/hard-noise.toml --json --replicates " + repetitions)
                .json()
                .get("scenarios")) {
            String name = scenario.at("/settings/name").asText();
            boolean sound = name.startsWith("sound");
            for (JsonNode one : scenario.at("/estimators/0/parameters")) {
                double least = sound ? 0.95 : 0.89,
                        width =
                                one.at("/intervals/recommended/medianWidth/value")
                                        .asDouble();
                assertThat(one.at("/coverage/recommended/value").asDouble())
                        .as(name)
                        .isGreaterThan(least - 3 * Math.sqrt(least * (1 - least) / repetitions));
                assertThat(width)
                        .as(name)
                        .isLessThan(
                                sound
                                        ? 1.25
                                                * one.at("/intervals/profile/medianWidth/value")
                                                        .asDouble()
                                        : 2 * 3.92 * one.at("/rmse/value").asDouble());
                if (sound)
                    assertThat(one.at("/counted/value").asDouble()).as(name).isLessThan(0.1);
            }
        }
    }

    @Test
    void aFaintSlowDriftIsFoundInManyPoints() {
        Random random = new Random(5);
        double[] slow = {0};
        String rows = table(
                "x,y",
                20_000,
                i -> i + "," + (random.nextGaussian() + (slow[0] = 0.998 * slow[0] + 0.005 * random.nextGaussian())));
        assertThat(Run.of("fit - --model line --resample none --json", rows)
                        .text("/parameters/1/intervals/recommended/basis"))
                .containsAnyOf("drift", "1/f", "random walk");
    }

    /** nlme's gls with corAR1 gives P = 0.097. */
    @Test
    void theTestBetweenSetsFollowsTheNoise() {
        String command =
                "fit " + FAULTS + "sets-test.csv --model line --sets s --each intercept --resample none --json ";
        assertThat(Run.of(command + "--noise-model ar1")
                        .json()
                        .findValue("allowsForNoise")
                        .asBoolean())
                .isTrue();
        assertThat(test(command + "--noise-model ar1")).isCloseTo(0.097, within(0.001));
        assertThat(test(command + "--checks none")).isLessThan(1e-6);
        double p = test(command);
        assertThat(p).isGreaterThan(0.05);
        assertThat(Run.of(command + "--derive d=intercept_B-intercept_A --level " + (1 - p))
                        .number("/derived/0/intervals/recommended/lower"))
                .isCloseTo(0, within(0.02));
    }

    @Test
    void aMisfitThatTheSetsShareDoesNotHideTheirDifference() {
        Random random = new Random(3);
        String rows = table(
                "x,y,s",
                60,
                i -> i % 30 / 10 + "," + (new int[] {0, 9, 12}[i % 30 / 10] + 4 * (i / 30) + random.nextGaussian())
                        + "," + (i < 30 ? "A" : "B"));
        JsonNode found = Run.of("fit - --model line --sets s --each intercept --resample none --json", rows)
                .json();
        assertThat(found.at("/parameters/0/reasons/0").asText()).isEqualTo("shape");
        assertThat(found.findParent("pValueByTheory").get("pValue").asDouble()).isLessThan(0.05);
    }

    private static double test(String command) {
        return Run.of(command).json().findParent("pValueByTheory").get("pValue").asDouble();
    }

    @Test
    void theBandIsTheRecommendedLimitsOfTheCurve() {
        double[] x = IntStream.rangeClosed(1, 40).asDoubleStream().toArray();
        Random random = new Random(2);
        Fit fit = Model.parse("line")
                .withPrediction(38)
                .fit(Data.of(
                        x,
                        Arrays.stream(x)
                                .map(at -> at * random.nextGaussian(1, 0.1))
                                .toArray()));
        double[] at = {38};
        double upper = fit.recommendedBand(0.95, Data.of(at, at), List.of())[2][0];
        assertThat(upper)
                .isCloseTo(fit.recommended("y(38)", 0.95).limits().upper(), within(1e-6))
                .isGreaterThan(fit.band(0.95, at)[2][0] + 0.2);
    }

    @Test
    void withNoCheckThereIsNoVerdict() {
        Run few = Run.of("fit " + FAULTS + "six-standards.csv --model line");
        assertThat(few.out()).contains("No check of the noise was made").doesNotContain("The analytic error bar holds");
        String decay = "fit examples/decay.csv --model decay --json ";
        assertThat(Run.of(decay).text("/parameters/0/verdict")).isEqualTo("holds");
        assertThat(Run.of(decay + "--checks none").text("/parameters/0/verdict"))
                .isEqualTo("undecided");
    }

    @Test
    void aWaveInPureNoiseIsNotSignificant() {
        Run run = Run.of("fit " + FAULTS + "no-wave.csv --model sine --resample none --json");
        assertThat(run.text("/parameters/0/advice")).contains("not significant");
        assertThat(run.number("/parameters/0/intervals/recommended/lower")).isNegative();
        assertThat(run.json().at("/parameters/3/reasons")).isEmpty();
    }

    /** Of so many data sets with a peak of this height, those in which the search is said to have found nothing. */
    private static int insignificant(double height, int count) {
        Random random = new Random(8);
        double[] x = IntStream.range(0, 40).asDoubleStream().toArray();
        Model peak = Model.parse("a*exp(-(x-m)^2/8) + c");
        int found = 0;
        for (int r = 0; r < count; r++) {
            Fit fit = peak.fit(Data.of(
                    x,
                    Arrays.stream(x)
                            .map(at -> random.nextGaussian(height * Math.exp(-(at - 15) * (at - 15) / 8), 1))
                            .toArray()));
            if (fit.status() != Fit.Status.CONVERGED
                    || fit.recommended("a", 0.95).reasons().contains("search")) found++;
        }
        return found;
    }

    @Test
    @Tag("slow")
    void aSearchOfNoiseSeldomPassesAndARealPeakDoes() {
        assertThat(insignificant(0, 100)).isGreaterThanOrEqualTo(88);
        assertThat(insignificant(5, 100)).isZero();
    }

    @Test
    void eachClusterDriftsByItselfAndIsDrawnSo() {
        Random random = new Random(4);
        double[] drift = {0};
        String rows = table(
                "x,y,g",
                120,
                i -> i % 15 + "," + (drift[0] = (i % 15 == 0 ? 0 : 0.8 * drift[0]) + random.nextGaussian()) + ",g"
                        + i / 15);
        String command = "fit - --model line --noise-model drift --json --replicates 300 ";
        Run byCluster = Run.of(command + "--cluster g", rows);
        assertThat(byCluster.text("/resampling/scheme")).isEqualTo("parametric");
        assertThat(byCluster.number("/noiseModel/timeConstant"))
                .isCloseTo(Run.of(command + "--sets g", rows).number("/noiseModel/timeConstant"), within(1e-3));
    }

    @Test
    void theMedianOfASlowSeriesHasLimitsAboutAsWideAsItsMeans() {
        Random random = new Random(6);
        double[] level = {0};
        Run run = Run.of(
                "boot - --statistic 'median(y)' --statistic 'mean(y)' --json --replicates 1000",
                table("y", 60, i -> "" + (500 + (level[0] = 0.95 * level[0] + random.nextGaussian()))));
        List<JsonNode> limits = run.json().findValues("recommended");
        double[] widths = limits.stream()
                .mapToDouble(
                        one -> one.get("upper").asDouble() - one.get("lower").asDouble())
                .toArray();
        assertThat(widths[0] / widths[1]).isBetween(0.5, 2.5);
    }
}
