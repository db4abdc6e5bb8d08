package dev.bootfit.cli.option;

import dev.bootfit.cli.output.Rounding;
import dev.bootfit.data.InputException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how a result is given. */
public final class OutputOptions {
    @Option(names = "--json", description = "JSON at full precision, in place of text.")
    public boolean json;

    @Option(names = "--report", paramLabel = "F.html", description = "Also write a page of tables and plots.")
    @Nullable
    public Path report;

    @Option(
            names = "--digits",
            paramLabel = "D",
            description = "Significant digits of uncertainties in text. Default: 2.")
    public int digits = 2;

    @Option(names = "--concise", description = "Write 9.81(3) for 9.81 +/- 0.03.")
    boolean concise;

    @Option(names = "--verbose", description = "Say which kernels ran, and how long it took.")
    public boolean verbose;

    public Rounding rounding() {
        if (digits < 1 || digits > 15) throw new InputException("--digits must be from 1 to 15; got " + digits);
        return new Rounding(digits, concise);
    }
}
