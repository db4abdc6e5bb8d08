package dev.bootfit.cli.command;

import dev.bootfit.cli.option.Arguments;
import dev.bootfit.cli.option.ResampleOptions;
import dev.bootfit.cli.output.Csv;
import dev.bootfit.cli.output.OutputFile;
import dev.bootfit.cli.output.Result;
import dev.bootfit.cli.result.BootResult;
import dev.bootfit.cli.table.DataTable;
import dev.bootfit.cli.terminal.Console;
import dev.bootfit.cli.terminal.Interruption;
import dev.bootfit.data.DataException;
import dev.bootfit.data.InputException;
import dev.bootfit.resample.Execution;
import dev.bootfit.resample.IntervalKind;
import dev.bootfit.resample.Resampling;
import dev.bootfit.resample.Simulation;
import dev.bootfit.resample.Statistics;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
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

    @Option(
            names = "--statistic",
            required = true,
            paramLabel = "[NAME=]S",
            description =
                    "A formula over mean, median, sd, var, sum, quantile(c,p), trimmed_mean(c,share) and cor(c,d) of columns. Repeatable.")
    List<String> formulas = new ArrayList<>();

    @ArgGroup(validate = false, heading = "%nResampling:%n")
    ResampleOptions resample = new ResampleOptions();

    public BootCommand(Console console) {
        super(console);
    }

    @Override
    Result compute(Execution execution) {
        double level = run.level();
        if (resample.isOff()) throw new InputException("boot needs replicates; choose cases, block or jackknife");
        OutputFile samples = output(resample.samples);
        DataTable whole = resample.labelled(read(file));
        Map<String, String> named = Arguments.namedFormulas(Arguments.list(formulas));
        DataTable table = whole.complete(named.values().stream()
                .flatMap(formula -> Statistics.columnsOf(formula).stream())
                .map(name -> whole.find("--statistic", name))
                .toList());
        Map<String, double[]> columns = new HashMap<>();
        for (String formula : named.values()) {
            for (String name : Statistics.columnsOf(formula))
                columns.put(name, table.numbers(table.find("--statistic", name)));
        }
        if (columns.isEmpty())
            throw new InputException("the statistic uses no column; " + table.source() + " has " + table.headers());
        Resampling resampling = resample.resampling("cases", run, execution, table);
        Simulation runs;
        try {
            Statistics statistics = Statistics.of(columns);
            for (Map.Entry<String, String> one : named.entrySet())
                statistics = statistics.with(one.getKey(), one.getValue());
            runs = statistics.simulate(resampling);
        } catch (DataException e) {
            throw table.fault(e.row(), "column " + e.column(), e.problem());
        }
        if (samples != null && !Interruption.isRequested()) samples.write(out -> Csv.samples(out, runs));
        List<IntervalKind> usual = resampling.usualInterval() == IntervalKind.BCA
                ? List.of(IntervalKind.RECOMMENDED, IntervalKind.PERCENTILE)
                : List.of(IntervalKind.RECOMMENDED);
        return new BootResult(table, runs, resample.kinds(usual, resampling), level);
    }
}
