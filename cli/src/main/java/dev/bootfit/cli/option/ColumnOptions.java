package dev.bootfit.cli.option;

import dev.bootfit.cli.input.Points;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say which columns hold what. */
public final class ColumnOptions {
    @Option(
            names = "--x",
            paramLabel = "COLUMN",
            description = "By name, or number from 1. Default: the column named x, else the first.")
    @Nullable
    String x;

    @Option(
            names = "--y",
            paramLabel = "COLUMN",
            description = "Default: the column named y, else the second. A list such as rep1,rep2 stacks replicates.")
    @Nullable
    String y;

    @Option(
            names = "--sy",
            paramLabel = "SIGMA",
            description =
                    "Standard uncertainty of y: a column name (column4 is the fourth), a number, a percentage, a formula such as '0.05*fit' (fit is the fitted curve), or none. Default: the column named sy.")
    @Nullable
    String sy;

    @Option(names = "--sx", paramLabel = "SIGMA", description = "The same for x.")
    @Nullable
    String sx;

    @Option(
            names = "--rho",
            paramLabel = "R",
            description = "Correlation of each point's x and y errors. Default: the column named rho.")
    @Nullable
    String rho;

    public Points.Choice choice() {
        return new Points.Choice(x, y, sx, sy, rho);
    }
}
