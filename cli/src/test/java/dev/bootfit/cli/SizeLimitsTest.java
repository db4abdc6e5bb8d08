package dev.bootfit.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.Field;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds the manual's table of limits to the code. Each is either exceeded by one and refused, or read from its constant where that would take too long. */
class SizeLimitsTest {
    private static final String LINE = "fit - --model line ";

    static Stream<String[]> rows() throws IOException {
        String page = Files.readString(Run.ROOT.resolve("docs/input.md"));
        return Pattern.compile("(?m)^\\| (.+) \\| ([0-9,]+) \\|$")
                .matcher(page.substring(page.indexOf("## Limits")))
                .results()
                .map(row -> new String[] {row.group(1), row.group(2).replace(",", "")});
    }

    private static long constant(String type, String name) throws ReflectiveOperationException {
        Field field = Class.forName("dev.bootfit." + type).getDeclaredField(name);
        field.setAccessible(true);
        return field.getLong(null);
    }

    private static String points(long count) {
        return java.util.stream.LongStream.range(0, count)
                .mapToObj(i -> i + "," + i * i % 7)
                .collect(Collectors.joining("\n", "x,y\n", "\n"));
    }

    /** The message must name the limit, as a number or as a power of ten. */
    private static void refused(long limit, String command, String input) {
        Run run = Run.of(command, input);
        String digits = Long.toString(limit);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err().replace(",", ""))
                .containsAnyOf(
                        digits, digits.matches("\\d0+") ? digits.charAt(0) + "e" + (digits.length() - 1) : digits);
    }

    @ParameterizedTest
    @MethodSource("rows")
    void eachLimitIsAsStated(String what, long limit, @TempDir Path folder) throws Exception {
        long over = limit + 1;
        switch (what) {
            case "cells in a file" ->
                assertThat(constant("cli.reader.TableFinder", "MOST_CELLS")).isEqualTo(limit);
            case "bytes that a compressed file or workbook unpacks to" ->
                assertThat(constant("cli.reader.CappedStream", "MOST_BYTES")).isEqualTo(limit);
            case "bytes in a study file or a file of inputs" ->
                assertThat(constant("cli.reader.DataFile", "MOST_TEXT_BYTES")).isEqualTo(limit);
            case "scenarios in a study" ->
                assertThat(constant("cli.study.StudyFile", "MOST_SCENARIOS")).isEqualTo(limit);
            case "points with a covariance matrix" ->
                assertThat(constant("data.Data", "MOST_CORRELATED")).isEqualTo(limit);
            case "characters in the first line of a file" -> refused(limit, LINE, "1".repeat((int) over));
            case "parameters" ->
                refused(
                        limit,
                        "fit - --model "
                                + IntStream.rangeClosed(1, (int) over)
                                        .mapToObj(i -> "p" + i)
                                        .collect(Collectors.joining("+")),
                        Run.A);
            case "characters in a formula" ->
                refused(limit, "fit - --model " + "a".repeat((int) over - 2) + "*x", Run.A);
            case "levels of nesting in a formula" ->
                refused(limit, "fit - --model " + "(".repeat((int) over) + "a" + ")".repeat((int) over), Run.A);
            case "the degree of `poly`" -> refused(limit, "fit - --model poly:" + over, Run.A);
            case "points for `theil-sen` and `passing-bablok`" ->
                refused(limit, LINE + "--estimator theil-sen", points(over));
            case "points for a posterior" -> refused(limit, LINE + "--posterior --resample none", points(over));
            case "draws of a posterior" ->
                refused(limit, LINE + "--posterior --resample none --replicates " + over, Run.A);
            case "replicates" -> refused(limit, LINE + "--replicates " + over, Run.A);
            case "inner replicates" -> refused(limit, LINE + "--inner-replicates " + over, Run.A);
            case "threads" -> refused(limit, LINE + "--threads " + over, Run.A);
            case "`--digits`" -> refused(limit, LINE + "--digits " + over, Run.A);
            case "points in a study's design" ->
                refused(
                        limit,
                        "study "
                                + Files.writeString(
                                        folder.resolve("s.toml"), "version = 1\nmodel = 'line'\ndesign.n = " + over),
                        "");
            case "counts in a test of `summary`" ->
                refused(limit, "summary - --y y --counts n --test poisson", "y,n\n1,1\n2," + limit + "\n");
            default -> throw new AssertionError("no test for the limit on " + what);
        }
    }
}
