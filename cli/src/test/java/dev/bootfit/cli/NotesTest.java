package dev.bootfit.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bootfit.data.Data;
import dev.bootfit.fit.Fit;
import dev.bootfit.fit.Model;
import dev.bootfit.result.Note;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Notes are values, whose codes the manual lists. */
class NotesTest {
    private static String source(String module) throws IOException {
        StringBuilder all = new StringBuilder();
        try (Stream<Path> files = Files.walk(Run.ROOT.resolve(module + "/src/main/java"))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) all.append(Files.readString(file));
        }
        return all.toString();
    }

    private static Set<String> matches(String pattern, String text) {
        return Pattern.compile(pattern)
                .matcher(text)
                .results()
                .map(found -> found.group(1))
                .collect(Collectors.toSet());
    }

    private static Set<String> listed() throws IOException {
        String cells =
                String.join(" ", matches("(?m)^\\| (`[^|]*)", Files.readString(Run.ROOT.resolve("docs/notes.md"))));
        return matches("`([a-z-]+)`", cells);
    }

    @Test
    void theManualListsEveryCodeAndNoOther() throws IOException {
        String source = source("core") + source("cli");
        Set<String> written = matches("Note\\.of\\(\\s*\"([a-z-]+)\"", source);
        assertThat(written).hasSizeGreaterThan(100);
        // These three come from constants.
        assertThat(listed())
                .containsExactlyInAnyOrderElementsOf(
                        Stream.concat(written.stream(), Stream.of("fixed", "hidden-rows", "unused-uncertainties"))
                                .toList());
    }

    @Test
    void theLibraryNamesNoFlag() throws IOException {
        assertThat(matches("\"[^\"\\n]*(--[a-z-]+)[^\"\\n]*\"", source("core"))).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "fit examples/assay.csv --model line --replicates 200|/notes|unequal",
                "fit examples/assay.csv --model line --replicates 200|/notes|no-value",
                "fit examples/decay.csv --model decay --fix offset=10 --resample none|/parameters/2/notes|fixed",
                "fit examples/decay.csv --model decay --bound offset=10.. --resample none|/parameters/2/intervals/profile/notes|limit-at-bound",
                "fit examples/decay.csv --model decay --replicates 10 --interval percentile|/parameters/0/intervals/percentile/notes|few-replicates",
                "fit examples/decay.csv --model a*b*exp(-k*x) --resample none|/notes|singular",
                "propagate sqrt(a) --input a=1+-1 --replicates 1000|/notes|undefined-replicates"
            })
    void everyNoteAndWarningStandsWithItsCode(String command, String place, String code) throws IOException {
        JsonNode json = Run.of(command + " --json").json();
        assertThat(json.at(place).findValuesAsText("code")).contains(code);
        assertThat(listed()).containsAll(json.findValuesAsText("code"));
        checkTexts(json);
    }

    private static void checkTexts(JsonNode node) {
        if (node.has("note") || node.has("warnings")) {
            Stream.Builder<String> said = Stream.builder();
            if (node.has("note")) said.add(node.get("note").asText());
            node.path("warnings").forEach(warning -> said.add(warning.asText()));
            assertThat(String.join("; ", node.get("notes").findValuesAsText("text")))
                    .isEqualTo(said.build().collect(Collectors.joining("; ")));
        }
        node.forEach(NotesTest::checkTexts);
    }

    @Test
    void soundDataGetNoNotes() {
        assertThat(Run.of("fit examples/decay.csv --model decay --replicates 2000 --json")
                        .json()
                        .get("notes"))
                .isEmpty();
    }

    @Test
    void aCureIsAValueThatTheCommandLinePutsAsAFlag() {
        double[] x = IntStream.range(0, 30).asDoubleStream().toArray();
        double[] y = IntStream.range(0, 30)
                .mapToDouble(i -> i + 0.3 * StrictMath.sin(i * i) + (i == 27 ? 9 : 0))
                .toArray();
        Fit fit = Model.parse("line").fit(Data.of(x, y));
        Note advice = fit.advice("slope", 0.95, List.of()).orElseThrow();
        assertThat(advice.code()).isEqualTo("outlier");
        assertThat(advice.named("row")).containsExactly("27");
        assertThat(advice.named("estimator")).containsExactly("huber");
        assertThat(advice.text()).contains("at row 28 lies", "refit with the estimator huber");
        String table = IntStream.range(0, 30)
                .mapToObj(i -> x[i] + "," + y[i])
                .collect(Collectors.joining("\n", "x,y\n", "\n"));
        assertThat(Run.of("fit - --model line --resample none --json", table).text("/parameters/1/advice"))
                .contains("at row 28, line 29 of", "refit with --estimator huber");
    }
}
