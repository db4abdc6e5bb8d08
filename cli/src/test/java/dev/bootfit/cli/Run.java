package dev.bootfit.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.bootfit.cli.terminal.Console;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One run of the command line, with its standard output and error as they were written. */
record Run(int status, String printed, String said) {
    static final Path ROOT = Path.of("..").toAbsolutePath().normalize();

    static final String A = "x,y\n1,1\n2,3\n3,2\n4,6\n";

    /** Splits a command as a shell would, as far as single quotes go, and finds the examples. */
    static List<String> words(String command) {
        return Pattern.compile("'([^']*)'|(\\S+)")
                .matcher(command)
                .results()
                .map(m -> m.group(1) != null ? m.group(1) : m.group(2))
                .map(word -> word.replaceFirst(
                        "(?<=^|=)examples/", Matcher.quoteReplacement(ROOT.resolve("examples") + File.separator)))
                .toList();
    }

    static Run of(String command) {
        return of(command, "");
    }

    static Run of(String command, String input) {
        return of(command, input.getBytes(StandardCharsets.UTF_8));
    }

    static Run of(String command, byte[] input) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Main.run(
                new Console(
                        new ByteArrayInputStream(input),
                        new PrintWriter(out),
                        new PrintWriter(err),
                        false,
                        false,
                        execution -> execution),
                words(command).toArray(new String[0]));
        return new Run(
                status,
                out.toString().replace(ROOT + File.separator, ""),
                err.toString().replace(ROOT + File.separator, ""));
    }

    /** The command in a JVM of its own. */
    static ProcessBuilder process(String javaHome, String jvmOptions, String command) {
        List<String> line = new ArrayList<>(List.of(
                Path.of(javaHome, "bin", "java").toString(), "-XX:+IgnoreUnrecognizedVMOptions", "-XX:+UseSerialGC"));
        line.addAll(words(jvmOptions));
        line.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
        line.addAll(words(command));
        return new ProcessBuilder(line);
    }

    static Run forked(String jvmOptions, String command) throws Exception {
        return finish(process(System.getProperty("java.home"), jvmOptions, command));
    }

    static Run finish(ProcessBuilder builder) throws Exception {
        Path err = Files.createTempFile("bootfit", ".err");
        try {
            Process process = builder.redirectError(err.toFile()).start();
            String out = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            return new Run(process.waitFor(), out, Files.readString(err));
        } finally {
            Files.delete(err);
        }
    }

    /** Standard output, with each sentence on one line. */
    String out() {
        return joined(printed);
    }

    String err() {
        return joined(said);
    }

    static String joined(String wrapped) {
        return wrapped.startsWith("{") ? wrapped : wrapped.replaceAll("\n {2}(?=\\S)", " ");
    }

    JsonNode json() {
        assertThat(printed).as(said).isNotEmpty();
        try {
            return new ObjectMapper().readTree(printed);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    double number(String pointer) {
        assertThat(json().at(pointer).isNumber())
                .as("%s in %s", pointer, printed)
                .isTrue();
        return json().at(pointer).asDouble();
    }

    String text(String pointer) {
        return json().requiredAt(pointer).asText();
    }

    /** The JSON without its timings and machine details. */
    String repeatable() {
        assertThat(status).as(said).isZero();
        return printed.substring(0, printed.indexOf("\"run\""));
    }
}
