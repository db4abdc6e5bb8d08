package dev.bootfit.cli.command;

import dev.bootfit.cli.terminal.Console;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code bootfit validate}. */
@Command(
        description = "Repeat an experiment from a known truth, and measure how often each interval holds it.",
        footer = {
            "",
            "Examples:",
            "  bootfit validate rates.csv --model michaelis-menten --truth V=10,K=8 --sy 0.6",
            "  bootfit validate rates.csv --model michaelis-menten --interval profile,bca --resample cases"
        })
public final class ValidateCommand extends ExperimentCommand {
    @Option(names = "--estimator", paramLabel = "E", description = "As for fit. Default: auto.")
    String estimator = "auto";

    public ValidateCommand(Console console) {
        super(console);
    }

    @Override
    List<String> estimators() {
        return List.of(estimator);
    }
}
