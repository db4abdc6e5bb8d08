package dev.bootfit.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Study files with their own columns and methods. */
class GeneratedStudiesTest {
    private static final String LINE = """
            version = 1
            replicates = 40
            [design]
            n = 15
            [truth]
            a = 1
            b = 2
            [generate]
            x = "uniform(0, 5)"
            y = "a + b*x + normal(0, 1)"
            [[method]]
            name = "plain"
            model = "a + b*x"
            """;

    @TempDir
    Path folder;

    private Run study(String text, String options) throws IOException {
        return Run.of("study " + Files.writeString(folder.resolve("s.toml"), text) + " " + options);
    }

    /** The same options go to the study's method and to the command, which is given the data of one repetition. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            sy = 1                   | --sy 1
            estimator = 'theil-sen'  | --estimator theil-sen
            sy = '1 + 0.1*fit'       | --sy 1+0.1*fit
            where = 'x > 1'          | --where x>1
            fix = { a = 1.5 }        | --fix a=1.5
            """)
    void aRepetitionCanBeWrittenOutAndFittedAgain(String key, String option) throws IOException {
        Path samples = folder.resolve("samples.csv");
        assertThat(study(LINE + key, "--samples " + samples).err()).isEmpty();
        List<String> lines = Files.readAllLines(samples);
        assertThat(lines.get(0))
                .isEqualTo(
                        "scenario,repetition,estimator,parameter,truth,estimate,se,covariance.lower,covariance.upper,status");
        String[] cells = lines.stream()
                .filter(line -> line.startsWith("1,33,plain,b,"))
                .findFirst()
                .orElseThrow()
                .split(",", -1);
        Run fit = Run.of(
                "fit - --model a+b*x --resample none --interval covariance --json " + option,
                study(LINE + key, "--repetition 33").printed());
        JsonNode b = fit.json().at("/parameters/1");
        assertThat(Double.parseDouble(cells[5])).isCloseTo(b.get("estimate").asDouble(), within(1e-3));
        if (!key.contains("theil"))
            assertThat(Double.parseDouble(cells[8]))
                    .isCloseTo(b.at("/intervals/covariance/upper").asDouble(), within(1e-3));
        assertThat(cells[9]).isEqualTo("converged");
    }

    @Test
    void twoDemingFitsDifferByTheirRatios() throws IOException {
        Run run = study("""
                version = 1
                model = "line"
                replicates = 3000
                design = { n = 200, from = 0, to = 10 }
                truth = { intercept = 0, slope = 1 }
                noise = { sx = 1, sy = 1 }
                assumed = { sx = "none", sy = "none" }
                [[method]]
                name = "right"
                estimator = "deming"
                variance_ratio = 1
                [[method]]
                name = "as if x were exact"
                estimator = "deming"
                variance_ratio = 1e6
                """, "--json");
        assertThat(run.number("/scenarios/0/estimators/0/parameters/1/bias/value"))
                .isCloseTo(0, within(0.004));
        // The true x has a variance of 8.46.
        assertThat(run.number("/scenarios/0/estimators/1/parameters/1/bias/value"))
                .isCloseTo(8.46 / 9.46 - 1, within(0.004));
    }

    @Test
    void aPopulationIsItsOwnTarget() throws IOException {
        Files.writeString(folder.resolve("all.csv"), Run.A);
        Run run = study("""
                version = 1
                replicates = 200
                design.n = 30
                population.file = "all.csv"
                [[method]]
                name = "line"
                model = "line"
                [[method]]
                name = "totals"
                statistic = "k = sum(y)/sum(x)"
                intervals = []
                """, "--json");
        assertThat(run.number("/scenarios/0/estimators/0/parameters/1/truth")).isCloseTo(1.4, within(1e-12));
        assertThat(run.number("/scenarios/0/estimators/1/parameters/0/truth")).isCloseTo(1.2, within(1e-12));
    }

    @Test
    void anotherMethodOrScenarioChangesNoNumber() throws IOException {
        JsonNode alone = study(LINE, "--json").json().at("/scenarios/0/estimators/0/parameters/1");
        JsonNode among = study(
                        LINE.replace("n = 15", "n = [9, 15]")
                                + "[[method]]\nname = 'totals'\nstatistic = 'b = sum(y - 1)/sum(x)'",
                        "--json --threads 3")
                .json()
                .at("/scenarios/1/estimators/0/parameters/1");
        for (String measure : List.of("bias", "empiricalSe", "coverage"))
            assertThat(among.get(measure)).isNotNull().isEqualTo(alone.get(measure));
    }

    @Test
    void aRespeltFileResumesItsCheckpoint() throws IOException {
        String checkpoint = "--json --checks none --replicates 20000 --checkpoint " + folder.resolve("ck");
        Run first = study(LINE, checkpoint);
        Run again = study("# Again.\n" + LINE.replace("a = 1\nb = 2", "a=1\n\nb=2 # the slope"), checkpoint);
        assertThat(again.status()).as(again.err()).isZero();
        assertThat(again.repeatable()).isEqualTo(first.repeatable());
        assertThat(study(LINE.replace("b = 2", "b = 3"), checkpoint).status()).isEqualTo(2);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            uniform(0, 5)     | y/2                   | line 9   | x uses y uses x
            normal(0, 1)      | normal(0, sigma)      | line 10  | 'sigma' is neither
            normal(0, 1)      | normal(0, -1)         | line 10  | sd >= 0
            normal(0, 1)      | normal(0, x - 2)      | line 10  | sd >= 0
            normal(0, 1)      | gauss(0, 1)           | line 10  | gauss
            b = 2             | b = 'uniform(2, 1)'   | line 7   | low < high
            = "a + b*x"       | = 'c + d*x'           | line 11  | target
            model =           | modle =               | line 13  | model
            name = "plain"    | level = 0.9           | line 11  | needs a name
            """)
    void aFaultIsShownAtItsLine(String from, String to, String line, String words) throws IOException {
        Run run = study(LINE.replace(from, to), "");
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("s.toml, " + line, words).doesNotContain("Exception");
    }

    @Test
    void aMethodThatNeverFitsSaysWhyAndGivesItsData() throws IOException {
        String mistyped = LINE.replace("= \"a + b*x\"", "= 'a + b*xx'");
        assertThat(study(mistyped, "").err()).contains("line 11", "cannot separate", "xx");
        assertThat(study(mistyped, "--repetition 1").printed().lines()).hasSize(16);
    }

    @Test
    void theSamplesOfATestHaveItsPValues() throws IOException {
        Path samples = folder.resolve("samples.csv");
        Run run = study(
                LINE.replace("b = 2", "b = 0.3")
                        .replace("model = \"a + b*x\"", "statistic = 'b = cor(x, y)'\npermute = 'y'"),
                "--json --samples " + samples);
        List<String> lines = Files.readAllLines(samples);
        assertThat(lines.get(0)).endsWith(",p,status");
        long small = lines.stream()
                .skip(1)
                .filter(line -> Double.parseDouble(line.split(",", -1)[7]) <= 0.05)
                .count();
        assertThat(small / 40.0)
                .isBetween(0.1, 0.9)
                .isEqualTo(run.number("/scenarios/0/estimators/0/parameters/0/rejects/value"));
    }
}
