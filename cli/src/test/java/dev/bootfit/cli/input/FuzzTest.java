package dev.bootfit.cli.input;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bootfit.cli.reader.DataFile;
import dev.bootfit.cli.study.StudyFile;
import dev.bootfit.cli.table.ReadOptions;
import dev.bootfit.data.Data;
import dev.bootfit.data.InputException;
import dev.bootfit.fit.Model;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Short seeded Jazzer runs of the parsers. Whatever the bytes, they may throw only {@link InputException}. */
@Tag("fuzz")
public class FuzzTest {
    /** Jazzer's entry point. */
    public static void fuzzerTestOneInput(byte[] bytes) {
        String text = new String(bytes, StandardCharsets.UTF_8);
        try {
            switch (System.getProperty("parser")) {
                case "formula" ->
                    Model.parse(text).evaluate(Data.of(new double[] {1}, new double[] {1}), Map.of("a", 1.0, "b", 2.0));
                case "study" -> new StudyFile("fuzz", text);
                default ->
                    new Points(
                            DataFile.read("-", new ByteArrayInputStream(bytes), new ReadOptions()),
                            Model.parse("line"),
                            new Points.Choice(null, null, null, null, null),
                            Map.of());
            }
        } catch (InputException refused) {
            assertThat(refused.getMessage()).isNotBlank();
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "formula|log(y) = a*exp(-x^2)/`b`+min(1e3,x)",
                "study|version=1~model='line'~truth.k=[1,2]~[[scenario]]~design={n=3}",
                "table|# t~x;y (m);dy~s;m;m~1,5;2.0(1);1~2024-01-02 10:00;3 ± 1;NA~\"3\";1 000;1D0~Total;4"
            })
    void onlyBadInputIsThrown(String parser, String seed, @TempDir Path corpus) throws Exception {
        Files.writeString(corpus.resolve("seed"), seed.replace('~', '\n'));
        Process jazzer = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:+EnableDynamicAgentLoading",
                        "-XX:+IgnoreUnrecognizedVMOptions",
                        "-Dparser=" + parser,
                        "-cp",
                        System.getProperty("java.class.path"),
                        "com.code_intelligence.jazzer.Jazzer",
                        "--target_class=" + getClass().getName(),
                        "--instrumentation_includes=dev.bootfit.**",
                        "-seed=1",
                        "-max_len=300",
                        "-timeout=20",
                        "-runs=" + Integer.getInteger("bootfit.fuzz.runs", 5000),
                        ".")
                .directory(corpus.toFile())
                .redirectErrorStream(true)
                .start();
        String output = new String(jazzer.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(jazzer.waitFor())
                .as(output.substring(Math.max(0, output.indexOf("== Java Exception"))))
                .isZero();
    }
}
