package dev.bootfit.cli.command;

import dev.bootfit.cli.groups.GroupFitter;
import dev.bootfit.cli.groups.GroupOutput;
import dev.bootfit.cli.groups.GroupStore;
import dev.bootfit.cli.groups.GroupsResult;
import dev.bootfit.cli.input.Points;
import dev.bootfit.cli.option.ColumnOptions;
import dev.bootfit.cli.option.FitOptions;
import dev.bootfit.cli.option.ModelOptions;
import dev.bootfit.cli.option.ResampleOptions;
import dev.bootfit.cli.option.TableFitter;
import dev.bootfit.cli.output.OutputFile;
import dev.bootfit.cli.output.Result;
import dev.bootfit.cli.output.Samples;
import dev.bootfit.cli.result.FitResult;
import dev.bootfit.cli.result.ModelsResult;
import dev.bootfit.cli.table.DataTable;
import dev.bootfit.cli.table.Groups;
import dev.bootfit.cli.terminal.Console;
import dev.bootfit.data.InputException;
import dev.bootfit.resample.Execution;
import java.util.List;
import java.util.Objects;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code bootfit fit}. */
@Command(
        description = "Fit a model to data, and check its error bars against simulation.",
        footer = {
            "",
            "Examples:",
            "  bootfit fit decay.csv --model 'a*exp(-k*x)+c' --derive 'half_life=ln(2)/k'",
            "  bootfit fit decay.csv --model 'a*exp(-k*x)+c' --fix c=10 --resample cases --level 1sigma",
            "  bootfit fit run7.tsv --model 'log(rate) = a - b/T' --sy 3%% --json"
        })
public final class FitCommand extends BaseCommand {

    @Parameters(paramLabel = "DATA", description = "A table of numbers, or - for standard input.")
    String file = "";

    @ArgGroup(validate = false, heading = "%nModel:%n")
    ModelOptions model = new ModelOptions();

    @ArgGroup(validate = false, heading = "%nColumns:%n")
    ColumnOptions columns = new ColumnOptions();

    @ArgGroup(validate = false, heading = "%nFitting:%n")
    FitOptions fitting = new FitOptions();

    @ArgGroup(validate = false, heading = "%nResampling:%n")
    ResampleOptions resample = new ResampleOptions();

    public FitCommand(Console console) {
        super(console);
    }

    @Override
    Result compute(Execution execution) {
        List<String> texts = model.texts.isEmpty() ? List.of("") : model.texts;
        model.readTables(this::readBeside);
        texts.forEach(model::model);
        if (resample.samples != null && (resample.isOff() || texts.size() > 1 || fitting.by != null))
            throw new InputException("--samples needs replicates, and one fit");
        if (texts.size() > 1 && fitting.by != null)
            throw new InputException("--by takes one model; compare models on one group at a time");
        OutputFile samples = output(resample.samples);
        DataTable table = resample.labelled(read(file));
        DataTable covariance = fitting.covariance == null ? null : readBeside(fitting.covariance);
        TableFitter fitter = new TableFitter(
                model,
                columns,
                fitting,
                resample,
                !resumesWithout("quoted quantities"),
                () -> Objects.requireNonNull(covariance));
        if (fitting.by != null)
            return GroupsResult.of(
                    new GroupFitter(
                            fitting.by,
                            new Groups(table, table.find("--by", fitting.by)),
                            texts.get(0),
                            fitter,
                            run,
                            fitting.trace),
                    execution,
                    new GroupStore(resample.isOff() ? null : checkpoint(), run.replicates(), isOnCluster()),
                    new GroupOutput(
                            output.json,
                            output.csv != null,
                            output.latex != null,
                            output.report != null,
                            output.quiet,
                            isKept(),
                            this::cutsShort,
                            this::wasCutShort));
        List<FitResult> results = texts.stream()
                .map(text -> result(fitter.fit(text, table, run, execution)))
                .toList();
        if (results.size() > 1)
            return new ModelsResult(
                    results,
                    resample.analysis(
                            model.model(texts.get(0)), model.usualScheme(), run, execution, column -> List.of())::test);
        results.get(0).runs().ifPresent(runs -> samples(samples, Samples.of(runs)));
        return results.get(0);
    }

    private FitResult result(TableFitter.Fitted fitted) {
        return new FitResult(fitted.model(), fitted.points(), fitted.found(), fitting.trace);
    }

    @Override
    void suggestX(String column) {
        columns.suggestX(column);
    }

    @Override
    Points.Choice choice() {
        return columns.choice();
    }

    /** A covariance matrix has its own order, which is that of the file. */
    @Override
    boolean followsOrder() {
        return fitting.covariance == null && (model.estimatesSerialNoise() || resample.followsOrder());
    }
}
