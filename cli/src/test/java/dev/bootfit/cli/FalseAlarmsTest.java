package dev.bootfit.cli;

import static dev.bootfit.cli.VerdictTest.fit;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Sound files in forms that can mislead a check, and the real faults that look most like them. */
class FalseAlarmsTest {
    static String table(String header, int rows, IntFunction<String> row) {
        return IntStream.range(0, rows).mapToObj(row).collect(Collectors.joining("\n", header + "\n", "\n"));
    }

    private static Run fitOf(String table, String options) {
        return Run.of("fit - --resample none --json " + options, table);
    }

    @ParameterizedTest
    @CsvSource({
        "root-column, exp",
        "percent-column, line",
        "york-percent, line",
        "zero-row, michaelis-menten",
        "sorted-replicates, line",
        "sorted-labs, constant"
    })
    void aSoundFileGetsNoWordAndOnlyAPrecaution(String file, String model) {
        Run run = fit(file, "--resample none --model " + model);
        assertThat(run.err()).isEmpty();
        assertThat(run.json().findValuesAsText("passed")).containsOnly("true");
        for (JsonNode parameter : run.json().get("parameters")) {
            assertThat(parameter.get("reasons")).isEmpty();
            assertThat(parameter.at("/intervals/recommended/basis").asText())
                    .matches("profile(, widened in case of .*)?");
        }
    }

    @ParameterizedTest
    @CsvSource({"10,1,false", "24,1,false", "6,3,false", "8,1,true"})
    void standardsAsTheResponseHaveTheirShapeUnlessTheyBend(int steps, int each, boolean doubling) {
        Random random = new Random(1);
        int[] alarms = new int[2];
        for (int trial = 0; trial < 40; trial++) {
            int bend = trial % 2;
            double top = doubling ? 1 << (steps - 1) : steps;
            String rows = table("x,y", steps * each, i -> {
                double y = doubling ? 1 << (i / each) : 1 + i / each;
                return (y + bend * 0.5 * y * y / top + 0.001 * top * random.nextGaussian()) + "," + y;
            });
            for (JsonNode check : fitOf(rows, "--model line").json().get("checks"))
                if (check.get("name").asText().equals("shape")
                        && !check.get("passed").asBoolean()) alarms[bend]++;
        }
        assertThat(alarms[0]).isLessThanOrEqualTo(1);
        assertThat(alarms[1]).isGreaterThanOrEqualTo(10);
    }

    /** Here y is nearly in even ratios only because x is. The misfit is in the first decades, which terms in x itself would not reach. */
    @Test
    void aPreciseCurveOverDecadesIsCheckedInAllOfThem() {
        Random random = new Random(1);
        int alarms = 0;
        for (int trial = 0; trial < 20; trial++) {
            String rows = table("x,y", 25, i -> {
                double x = Math.pow(10, i / 4.0);
                return x + ","
                        + x * (1 + 0.012 * Math.sin(Math.PI * Math.min(i, 14) / 14) + 0.001 * random.nextGaussian());
            });
            for (JsonNode check : fitOf(rows, "--model a*x^k --sy 0.1%").json().get("checks"))
                if (check.get("name").asText().equals("shape")
                        && check.get("pValue").asDouble() < 0.05) alarms++;
        }
        assertThat(alarms).isGreaterThanOrEqualTo(10);
    }

    @Test
    void aFarPointKeepsItsLineBehindAnExactRow() {
        Random random = new Random(1);
        String rows = table("x,y", 20, i -> i + "," + (i == 0 ? 0 : 2 * i + random.nextGaussian() + (i == 9 ? 15 : 0)));
        assertThat(fitOf(rows, "--model ratio").err()).contains("row 10, line 11");
    }

    @Test
    void aBlankThatTheCurveCannotReachIsStillSeen() {
        Random random = new Random(1);
        String rows = table("x,y", 20, i -> i + "," + (i == 0 ? 15 : 2 * i + random.nextGaussian()));
        assertThat(fitOf(rows, "--model ratio").json().at("/checks/3").toString())
                .contains("\"passed\":false", "line 2");
    }

    @Test
    void repeatedBlanksAreNoUnequalSpreadButMayStillBeMissed() {
        Random random = new Random(1);
        double[] noise = random.doubles(18, -0.02, 0.02).toArray();
        DoubleFunction<String> rows =
                offset -> table("x,y", 18, i -> i / 3 + "," + (i < 3 ? 0 : offset + 0.2 * (i - i % 3) + noise[i]));
        assertThat(fitOf(rows.apply(0), "--model line").err()).isEmpty();
        assertThat(fitOf(rows.apply(0.3), "--model line").err()).contains("line 2");
    }

    @ParameterizedTest
    @CsvSource({"x, true", "minute, true", "lab, false"})
    void aSteadyRiseIsADriftOnlyAlongATime(String first, boolean drifts) {
        Run run = fitOf(table(first + ",v", 20, i -> (i + 1) + "," + (200 + i / 3) / 10.0), "--model constant");
        assertThat(run.err().isEmpty()).isNotEqualTo(drifts);
    }

    @Test
    void aDriftWithNoiseIsNotTakenForSorting() {
        Random random = new Random(1);
        Run run = fitOf(table("y", 40, i -> "" + (100 + i + 0.7 * random.nextGaussian())), "--model constant");
        assertThat(run.text("/parameters/0/reasons/0")).isEqualTo("shape");
    }

    @Test
    void aCheckThatSortingPreventsIsNamed() {
        assertThat(Run.of("fit src/test/resources/faults/sorted-labs.csv --model constant --resample none")
                        .out())
                .contains("not checked: serial, since the rows are sorted by y");
    }

    @Test
    void oneStepOfACoarseScaleIsNoOutlierButSixAre() {
        IntFunction<String> readings =
                steps -> table("y", 20, i -> "" + (100 + (i == 7 ? steps : i == 3 ? 1 : 0)) / 10.0);
        assertThat(fitOf(readings.apply(1), "--model constant").err()).isEmpty();
        assertThat(fitOf(readings.apply(6), "--model constant").err()).contains("line 9");
    }

    /** The exact limits of the slope are those of the mean at x = 0 and one reading at x = 10. */
    @Test
    void theWildSchemeIsWithheldWhereOnePointDecides() {
        Run run = fit(
                "wild-leverage", "--model line --resample wild --interval recommended,percentile,calibrated-profile");
        assertThat(run.number("/parameters/1/intervals/recommended/lower")).isCloseTo(1.97, within(0.005));
        assertThat(run.number("/parameters/1/intervals/recommended/upper")).isCloseTo(2.41, within(0.005));
        assertThat(run.text("/parameters/1/intervals/percentile/note")).startsWith("withheld");
        assertThat(run.text("/parameters/1/intervals/calibrated-profile/note")).startsWith("withheld");
        assertThat(run.text("/parameters/1/verdict")).isEqualTo("undecided");
        assertThat(run.number("/parameters/0/intervals/percentile/lower")).isBetween(0.2, 0.35);
    }

    @ParameterizedTest
    @CsvSource({"wild", "cases"})
    void theChanceSpreadOfResampledRowsIsNotHeldAgainstAnExactErrorBar(String scheme) {
        Random random = new Random(1);
        long against = IntStream.range(0, 40)
                .mapToObj(k -> Run.of(
                        "fit - --model line --json --replicates 4000 --interval percentile --resample " + scheme,
                        table("x,y", 20, i -> i + "," + (i + random.nextGaussian()))))
                .filter(run -> !run.text("/parameters/1/verdict").matches("holds|undecided"))
                .count();
        assertThat(against).isLessThan(9);
    }

    @ParameterizedTest
    @CsvSource({"none", "cases", "wild"})
    void anEffectThatRestsOnOneClusterGetsNoLimits(String scheme) {
        Run run = fit("one-cluster", "--model line --cluster g --replicates 500 --resample " + scheme);
        assertThat(run.json().at("/parameters/1/intervals/recommended/lower").isNull())
                .isTrue();
        assertThat(run.text("/parameters/1/intervals/recommended/note")).contains("one cluster");
        assertThat(run.json().at("/parameters/1/verdict").asText("undecided")).isEqualTo("undecided");
        assertThat(run.number("/parameters/0/intervals/recommended/lower")).isLessThan(-0.6);
    }

    @Test
    void aSetWithNoScatterIsNamed() {
        String options = "--model a*exp(-k*x)+c --sets g --each a,k,c --resample none";
        assertThat(fit("flat-set", options).err())
                .contains("the set 'C' has no scatter")
                .hasLineCount(1);
        assertThat(fit("flat-set", options + " --noise-model per-set").err()).contains("line 26", "no scatter");
    }
}
