package dev.bootfit.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs what the README and the manual show. */
class ManualTest {
    private static final Pattern COMMAND =
            Pattern.compile("```sh\n(?:\\./)?bootfit (.*?)\n```\n(?:\n```(text|csv|latex)\n(.*?)```)?", Pattern.DOTALL);
    private static final Pattern JAVA = Pattern.compile("```java\n(.*?)```", Pattern.DOTALL);

    static List<String> pages() throws IOException {
        try (Stream<Path> docs = Files.list(Run.ROOT.resolve("docs"))) {
            return Stream.concat(
                            Stream.of("README.md"),
                            docs.map(path -> "docs/" + path.getFileName())
                                    .filter(name -> name.endsWith(".md"))
                                    .sorted())
                    .toList();
        }
    }

    private static Path written(String command, String option) {
        List<String> words = Run.words(command);
        return Path.of(words.get(words.indexOf("--" + option) + 1));
    }

    @ParameterizedTest
    @MethodSource("pages")
    void linksLeadSomewhere(String page) throws IOException {
        Path from = Run.ROOT.resolve(page);
        for (MatchResult link : Pattern.compile("]\\(([\\w./-]*)(?:#([\\w-]+))?\\)")
                .matcher(Files.readString(from))
                .results()
                .toList()) {
            Path to = link.group(1).isEmpty() ? from : from.resolveSibling(link.group(1));
            assertThat(to).exists();
            if (link.group(2) != null)
                assertThat(Files.readAllLines(to).stream()
                                .filter(line -> line.startsWith("#"))
                                .map(line -> line.toLowerCase(Locale.ROOT)
                                        .replaceAll("^#+ |[^\\w -]", "")
                                        .replace(' ', '-')))
                        .as(link.group())
                        .contains(link.group(2));
        }
    }

    /** A command in an {@code sh} block must succeed, and give the block of output and the figure that follow it. The block must show all of standard error. Long ones stand in {@code shell} blocks. */
    @ParameterizedTest
    @MethodSource("pages")
    void commandsPrintWhatIsShown(String page, @TempDir Path folder) throws IOException {
        String text = Files.readString(Run.ROOT.resolve(page));
        assertThat(text).startsWith("# ");
        for (Matcher block = COMMAND.matcher(text); block.find(); ) {
            String command = block.group(1)
                    .replace("\\\n", " ")
                    .replaceAll(
                            "(--report|--samples|--csv|--latex|--plot|--curve|--checkpoint) ",
                            "$1 " + Matcher.quoteReplacement(folder + File.separator));
            Run run = Run.of(command);
            assertThat(run.status()).as("%s: %s", command, run.err()).isZero();
            boolean isText = "text".equals(block.group(2));
            // Where a line breaks depends on the length of the path to the examples.
            String shown = isText ? Run.joined(block.group(3)) : "";
            if (isText) assertThat(run.out() + run.err()).as(command).contains(shown);
            else if (block.group(2) != null)
                assertThat(Files.readString(written(command, block.group(2))))
                        .as(command)
                        .contains(block.group(3));
            assertThat(shown).as("what %s writes to standard error", command).contains(run.err());
            Path figure = command.contains("--plot") ? written(command, "plot") : folder;
            if (text.contains("(figures/" + figure.getFileName() + ")"))
                assertThat(Files.readAllLines(Run.ROOT.resolve("docs/figures").resolve(figure.getFileName())))
                        .as("the figure of %s", command)
                        .isEqualTo(Files.readAllLines(figure));
        }
    }

    /** The Java blocks of a page are one method. */
    @ParameterizedTest
    @ValueSource(strings = {"README.md", "docs/library.md"})
    void javaExamplesCompileAndRun(String page, @TempDir Path folder) throws Exception {
        String body = JAVA.matcher(Files.readString(Run.ROOT.resolve(page)))
                .results()
                .map(block -> block.group(1))
                .collect(Collectors.joining());
        assertThat(body).isNotEmpty();
        String imports = Stream.of("data", "fit", "result", "resample", "study", "propagate", "measure")
                .map(name -> "import dev.bootfit." + name + ".*;")
                .collect(Collectors.joining());
        Path source = Files.writeString(
                folder.resolve("Example.java"),
                imports
                        + "import java.util.*; public class Example { public static void main(String[] args) throws Exception {\n"
                        + body + "}}");
        String classes = System.getProperty("java.class.path");
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(null, null, null, "-encoding", "UTF-8", "-cp", classes, source.toString()))
                .isZero();
        Run run = Run.finish(new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                classes + File.pathSeparator + folder,
                "Example"));
        assertThat(run.status()).as(run.err()).isZero();
        assertThat(run.out()).isNotEmpty().doesNotContain("NaN");
    }
}
