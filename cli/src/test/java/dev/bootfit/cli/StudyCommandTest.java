package dev.bootfit.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StudyCommandTest {
    private static final String STUDY =
            "version = 1\nmodel = 'ratio'\nreplicates = 2000\ntruth.k = 2\n[design]\nn = 5\nfrom = 1\nto = 3\n[noise]\nsy = 0.3\n";

    @TempDir
    Path folder;

    private Run study(String text, String options) throws IOException {
        return Run.of("study " + Files.writeString(folder.resolve("s.toml"), text) + " " + options);
    }

    @ParameterizedTest
    @ValueSource(longs = {1234567890123456789L, Long.MAX_VALUE, Long.MIN_VALUE})
    void aStudyTakesEverySeedThatTheOptionDoes(long seed) throws IOException {
        Run run = study("seed = " + seed + "\n" + STUDY, "--json");
        assertThat(run.repeatable())
                .contains("\"seed\": " + seed)
                .isEqualTo(study(STUDY, "--json --seed " + seed).repeatable());
        assertThat(study("seed = [1, " + seed + "]\n" + STUDY, "").out()).contains("seed = " + seed);
    }

    @Test
    void aSeedThatIsTooLargeIsToldTheRange() throws IOException {
        Run run = study("seed = 9223372036854775808\n" + STUDY, "");
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("9223372036854775807");
    }

    @Test
    void validateNeedsOnlyXWithATruth() {
        Run run = Run.of(
                "validate - --model ratio --truth k=2 --sy 0.2*x --true-sy 20% --replicates 2e4 --json",
                "x\n1\n2\n3\n4\n");
        String k = "/scenarios/0/estimators/0/parameters/0/";
        assertThat(run.number(k + "modelSe/value")).isCloseTo(0.1, within(1e-9));
        assertThat(run.number(k + "empiricalSe/value")).isCloseTo(0.2, within(0.004));
        assertThat(run.number(k + "coverage/covariance/value"))
                .isCloseTo(0.6729, within(4 * run.number(k + "coverage/covariance/mcse")));
    }

    @Test
    void compareTakesTheFitAsTheTruth() {
        Run run = Run.of("compare - --model line --estimators ols,theil-sen --replicates 2e4 --json", Run.A);
        assertThat(run.number("/scenarios/0/estimators/1/parameters/1/truth")).isCloseTo(1.4, within(1e-12));
        assertThat(run.number("/scenarios/0/estimators/0/parameters/1/empiricalSe/value"))
                .isCloseTo(0.648, within(0.013));
        assertThat(run.text("/scenarios/0/ranking/slope/0")).isEqualTo("ols");
    }

    @Test
    void aScenarioDoesNotChangeWhenOthersAreAdded() throws IOException {
        JsonNode alone = study(STUDY, "--json").json().at("/scenarios/0/estimators");
        Path csv = folder.resolve("tidy.csv");
        JsonNode grid = study(
                        STUDY.replace("n = 5", "n = [3, 5]").replace("sy = 0.3", "sy = [0.1, 0.3, '5%']"),
                        "--json --csv " + csv)
                .json()
                .at("/scenarios");
        assertThat(grid).hasSize(6);
        assertThat(grid.at("/4/estimators")).isEqualTo(alone);
        assertThat(Files.readAllLines(csv))
                .startsWith("scenario,design.n,noise.sy,estimator,parameter,truth,interval,measure,value,mcse")
                .allMatch(line -> line.split(",", -1).length == 10)
                .anyMatch(line -> line.startsWith("5,5,0.3,wls,k,2.0,profile,coverage,0.9"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "replicates|replicats|line 3, column 1: unknown key 'replicats'; did you mean 'replicates'",
                "from|form|line 7, column 1: unknown key 'design.form'",
                "version = 1|version = 2|upgrade",
                "version = 1|#|version = 1",
                "'ratio'|ratio|line 2",
                "sy = 0.3|seed = 1|above the first",
                "truth.k|truth.q|no value is given for k",
                "sy = 0.3|sy = []|a list"
            })
    void faultsInAFileAreNamed(String right, String wrong, String message) throws IOException {
        Run run = study(STUDY.replace(right, wrong), "");
        assertThat(run.err()).contains("s.toml").contains(message);
        assertThat(run.status()).isEqualTo(2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"ratio", "weightings", "log-linear"})
    void theExamplesRun(String name) {
        assertThat(Run.of("study examples/" + name + ".toml --replicates 500").out())
                .contains("beats");
    }
}
