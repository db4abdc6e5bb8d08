package dev.bootfit.cli.command;

import dev.bootfit.cli.findings.RepetitionResult;
import dev.bootfit.cli.findings.StudyPlan;
import dev.bootfit.cli.findings.StudyResult;
import dev.bootfit.cli.input.Points;
import dev.bootfit.cli.option.Arguments;
import dev.bootfit.cli.option.ColumnOptions;
import dev.bootfit.cli.option.ExperimentOptions;
import dev.bootfit.cli.option.ModelOptions;
import dev.bootfit.cli.output.OutputFile;
import dev.bootfit.cli.output.Result;
import dev.bootfit.cli.terminal.Console;
import dev.bootfit.resample.Execution;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What {@code validate} and {@code compare} share. */
abstract class ExperimentCommand extends BaseCommand {
    @Parameters(
            paramLabel = "DATA",
            description = "The design: a table of numbers, or - for standard input. With --truth it needs no y.")
    String file = "";

    @Option(
            names = "--samples",
            paramLabel = "F.csv",
            description = "Write every estimate of every repetition, one to a row.")
    @Nullable
    Path samples;

    @Option(
            names = "--repetition",
            paramLabel = "N",
            description = "Run nothing, but give the data of this repetition as CSV.")
    @Nullable
    String repetition;

    @ArgGroup(validate = false, heading = "%nModel:%n")
    ModelOptions model = new ModelOptions();

    @ArgGroup(validate = false, heading = "%nColumns:%n")
    ColumnOptions columns = new ColumnOptions();

    @ArgGroup(validate = false, heading = "%nExperiment:%n")
    ExperimentOptions experiment = new ExperimentOptions();

    ExperimentCommand(Console console) {
        super(console);
    }

    abstract List<String> estimators();

    @Override
    final Result compute(Execution execution) {

        OutputFile rows = output(samples);
        model.readTables(this::readBeside);
        StudyPlan plan = experiment
                .build(read(file), model, columns.choice(), estimators(), run)
                .plan(Map.of());
        if (repetition != null)
            return RepetitionResult.of(plan, Arguments.count("--repetition", repetition), rows != null);
        StudyResult result =
                new StudyResult("", List.of(plan), List.of(plan.run().apply(execution)));

        samples(rows, result::samples);
        return result;
    }

    @Override
    final void suggestX(String column) {
        columns.suggestX(column);
    }

    @Override
    final Points.Choice choice() {
        return columns.choice();
    }

    @Override
    final boolean followsOrder() {
        return model.estimatesSerialNoise();
    }
}
