package dev.bootfit.cli;

import static dev.bootfit.cli.FalseAlarmsTest.table;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What is said of a fit is said once, fits the terminal, agrees with itself, and can be acted on. */
class MessagesTest {
    private static final String FILES = "fit src/test/resources/faults/";

    private static long count(String text, String phrase) {
        return Pattern.compile(phrase, Pattern.CASE_INSENSITIVE)
                .matcher(text)
                .results()
                .count();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "unequal.csv --model line|grows with the fitted value|--noise-model power",
                "drifting.csv --model line|are alike|--noise-model ar1",
                "curved.csv --model line|has the wrong shape|be trusted",
                "outlier.csv --model line|standard deviations from|--estimator huber",
                "relative.csv --model k*x --sy 20%|weights from the observed|write fit",
                "triplicate-errors.csv --model decay|poor fit|--scale-errors",
                "flat-set.csv --model a*exp(-k*x)+c --sets g --each a,k,c|no scatter|there is no upper limit"
            })
    void eachThingIsSaidOnceWithinTheWidth(String options, String finding, String cure) {
        Run run = Run.of(FILES + options + " --replicates 500");
        assertThat(count(run.out() + run.err(), finding)).as(run.printed()).isOne();
        assertThat(count(run.out() + run.err(), cure)).as(run.printed()).isOne();
        assertThat((run.printed() + run.said()).lines()).allMatch(line -> line.length() <= 100);
    }

    @Test
    void sentencesFollowTheWidthOfTheTerminal() throws Exception {
        Run run = Run.forked(
                "-Dbootfit.columns=60 -XX:TieredStopAtLevel=1",
                FILES + "unequal.csv --model line --resample none --interval recommended");
        assertThat(run.printed().lines().filter(line -> !line.startsWith("Data")))
                .allMatch(line -> line.length() <= 60);
        assertThat(run.printed()).contains("--noise-model power");
    }

    @Test
    void theCheckOfSizeAgreesWithThePrintedChance() {
        assertThat(Run.of(FILES + "triplicate-errors.csv --model decay --resample none")
                        .out())
                .contains("P = 0.008", "FAILED size")
                .doesNotContain("both as right");
    }

    @Test
    void aColumnThatWasReplacedOnPurposeGetsNoHint() {
        assertThat(Run.of("fit examples/decay.csv --model decay --sy 2.1 --resample none")
                        .err())
                .isEmpty();
    }

    @Test
    void aNoteOnManyGroupsStandsOnce() {
        String rows = table("g,x,y", 80, i -> i / 4 + "," + i % 4 + "," + -(i % 4 + i % 3));
        Run run = Run.of("fit - --model line --bound slope=0.. --by g --resample none", rows);
        assertThat(count(run.out(), "the lower limit is the bound")).isOne();
        assertThat(run.out()).contains("slope in 0, slope in 1", "14 more");
    }

    @Test
    void jackknifeErrorsBesideOtherLimitsAreExplained() {
        assertThat(Run.of(
                                "fit - --model line --estimator deming --resample none",
                                "x,y\n1,1.1\n2,2\n3,3.9\n4,3.2\n5,5.1\n6,6\n")
                        .out())
                .contains("The ± is from the jackknife");
    }

    /** A line of 60 points with one fault. Its y are whole and positive, so that every estimator takes them. */
    private static String faulty(String fault) {
        Random random = new Random(2);
        double[] drift = new double[1];
        return table("x,y", 60, i -> {
            double z = random.nextGaussian();
            drift[0] = 0.9 * drift[0] + 0.44 * z;
            double noise = switch (fault) {
                case "drift" -> 30 * drift[0];
                case "growing" -> (1 + i) * z;
                case "far" -> i == 20 ? 200 : 15 * z;
                default -> 12 * Math.exp(0.7 * z);
            };
            return (i + 1) + "," + Math.round(100 + 10 * i + noise);
        });
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "--estimator deming",
                "--estimator huber",
                "--estimator theil-sen",
                "--estimator poisson",
                "--sx 0.5 --sy 15",
                "--sy 15 --constrain slope=10+-1",
                "--noise-model ar1",
                "--noise-model power"
            })
    void everyOptionThatIsAdvisedIsTaken(String given) {
        List<String> advised = new ArrayList<>();
        for (String fault : List.of("drift", "growing", "far", "skewed")) {
            String command = "fit - --model line --json --replicates 50 ";
            for (JsonNode advice : Run.of(command + given, faulty(fault)).json().findValues("advice")) {
                advised.add(advice.asText());
                for (MatchResult option : Pattern.compile(
                                "(--noise-model|--estimator|--resample) [a-z0-9,-]*[a-z0-9]|--scale-errors")
                        .matcher(advice.asText())
                        .results()
                        .toList()) {
                    String kept = option.group(1) == null ? given : given.replaceAll(option.group(1) + " \\S+", "");
                    Run again = Run.of(command + kept + " " + option.group(), faulty(fault));
                    assertThat(again.status()).as("%s: %s", advice, again.err()).isZero();
                }
            }
        }
        assertThat(advised).isNotEmpty();
    }

    @Test
    void ar1IsAdvisedOnlyForASeries() {
        Random random = new Random(1);
        double[] shared = random.doubles(12, -3, 3).toArray();
        String command = "fit - --model line --json --replicates 50 ";
        assertThat(Run.of(command, table("x,y", 48, i -> i / 4 + "," + (shared[i / 4] + random.nextGaussian())))
                        .text("/parameters/1/advice"))
                .contains("replicates share an error", "--noise-model cluster")
                .doesNotContain("ar1");
        assertThat(Run.of(command + "--resample cases", faulty("drift")).text("/parameters/1/advice"))
                .contains("--noise-model ar1", "in place of cases");
    }
}
