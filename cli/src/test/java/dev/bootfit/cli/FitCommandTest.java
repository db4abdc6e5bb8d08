package dev.bootfit.cli;

import static dev.bootfit.cli.Run.A;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.bootfit.cli.output.Rounding;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FitCommandTest {
    @Test
    void jsonHoldsTheFitAndItsLimits() {
        Run run = Run.of(
                "fit - --model line --sy 0.1 --level 1sigma --replicates 2e4 --seed 5 --derive 'z=2*slope' --json", A);
        assertThat(run.status()).isZero();
        assertThat(List.of(
                        run.text("/status"),
                        run.text("/estimator"),
                        run.text("/errors"),
                        run.text("/parameters/1/verdict")))
                .containsExactly("converged", "wls", "absolute", "too-narrow");
        assertThat(run.number("/chi2")).isCloseTo(420, within(1e-9));
        assertThat(run.number("/covariance/1/1")).isCloseTo(0.002, within(1e-15));
        assertThat(run.number("/derived/0/intervals/covariance/upper"))
                .isCloseTo(2.8 + 2 * Math.sqrt(0.002), within(1e-9));
        assertThat(run.number("/parameters/1/intervals/percentile/lower"))
                .isCloseTo(
                        1.4 - Math.sqrt(0.002), within(4 * run.number("/parameters/1/intervals/percentile/lowerMcse")));
        assertThat(run.number("/resampling/used")).isEqualTo(20_000);
        assertThat(run.err()).contains("warning: poor fit");
    }

    @Test
    void aNumberThatDoesNotExistIsNullWithANote() {
        Run run = Run.of("fit - --model line --resample none --json", A);
        assertThat(run.json().get("pValue").isNull()).isTrue();
        assertThat(run.text("/note")).contains("pValue");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "t v;1 1;2 3;3 2;4 6|--model line",
                "1\t1;2\t3;3\t2;4\t6|--model line",
                "v,t;1,1;3,2;2,3;6,4|--model 'v = a+b*t'",
                "v,t;1,1;3,2;2,3;6,4|--model 'a+b*t'",
                "v,name,t;1,p,1;3,q,2;2,r,3;6,s,4|--model line --x 3 --y v",
                "y,x;1,1;3,2;2,3;6,4|--model poly:1"
            })
    void columnsAreFound(String table, String options) {
        assertThat(Run.of("fit - --resample none --json " + options, table.replace(';', '\n'))
                        .number("/parameters/1/estimate"))
                .isCloseTo(1.4, within(1e-12));
    }

    @Test
    void uncertaintiesMayBePercentagesOrFormulas() {
        String command = "fit - --model c --resample none --json --sy ";
        assertThat(Run.of(command + "'sqrt(y)'", A).number("/parameters/0/estimate"))
                .isCloseTo(2, within(1e-12));
        assertThat(Run.of(command + "10%", A).number("/parameters/0/standardError"))
                .isCloseTo(0.1 / Math.sqrt(50.0 / 36), within(1e-12));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "x,y,sy;1,1,1;2,3,0;3,2,1|--model line|standard input, line 3, column 3 (sy): the uncertainty is 0",
                "x,y,sy;1,1,1;2,3,-1;3,2,1|--model line|line 3, column 3 (sy)",
                "x,y;1,1;2,abc;3,2|--model line|line 3, column 2 (y): 'abc' is not a number",
                "x,y;1,1;2,3,4;3,2|--model line|line 3",
                "x,y|--model line|no rows",
                "|--model 'a*(x'|never closed",
                "|--model line --y z|no column 'z'",
                "|--model line --level 95|--level",
                "|--model line --bound slope=3..1|lower bound",
                "|--model line --start slope|NAME=VALUE",
                "|--model line --resample case|did you mean 'cases'",
                "|--model line --replicates 1.5|whole number",
                "|--modle line|--model",
                "|--seed 1|--model is missing",
                "|--model line --threads 0|threads"
            })
    void badInputGetsStatusTwoAndItsCause(String table, String options, String message) {
        Run run = Run.of("fit - " + options, table == null ? A : table.replace(';', '\n'));
        assertThat(run.err()).contains(message).doesNotContain("Exception");
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.out()).isEmpty();
    }

    @Test
    void anUntrustworthyFitGetsStatusThreeAndAHint() {
        Run singular = Run.of("fit - --model 'a*b*x+c'", A);
        assertThat(singular.status()).isEqualTo(3);
        assertThat(singular.err()).contains("cannot separate a and b");
        assertThat(singular.out()).contains("-0.5 ± 1.8").contains("undetermined");
        assertThat(Run.of("fit - --model 'a*log(x-b)' --bound b=2..3", A).err())
                .contains("undefined at row 1, line 2 of standard input");
    }

    @Test
    void samplesAreWrittenButNeverOverAnInput(@TempDir Path folder) throws IOException {
        Path data = Files.writeString(folder.resolve("a.csv"), A);
        String command = "fit " + data + " --model line --replicates 500 --samples ";
        assertThat(Run.of(command + folder.resolve("s.csv")).status()).isZero();
        assertThat(Files.readAllLines(folder.resolve("s.csv"))).hasSize(501).startsWith("intercept,slope");
        assertThat(Run.of(command + Files.createSymbolicLink(folder.resolve("link.csv"), data))
                        .status())
                .isEqualTo(2);
        assertThat(data).hasContent(A);
    }

    @ParameterizedTest
    @CsvSource({
        "9.8125, 0.03125, 2, false, 9.812 ± 0.031",
        "9.815, 0.025, 1, false, 9.82 ± 0.02",
        "9.81, 0.03, 1, true, 9.81(3)",
        "1, 0.0996, 2, false, 1.00 ± 0.10",
        "6.626e-34, 1.2e-36, 2, false, (6.626 ± 0.012)e-34",
        "29093.8, 344, 2, false, 29090 ± 340",
        "304093300, 9627705, 2, true, 3.041(96)e8",
        "99.23, 1.06, 2, true, 99.2(1.1)"
    })
    void valuesAreRoundedToTheirUncertainty(double value, double error, int digits, boolean concise, String expected) {
        assertThat(new Rounding(digits, concise).measured(value, error)).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "2e5|3.4936e44|3.9e6|[0.2e6, 3.49e44]",
                "-7.123e9|0.5|1|[-7.12e9, 0.5]",
                "1e9|1.0001e9|10|[1000000000, 1000100000]"
            })
    void aLimitFarBeyondItsErrorKeepsFewDigits(double lower, double upper, double error, String expected) {
        assertThat(new Rounding(2, false).interval(lower, upper, error)).isEqualTo(expected);
    }
}
