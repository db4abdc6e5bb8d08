package dev.bootfit.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The variance of a new measurement is that of the curve plus σ² at its own x. */
class PredictionNoiseTest {
    private static Run predict(String options) {
        return Run.of("fit src/test/resources/faults/predict-sigma.csv --resample none --json " + options);
    }

    private static double sigma(Run run) {
        return Math.sqrt(Math.pow(run.number("/derived/1/standardError"), 2)
                - Math.pow(run.number("/derived/0/standardError"), 2));
    }

    /** σ is a constant plus a share of the curve. */
    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "--model line --sy 0.05*fit --predict 40; 0; 0.05",
                "--model line --sy 0.05*y --predict 40; 0; 0.05",
                "--model line --sy 0.05*fit --predict 0.5; 0; 0.05",
                "--model line --sy 0.5*x --predict 40; 20; 0",
                "--model line --sy 0.1*x^2 --predict 1.5; 0.225; 0",
                "--model line --sy 0.5*x --sx 0.1 --predict 40; 20; 0",
                "--model line --sy 0.5*x --constrain slope=10+-1 --predict 40; 20; 0",
                "--model line --sy 3 --predict 40; 3; 0",
                "--model log(y)=a+b*log(x) --sy 0.01*y*x --predict 40; 0.4; 0"
            })
    void aFormulaIsWorkedOutThere(String options, double constant, double share) {
        Run run = predict(options);
        assertThat(sigma(run)).isCloseTo(constant + share * run.number("/derived/0/estimate"), withinPercentage(1e-6));
        assertThat(run.err()).doesNotContain("nearest");
    }

    @Test
    void aCountHasTheVarianceOfItsOwnMean() {
        Run run = Run.of(
                "fit - --model line --estimator poisson --predict 40 --resample none --json",
                "x,y\n1,22\n2,37\n3,66\n4,75\n5,104\n");
        assertThat(sigma(run)).isCloseTo(Math.sqrt(run.number("/derived/0/estimate")), withinPercentage(1e-6));
        assertThat(run.err()).doesNotContain("nearest");
    }

    @Test
    void anEstimatedPowerGoesOnBeyondTheData() {
        Run[] runs = IntStream.of(5, 10, 40)
                .mapToObj(x -> predict("--model ratio --noise-model power --predict " + x))
                .toArray(Run[]::new);
        assertThat(sigma(runs[2]) / sigma(runs[1]))
                .isCloseTo(Math.pow(sigma(runs[1]) / sigma(runs[0]), 2), withinPercentage(1e-6));
    }

    @Test
    void aColumnIsInterpolatedAndIsBorrowedOnlyWithAWarning() {
        String data = "x,y,sy\n1,1.1,0.1\n2,1.9,0.2\n3,3.2,0.4\n4,3.9,0.5\n";
        Run inside = Run.of("fit - --model line --predict 2.5 --resample none --json", data);
        assertThat(sigma(inside)).isCloseTo(0.3, within(1e-9));
        assertThat(inside.err()).doesNotContain("nearest");
        Run outside = Run.of("fit - --model line --predict 9 --resample none --json", data);
        assertThat(sigma(outside)).isCloseTo(0.5, within(1e-9));
        assertThat(outside.err()).contains("uncertainty of the nearest point");
    }

    @Test
    void aFormulaThatIsUndefinedThereIsNamed() {
        assertThat(predict("--model line --sy sqrt(20-x) --predict 40").err())
                .contains("formula for sy is undefined there");
    }
}
