package dev.bootfit.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** No value that is given twice is dropped without a word. */
class RepeatedOptionsTest {
    private static Run fit(String options) {
        return Run.of("fit - --model line --estimator ols --resample none --json " + options, Run.A);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--error slope=1 --error slope=2 | names 'slope' twice",
                "--error ols:slope=1 --error ols:intercept=1;slope=2 | names 'slope' twice",
                "--noise-model ar1 --noise-model none | both none and a term"
            })
    void twoValuesForOneThingAreRefused(String options, String phrase) {
        Run run = fit(options);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(phrase);
    }

    @ParameterizedTest
    @ValueSource(strings = {"--error slope=1 --error intercept=2", "--error slope=1 --error ols:slope=2"})
    void errorsOfOtherQuantitiesOrEstimatorsAreNoRepeats(String options) {
        assertThat(fit(options).status()).isZero();
    }

    @Test
    void anOptionOfOneValueSaysWhichItKept() {
        assertThat(fit("--level 0.9 --level 0.8").err()).contains("--level takes one value");
        assertThat(fit("--level 0.9").err()).doesNotContain("takes one value");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--level 0.9|--level=0.8",
                "--scale-errors|--scale-errors",
                "--concise|--concise",
                "--x y|--x x",
                "--estimator ols|--estimator wls"
            })
    void aRepeatedOptionCostsNoOtherOption(String first, String second) {
        String others =
                "fit examples/decay.csv --model decay --fix offset=10 --sy 2 --seed 3 --resample none --derive u=1/rate --json ";
        String rest = " --derive v=2/rate " + second;
        Run once = Run.of(others + rest.strip());
        assertThat(once.json().get("derived").findValuesAsText("name")).contains("u", "v");
        assertThat(Run.of(others + first + rest).repeatable()).isEqualTo(once.repeatable());
    }

    @Test
    void aPairHasOneCorrelation() {
        assertThat(Run.of("propagate a+b --input a=1+-1 --input b=1+-1 --correlation a,b=0.5 --correlation b,a=0.2")
                        .err())
                .contains("a and b twice");
    }
}
