package dev.bootfit.cli.command;

import dev.bootfit.cli.option.Arguments;
import dev.bootfit.cli.option.Request;
import dev.bootfit.cli.option.ResampleOptions;
import dev.bootfit.cli.option.StatisticOptions;
import dev.bootfit.cli.output.OutputFile;
import dev.bootfit.cli.output.Result;
import dev.bootfit.cli.output.Samples;
import dev.bootfit.cli.result.BootResult;
import dev.bootfit.cli.result.PermutationResult;
import dev.bootfit.cli.terminal.Console;
import dev.bootfit.data.InputException;
import dev.bootfit.resample.Execution;
import dev.bootfit.resample.PermutationTest;
import dev.bootfit.resample.Simulation;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code bootfit boot}. */
@Command(
        description = "Bootstrap limits for statistics of the columns of a table.",
        footer = {
            "",
            "Examples:",
            "  bootfit boot cities.csv --statistic 'sum(y)/sum(x)'",
            "  bootfit boot runs.csv --statistic 'median(t)' --statistic 'spread=sd(t)/mean(t)' --cluster day --interval bca,studentized"
        })
public final class BootCommand extends BaseCommand {
    @Parameters(paramLabel = "DATA", description = "A table of numbers, or - for standard input.")
    String file = "";

    @CommandLine.Mixin
    StatisticOptions statistics = new StatisticOptions();

    @ArgGroup(validate = false, heading = "%nResampling:%n")
    ResampleOptions resample = new ResampleOptions();

    @Option(
            names = "--checks",
            paramLabel = "all|none",
            description = "Whether neighbouring rows are checked for independence.")
    @Nullable
    String checks;

    public BootCommand(Console console) {
        super(console);
    }

    @Override
    Result compute(Execution execution) {
        if (statistics.named().isEmpty())
            throw new InputException("--statistic is missing; give a formula, as in --statistic 'mean(x)'");
        double level = run.level();
        if (resample.isOff()) throw new InputException("boot needs replicates; choose cases, block or jackknife");
        OutputFile samples = output(resample.samples);
        StatisticOptions.Resampled done = statistics.resample(
                resample.labelled(read(file)),
                resample,
                run,
                execution,
                Arguments.choice("--checks", checks, "all", "none").equals("all"));
        PermutationTest test = done.test();
        if (test != null) {
            samples(samples, new Samples(test.names(), test::forEachSample));
            return new PermutationResult(done.table(), done.sizes(), test, statistics.alternative(), run.seed());
        }
        Simulation runs = Objects.requireNonNull(done.runs());
        samples(samples, Samples.of(runs));
        return new BootResult(done.table(), done.sizes(), runs, done.kinds(), level);
    }

    @Override
    Request usual() {
        return super.usual().with("--resample", List.of("cases"));
    }
}
