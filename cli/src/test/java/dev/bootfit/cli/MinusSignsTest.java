package dev.bootfit.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MinusSignsTest {
    /** The least-squares slope through the origin of {@link Run#A}: Σxy/Σx². */
    private static final double SLOPE = 37.0 / 30;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "- --model -V*x",
                "--model=-V*x -",
                "--model -h*x - --seed -5",
                "- --model -k*x --x-label -V --y-label -h",
                "--model -V*x -- -"
            })
    void anOptionTakesAValueThatBeginsWithAMinus(String words) {
        assertThat(Run.of("fit --resample none --json " + words, Run.A).number("/parameters/0/estimate"))
                .isCloseTo(-SLOPE, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource({"-ln(T), -0.6931471805599453", "-T, -2", "-V/T, -1.5", "-h*T, -10", "-T-V, -5", "-2*T, -4", "-(T+V), -5"
    })
    void aFormulaToPropagateMayBeginWithAMinus(String formula, double value) {
        Run run = Run.of(
                "propagate " + formula + " --input T=2+-0.1 T+V+h --input V=3+-0.1,h=5+-0.1 --replicates 1000 --json");
        assertThat(run.number("/outputs/0/linear/value")).isCloseTo(value, within(1e-12));
        assertThat(run.number("/outputs/1/linear/value")).isEqualTo(10);
    }

    @Test
    void aFileMayBeginWithAMinus(@TempDir Path folder) throws Exception {
        Files.writeString(folder.resolve("-20C"), Run.A);
        Run run = Run.finish(Run.process(
                        System.getProperty("java.home"),
                        "",
                        "boot -20C --statistic -mean(y) --replicates 100 --json --csv -V.csv")
                .directory(folder.toFile()));
        assertThat(run.number("/statistics/0/estimate")).isEqualTo(-3);
        assertThat(folder.resolve("-V.csv")).isNotEmptyFile();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "fit - --model -V*x --replicats 3|Possible solutions: --replicates",
                "fit - -model line|Possible solutions: --model",
                "fit - --model -V*x -q|Unknown option: '-q'",
                "propagate -ln(T) --inptu T=2+-0.1|Unknown option: '--inptu'",
                "propagate -ln(T) -input T=2+-0.1|Unknown option: '-input'",
                "fit - --model -V*x --report --json|parameter for option '--report'",
                "fit - --model -V*x --report|parameter for option '--report'"
            })
    void aMistypedOptionStillGetsItsMessage(String command, String message) {
        Run run = Run.of(command, Run.A);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(message);
    }

    @Test
    void theShortOptionsStillWork() {
        assertThat(Run.of("propagate -ln(T) -h").out()).contains("Usage:");
        assertThat(Run.of("propagate -V").out()).startsWith("bootfit");
    }
}
