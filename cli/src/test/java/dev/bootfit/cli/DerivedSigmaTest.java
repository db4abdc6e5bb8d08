package dev.bootfit.cli;

import static dev.bootfit.cli.FalseAlarmsTest.table;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.regex.Pattern;
import org.hipparchus.random.RandomDataGenerator;
import org.junit.jupiter.api.Test;

/** Columns of uncertainties that were worked out from y, where that biases the fit. */
class DerivedSigmaTest {
    private static Run fit(String table, String options) {
        return Run.of("fit - --resample none --json " + options, table);
    }

    private static String counts(double first) {
        RandomDataGenerator random = new RandomDataGenerator(1);
        return table("x,y,sy", 60, i -> {
            int count = random.nextPoisson(first * Math.exp(-0.06 * i));
            return i + "," + count + "," + Math.round(100 * Math.sqrt(Math.max(1, count))) / 100.0;
        });
    }

    /** The column is a function of the reading and of the true value. */
    private static String shares(DoubleBinaryOperator sigma) {
        Random random = new Random(1);
        return table("x,y,sy", 200, i -> {
            double truth = 100 * Math.exp(-0.01 * i);
            double y = truth * (1 + 0.1 * random.nextGaussian());
            return i + "," + y + "," + Math.round(100 * sigma.applyAsDouble(y, truth)) / 100.0;
        });
    }

    @Test
    void lowCountsGetTheLimitsOfTheirLikelihood() {
        Run column = fit(counts(60), "--model exp");
        Run poisson = fit(counts(60), "--model exp --estimator poisson");
        assertThat(column.json().at("/parameters/1/reasons").toString()).isEqualTo("[\"bias\"]");
        assertThat(column.text("/parameters/1/advice")).contains("--estimator poisson");
        assertThat(column.number("/parameters/1/intervals/recommended/lower"))
                .isCloseTo(poisson.number("/parameters/1/intervals/profile/lower"), withinPercentage(1e-3));
        assertThat(poisson.err()).as("following the advice").isEmpty();
    }

    @Test
    void soDoTheyWithRootsThatAreWholeNumbers() {
        String whole = Pattern.compile("(?m)[0-9.]+$")
                .matcher(counts(60))
                .replaceAll(root -> "" + Math.round(Double.parseDouble(root.group())));
        assertThat(fit(whole, "--model exp").text("/parameters/1/intervals/recommended/basis"))
                .isEqualTo("profile of poisson");
    }

    @Test
    void aLargeShareOfYIsABiasAndOneOfTheTruthIsNone() {
        Run ofReading = fit(shares((y, truth) -> 0.1 * y), "--model exp");
        assertThat(ofReading.text("/parameters/0/reasons/0")).isEqualTo("bias");
        assertThat(ofReading.text("/parameters/0/advice")).contains("worked out from y", "fit in place of y");
        assertThat(fit(shares((y, truth) -> 0.1 * truth), "--model exp").out()).doesNotContain("\"bias\"");
    }

    @Test
    void countsUnderALogarithmGetNoAlarm() {
        assertThat(fit(counts(3000), "--model log(y)=a+b*x").json().findValues("reasons"))
                .isNotEmpty()
                .allMatch(reasons -> reasons.isEmpty());
    }
}
