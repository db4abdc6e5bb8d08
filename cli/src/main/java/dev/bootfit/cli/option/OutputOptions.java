package dev.bootfit.cli.option;

import dev.bootfit.cli.drawing.View;
import dev.bootfit.cli.output.Rounding;
import dev.bootfit.data.InputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how a result is given. */
public final class OutputOptions {
    /** The options that name a file of results. */
    public static final Set<String> FILES = Set.of("--report", "--plot", "--samples", "--csv", "--latex", "--curve");

    /** The options that say how numbers and figures look. */
    public static final Set<String> APPEARANCE =
            Set.of("--digits", "--concise", "--log", "--panels", "--x-range", "--y-range", "--x-label", "--y-label");

    @Option(names = "--json", description = "JSON at full precision, in place of text.")
    public boolean json;

    @Option(
            names = "--quiet",
            description = "In place of the text, only how many fits failed and which files were written.")
    public boolean quiet;

    @Option(names = "--report", paramLabel = "F.html", description = "Also write a page of tables and plots.")
    @Nullable
    public Path report;

    @Option(
            names = "--csv",
            paramLabel = "F.csv",
            description = "Also write the results as CSV: a row for each quantity, or in a study for each measure.")
    @Nullable
    public Path csv;

    @Option(names = "--latex", paramLabel = "F.tex", description = "Also write the table of results as LaTeX.")
    @Nullable
    public Path latex;

    @Option(names = "--plot", paramLabel = "F.svg", description = "Also write the main figure, as .svg, .pdf or .png.")
    @Nullable
    public Path plot;

    @Option(
            names = "--curve",
            paramLabel = "F.csv",
            description = "Also write the fitted curve and its band: x, fit, lower, upper.")
    @Nullable
    public Path curve;

    @Option(
            names = "--panels",
            paramLabel = "PARTS",
            description =
                    "What --plot draws, out of curve, residuals, checks and species. Default: all but the checks that passed.")
    List<String> panels = new ArrayList<>();

    @Option(
            names = "--x-range",
            paramLabel = "LO..HI",
            description = "The figure's x axis; either end may be left open.")
    @Nullable
    String xRange;

    @Option(names = "--y-range", paramLabel = "LO..HI", description = "The same for y.")
    @Nullable
    String yRange;

    @Option(
            names = "--log",
            paramLabel = "AXES",
            description = "Logarithmic axes: x, y, x,y or none. Default: where the data span decades.")
    @Nullable
    String log;

    @Option(
            names = "--x-label",
            paramLabel = "TEXT",
            description = "The name of x in the figure. Default: its column's header.")
    @Nullable
    public String xLabel;

    @Option(names = "--y-label", paramLabel = "TEXT", description = "The same for y.")
    @Nullable
    public String yLabel;

    @Option(
            names = "--digits",
            paramLabel = "D",
            description = "Significant digits of uncertainties in text. Default: 2.")
    public int digits = 2;

    @Option(names = "--concise", description = "Write 9.81(3) for 9.81 +/- 0.03.")
    boolean concise;

    @Option(names = "--verbose", description = "Say which kernels ran, and how long it took.")
    public boolean verbose;

    public View axes() {
        return View.parse(log).with(range("--x-range", xRange), range("--y-range", yRange), Arguments.list(panels));
    }

    private static View.Range range(String option, @Nullable String text) {
        if (text == null) return View.Range.OPEN;
        double[] ends = Arguments.range(option, text);
        if (!(ends[0] < ends[1])) throw new InputException(option + " must rise, as in 0..10; got '" + text + "'");
        return new View.Range(ends[0], ends[1]);
    }

    public Rounding rounding() {
        if (digits < 1 || digits > 15) throw new InputException("--digits must be from 1 to 15; got " + digits);
        return new Rounding(digits, concise);
    }
}
