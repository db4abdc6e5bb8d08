package dev.bootfit.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files whose noise is not as the fit assumes. Expected figures are from R 4's nlme and sandwich, SciPy and NumPy. */
class VerdictTest {
    static Run fit(String file, String options) {
        return Run.of("fit src/test/resources/faults/" + file + ".csv --json "
                + (options.contains("--replicates") ? "" : "--replicates 20000 ") + options);
    }

    private static void check(Run run, double tolerance, Object... pointersAndValues) {
        for (int i = 0; i < pointersAndValues.length; i += 2)
            assertThat(run.number((String) pointersAndValues[i]))
                    .as("%s", pointersAndValues[i])
                    .isCloseTo((Double) pointersAndValues[i + 1], withinPercentage(100 * tolerance));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "unequal|--model line|1|unequal|too-narrow|--noise-model power",
                "drifting|--model line|1|serial|too-narrow|--noise-model ar1",
                "curved|--model line|1|shape|undecided|change the model",
                "outlier|--model line|1|outlier|too-narrow|line 30",
                "relative|--model k*x --sy 20%|0|bias|skewed|write fit",
                "two-units|--model u=a*exp(-k*x);v=b*exp(-k*x) --noise-model none|2|unequal|too-wide|--noise-model per-set"
            })
    void theCauseAndItsCureAreNamed(
            String file, String options, int parameter, String reason, String verdict, String advice) {
        Run run = fit(file, options);
        String at = "/parameters/" + parameter;
        assertThat(run.text(at + "/reasons/0")).isEqualTo(reason);
        assertThat(run.text(at + "/verdict")).isEqualTo(verdict);
        assertThat(run.text(at + "/advice")).contains(advice);
    }

    @Test
    void theTextSaysByHowMuchAndPutsTheLimitsToQuoteFirst() {
        assertThat(Run.of("fit src/test/resources/faults/unequal.csv --model line --resample none")
                        .out())
                .containsPattern("value +95 % recommended")
                .containsPattern("slope \\(3.\\d times too narrow\\)");
        assertThat(Run.of("fit src/test/resources/faults/curved.csv --model line --resample none")
                        .out())
                .contains("No interval can be trusted");
        assertThat(Run.of("fit - --model line", Run.A).out()).contains("the checks have little power");
    }

    @Test
    void sandwichErrors() {
        check(
                fit("unequal", "--model line --interval sandwich"),
                1e-8,
                "/parameters/1/intervals/sandwich/standardError",
                0.09160950179,
                "/parameters/1/intervals/sandwich/dof",
                8.651439085);
    }

    @Test
    void clusteredSandwichErrors() throws IOException {
        List<String> lines = Files.readAllLines(Path.of("src/test/resources/faults/unequal.csv"));
        String table = IntStream.range(0, lines.size())
                .mapToObj(i -> lines.get(i) + "," + (i == 0 ? "g" : (i - 1) / 5) + "\n")
                .collect(Collectors.joining());
        check(
                Run.of("fit - --model line --cluster g --interval sandwich --resample none --json", table),
                1e-7,
                "/parameters/1/intervals/sandwich/standardError",
                0.0296073561,
                "/parameters/1/intervals/sandwich/dof",
                1.784051741);
    }

    @Test
    void noiseModelsAgreeWithRestrictedLikelihoodInR() {
        Run serial = fit("drifting", "--model line --noise-model ar1");
        Run power = fit("unequal", "--model line --noise-model power");
        check(
                serial,
                1e-5,
                "/noiseModel/phi",
                0.870451,
                "/noiseModel/s",
                2.039566,
                "/parameters/1/estimate",
                0.02364946,
                "/parameters/1/standardError",
                0.00861089);
        check(
                power,
                1e-5,
                "/noiseModel/q",
                0.941788,
                "/noiseModel/s",
                0.137016,
                "/parameters/1/estimate",
                2.003352,
                "/parameters/1/standardError",
                0.03106483);
        assertThat(power.text("/parameters/1/verdict")).isEqualTo("holds");
        assertThat(serial.number("/parameters/1/intervals/covariance/upper"))
                .as("the uncertainty of φ is carried")
                .isGreaterThan(0.02365 + 2.1 * 0.00861);
    }

    @Test
    void responsesInOtherUnitsGetTheirOwnSigma() {
        Run run = fit("two-units", "--model u=a*exp(-k*x);v=b*exp(-k*x)");
        check(run, 0.02, "/parameters/2/standardError", 0.0047);
        assertThat(run.err()).contains("its own σ");
    }

    @Test
    void weightsFromTheObservedValueAreRepeatedInEveryRepetition() {
        Run run =
                Run.of("validate src/test/resources/faults/relative.csv --model k*x --sy 20% --replicates 2000 --json");
        String at = "/scenarios/0/estimators/0/parameters/0/";
        assertThat(run.number(at + "coverage/covariance/value")).isBetween(0.03, 0.09);
        assertThat(run.number(at + "coverage/recommended/value")).isBetween(0.93, 0.97);
        assertThat(run.number(at + "falseAssurance/value")).isLessThan(0.005);
    }

    @Test
    void weightsThatFollowTheFitGiveTheMeanOfCounts() {
        String counts = "y\n1\n2\n3\n6\n";
        check(
                Run.of("fit - --model c --sy sqrt(fit) --resample none --json", counts),
                1e-9,
                "/parameters/0/estimate",
                3.0,
                "/parameters/0/standardError",
                Math.sqrt(0.75));
        assertThat(Run.of("fit - --model c --sy sqrt(y) --resample none --json", counts)
                        .text("/parameters/0/reasons/0"))
                .isEqualTo("bias");
        check(
                Run.of("fit - --model c --y y --sy 2*fit --resample none --json", "y,fit\n1,1\n6,2\n"),
                1e-9,
                "/parameters/0/estimate",
                2.0);
    }

    @Test
    void rankLimitsAndTheNoiseThatSuitsThem() {
        Run run = fit(
                "narrow-range",
                "--model line --estimator passing-bablok --interval rank,recommended,percentile --replicates 1000");
        check(
                run,
                1e-4,
                "/parameters/1/intervals/rank/lower",
                0.9151,
                "/parameters/1/intervals/recommended/upper",
                1.1241);
        check(
                run,
                0.02,
                "/parameters/1/intervals/percentile/lower",
                0.9151,
                "/parameters/1/intervals/percentile/upper",
                1.1241);
        check(
                fit("outlier", "--model line --estimator theil-sen --interval rank --replicates 100"),
                1e-12,
                "/parameters/1/intervals/rank/lower",
                1.9684349421087357,
                "/parameters/1/intervals/rank/upper",
                2.067806230036582);
    }

    @Test
    void weightedDemingIsLinnetsIteration() throws IOException {
        List<String> lines = Files.readAllLines(Path.of("src/test/resources/faults/relative.csv"));
        String table = IntStream.range(0, 80)
                .mapToObj(i -> Double.parseDouble(lines.get(i + 1).split(",", -1)[0]) * (1 + 0.1 * Math.sin(i * i))
                        + "," + lines.get(i + 1).split(",", -1)[1] + "\n")
                .collect(Collectors.joining("", "x,y\n", ""));
        check(
                Run.of(
                        "fit - --model line --estimator weighted-deming --variance-ratio 2 --replicates 2000 --json",
                        table),
                1e-7,
                "/parameters/0/estimate",
                -0.009939740525,
                "/parameters/1/estimate",
                0.965088812);
        assertThat(Run.of("fit - --model line --estimator deming --resample none --json", table)
                        .text("/parameters/1/advice"))
                .contains("weighted-deming");
    }

    @Test
    void bootRecommendsByTheKindOfStatistic() {
        Run run = Run.of(
                "boot examples/assay.csv --statistic mean(y) --statistic median(y) --statistic cor(x,y) --replicates 2000 --json");
        assertThat(IntStream.range(0, 3).mapToObj(i -> run.text("/statistics/" + i + "/intervals/recommended/basis")))
                .containsExactly("studentized", "order statistics", "bca");
    }

    private static String table(String header, int rows, IntFunction<String> row) {
        return IntStream.range(0, rows).mapToObj(row).collect(Collectors.joining("\n", header + "\n", "\n"));
    }

    @ParameterizedTest
    @CsvSource({"29, 29, line 31", "28, 29, line 30", "14, 14, line 16"})
    void farPointsAreNamedWhereverTheyLie(int from, int to, String named) {
        Random random = new Random(1);
        Run run = Run.of(
                "fit - --model line --resample none --json",
                table(
                        "x,y",
                        30,
                        i -> i + "," + (1 + 2 * i + 0.3 * random.nextGaussian() + (i >= from && i <= to ? 50 : 0))));
        assertThat(run.json().at("/parameters/0/reasons").toString()).isEqualTo("[\"outlier\"]");
        assertThat(run.text("/parameters/0/advice")).contains(named);
    }

    @Test
    void aWeakPredictorIsCheckedToo() {
        Random random = new Random(1);
        String rows = table("a,b,y", 80, i -> {
            double a = 10 * random.nextDouble();
            double b = 10 * random.nextDouble();
            return a + "," + b + "," + (5 * a + 0.05 * b * b + 0.1 * random.nextGaussian());
        });
        assertThat(Run.of("fit - --model y=c+p*a+q*b --resample none --json", rows)
                        .text("/parameters/2/reasons/0"))
                .isEqualTo("shape");
    }

    @Test
    void aNoiseModelRestsOnABound() {
        Run bounded = fit("drifting", "--model line --noise-model ar1 --bound intercept=2.. --replicates 500");
        check(
                bounded,
                0.02,
                "/parameters/1/estimate",
                fit("drifting", "--model line --noise-model ar1 --fix intercept=2 --resample none")
                        .number("/parameters/1/estimate"));
        assertThat(bounded.number("/resampling/failed")).isZero();
    }

    @Test
    void namedClustersAreAllowedForWithoutReplicates() {
        Random random = new Random(1);
        double[] shifts = random.doubles(8, -3, 3).toArray();
        Run run = Run.of(
                "fit - --model line --cluster g --resample none --interval recommended,sandwich --json",
                table("x,y,g", 64, i -> i + "," + (i + shifts[i / 8] + 0.3 * random.nextGaussian()) + "," + i / 8));
        check(
                run,
                0.01,
                "/parameters/1/intervals/recommended/upper",
                run.number("/parameters/1/intervals/sandwich/upper"));
        assertThat(run.text("/parameters/1/advice")).contains("rows of a cluster");
    }

    @Test
    void nominalXWithErrorsIsNoWrongShape() {
        Random random = new Random(1);
        assertThat(Run.of(
                                "fit - --model line --sx 0.1 --sy 0.2 --resample none",
                                table("x,y", 12, i -> i + "," + (2 * i + 0.28 * random.nextGaussian())))
                        .out())
                .doesNotContain("FAILED");
    }

    /** Under a long tail upwards, Student's limits for a mean miss low (Johnson 1978), so the upper one must rise though the far point is high. */
    @Test
    void aFarPointMayBeTheTailOfSkewedNoise() {
        Run run = Run.of(
                "fit - --model c --resample none --json",
                "y 1.2 0.5 1.9 0.7 1.0 2.2 0.4 6 0.9 1.5 0.6 1.1 1.7 0.8 1.4".replace(' ', '\n'));
        assertThat(run.number("/parameters/0/intervals/recommended/upper"))
                .isGreaterThan(run.number("/parameters/0/intervals/covariance/upper") + 0.2);
    }
}
