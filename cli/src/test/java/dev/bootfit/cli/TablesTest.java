package dev.bootfit.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The results as CSV and LaTeX. */
class TablesTest {
    private static final String HOSTILE = "[a]#$%&_{}~^\\<|>--αΩ⁻¹";

    @TempDir
    Path folder;

    private List<NamedCsvRecord> csv(String command, String input) throws IOException {
        Path file = folder.resolve("out.csv");
        Run run = Run.of(command + " --csv " + file, input);
        assertThat(run.status()).as(run.err()).isZero();
        try (CsvReader<NamedCsvRecord> reader = CsvReader.builder().ofNamedCsvRecord(file)) {
            return reader.stream().toList();
        }
    }

    private String latex(String command, String input) throws IOException {
        Path file = folder.resolve("out.tex");
        Run run = Run.of(command + " --latex " + file, input);
        assertThat(run.status()).as(run.err()).isZero();
        return Files.readString(file);
    }

    private static String groups(String... labels) {
        return Stream.of(labels)
                .map(label -> "L,1,1\nL,2,3\nL,3,2\nL,4,6\n".replace("L", label))
                .collect(Collectors.joining("", "g,x,y\n", ""));
    }

    /** By hand: the slope is 7/5 ± √(4.2/2/5), with t = 4.302653 on two degrees; the mean is 3 ± √(14/3/4), with t = 3.182446 on three. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "fit - --model line --resample none|1|slope|1.4|0.648074|covariance.upper|4.188437",
                "fit - --model constant --model line --resample none|2|slope|1.4|0.648074|profile.lower|-1.388437",
                "summary -|0|y|3|1.080123|student.upper|6.437434",
                "propagate z=a+b --input a=1+-3 --input b=2+-4|0|z|3|5|linear.upper|12.79982"
            })
    void aRowHoldsAQuantity(
            String command, int index, String name, double estimate, double error, String end, double limit)
            throws IOException {
        NamedCsvRecord row = csv(command, Run.A).get(index);
        assertThat(row.getHeader()).startsWith("group", "name", "estimate", "standardError");
        assertThat(row.getField("name")).isEqualTo(name);
        assertThat(Stream.of("estimate", "standardError", end)
                        .mapToDouble(column -> Double.parseDouble(row.getField(column)))
                        .toArray())
                .containsExactly(new double[] {estimate, error, limit}, within(1e-4));
    }

    /** Of the 24 orders of y, three give a sum of xy of 37 or more. */
    @Test
    void statisticsHaveRowsToo() throws IOException {
        assertThat(csv("boot - --statistic mean(y) --replicates 2000", Run.A)
                        .get(0)
                        .getField("estimate"))
                .isEqualTo("3.0");
        assertThat(Double.parseDouble(csv("boot - --statistic cor(x,y) --resample permutation --permute y", Run.A)
                        .get(0)
                        .getField("pValue")))
                .isCloseTo(2 * 3 / 24.0, within(1e-12));
    }

    @Test
    void everyGroupHasItsRowsAndLabelsStayText() throws IOException {
        String[] labels = Stream.concat(
                        Stream.of("=1+1", "-5"), IntStream.range(0, 150).mapToObj(i -> "g" + i))
                .toArray(String[]::new);
        List<NamedCsvRecord> rows = csv("fit - --by g --model line --resample none", groups(labels));
        assertThat(rows).hasSize(2 * 152);
        assertThat(rows.stream().map(row -> row.getField("group")).distinct())
                .startsWith("'=1+1", "-5")
                .endsWith("g149");
    }

    @Test
    void latexIsRoundedAndEscaped() throws IOException {
        assertThat(latex("fit - --by g --model line --resample none", groups(HOSTILE, "b")))
                .contains(
                        "$1.40 \\pm 0.65$ & $[-1.39, 4.19]$",
                        "{[}a]\\#\\$\\%\\&\\_\\{\\}\\textasciitilde{}\\textasciicircum{}\\textbackslash{}\\textless{}\\textbar{}\\textgreater{}-{}-$\\alpha$$\\Omega$\\textsuperscript{$-$1} & slope");
        assertThat(latex("propagate z=a --input a=1.234e-9+-5.6e-11", ""))
                .contains("$(1.234 \\pm 0.056) \\times 10^{-9}$");
        assertThat(latex("fit examples/assay.csv --model line --resample none", ""))
                .contains("slope\\textsuperscript{", "unequal");
    }

    @Tag("tools")
    @ParameterizedTest
    @ValueSource(
            strings = {
                "fit - --by g --model line --fix intercept=0 --replicates 200",
                "summary - --by g",
                "study examples/power.toml --replicates 200",
                "study examples/variance.toml --replicates 200",
                "propagate z=1/a --input a=1e-9+-1e-9",
                "boot - --statistic mean(y)^2 --replicates 20"
            })
    void latexCompiles(String command) throws Exception {
        latex(
                command,
                groups(HOSTILE, "*\\end{tabular}`é µ°±≥ ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΣΤΥΦΧΨΩ αβγδεζηθικλμνξοπρςστυφχψω H₂O"));
        Files.writeString(
                folder.resolve("paper.tex"),
                "\\documentclass{article}\\parindent0pt\\begin{document}\\input{out}\\end{document}");
        Run run = Run.finish(new ProcessBuilder("pdflatex", "-interaction=nonstopmode", "-halt-on-error", "paper.tex")
                .directory(folder.toFile()));
        assertThat(run.status()).as(run.out()).isZero();
        if (!command.contains("--by")) assertThat(run.out()).doesNotContain("Overfull");
    }
}
