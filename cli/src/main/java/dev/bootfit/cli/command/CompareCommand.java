package dev.bootfit.cli.command;

import dev.bootfit.cli.option.Arguments;
import dev.bootfit.cli.terminal.Console;
import dev.bootfit.data.InputException;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code bootfit compare}. */
@Command(
        description = "Give several estimators the same simulated data sets, and rank them.",
        footer = {
            "",
            "Example:",
            "  bootfit compare pairs.csv --model line --estimators ols,york,theil-sen --noise 'outliers(0.1,5)'"
        })
public final class CompareCommand extends ExperimentCommand {
    @Option(names = "--estimators", required = true, paramLabel = "A,B", description = "Two or more, named as for fit.")
    List<String> names = new ArrayList<>();

    public CompareCommand(Console console) {
        super(console);
    }

    @Override
    List<String> estimators() {
        List<String> all = Arguments.list(names);
        if (all.size() < 2)
            throw new InputException("--estimators needs at least two, as in ols,york; for one use validate");
        return all;
    }
}
