package dev.bootfit.cli.option;

import dev.bootfit.cli.input.Counting;
import dev.bootfit.cli.input.Points;
import java.util.ArrayList;
import java.util.List;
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

    @Option(
            names = "--trials",
            paramLabel = "COLUMN",
            description =
                    "y counts successes out of this column, or out of this number, and the model is their probability.")
    @Nullable
    String trials;

    @Option(
            names = "--edges",
            paramLabel = "lo,hi",
            description = "The columns of the bins' edges. The model is a density, integrated between them.")
    List<String> edges = new ArrayList<>();

    @Option(
            names = "--histogram",
            paramLabel = "N",
            description = "Count the values of x into so many equal bins, and fit a density to those.")
    @Nullable
    String histogram;

    /** Takes this column for x, unless one was chosen or it is the response. */
    public void suggestX(String column) {
        if (x == null && !column.equalsIgnoreCase(y)) x = column;
    }

    public Points.Choice choice() {
        return new Points.Choice(
                x,
                y,
                sx,
                sy,
                rho,
                new Counting(
                        trials,
                        Arguments.list(edges),
                        histogram == null ? 0 : Arguments.smallCount("--histogram", histogram)));
    }
}
