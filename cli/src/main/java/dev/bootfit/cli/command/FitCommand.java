package dev.bootfit.cli.command;

import dev.bootfit.cli.figure.Series;
import dev.bootfit.cli.input.Points;
import dev.bootfit.cli.option.Arguments;
import dev.bootfit.cli.option.ColumnOptions;
import dev.bootfit.cli.option.FitOptions;
import dev.bootfit.cli.option.ModelOptions;
import dev.bootfit.cli.option.ResampleOptions;
import dev.bootfit.cli.output.Csv;
import dev.bootfit.cli.output.OutputFile;
import dev.bootfit.cli.output.Result;
import dev.bootfit.cli.reader.DataFile;
import dev.bootfit.cli.result.FitResult;
import dev.bootfit.cli.result.GroupsResult;
import dev.bootfit.cli.result.ModelsResult;
import dev.bootfit.cli.table.DataTable;
import dev.bootfit.cli.terminal.Console;
import dev.bootfit.data.InputException;
import dev.bootfit.fit.Estimator;
import dev.bootfit.fit.Model;
import dev.bootfit.resample.Analysis;
import dev.bootfit.resample.Execution;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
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

    /** Whether the quantities that people quote of a named model are derived. */
    private boolean quotes;

    /** By their text, so that groups do not parse them again: the models with their options, and the bare formulas. */
    private final Map<String, Model> models = new ConcurrentHashMap<>(), parsed = new ConcurrentHashMap<>();

    public FitCommand(Console console) {
        super(console);
    }

    @Override
    Result compute(Execution execution) {
        List<String> texts = model.texts.isEmpty() ? List.of("") : model.texts;
        texts.forEach(model::model);
        if (resample.samples != null && (resample.isOff() || texts.size() > 1 || fitting.by != null))
            throw new InputException("--samples needs replicates, and one fit");
        if (texts.size() > 1 && fitting.by != null)
            throw new InputException("--by takes one model; compare models on one group at a time");
        OutputFile samples = output(resample.samples);
        DataTable table = resample.labelled(read(file));
        if (fitting.covariance != null) input(fitting.covariance);
        quotes = !resumesWithout("quoted quantities");
        if (fitting.by != null) {
            return new GroupsResult(
                    fitting.by,
                    table.groups(table.find("--by", fitting.by)),
                    rows -> fit(texts.get(0), rows, execution),
                    this::cutsShort,
                    resample.isOff() && fitting.covariance == null ? execution.threads() : 1,
                    output.report != null,
                    output.csv != null || output.latex != null);
        }
        List<FitResult> results =
                texts.stream().map(text -> fit(text, table, execution)).toList();
        if (results.size() > 1)
            return new ModelsResult(
                    results, resample.analysis(model.model(texts.get(0)), run, execution, column -> List.of())::test);
        results.get(0).runs().ifPresent(runs -> samples(samples, out -> Csv.samples(out, runs)));
        return results.get(0);
    }

    private FitResult fit(String text, DataTable table, Execution execution) {
        Model curve = separated(
                models.computeIfAbsent(
                        text, unused -> quotes ? model.model(text).withQuoted() : model.model(text)),
                table);
        Points points = points(ModelOptions.parts(text), table);
        Estimator chosen =
                model.estimators(List.of(fitting.estimator), points).get(0).withMinimiser(fitting.minimiser);
        Analysis analysis = resample.analysis(
                        curve.withNoise(model.estimating(points.noise(Set.of()))), run, execution, points::labels)
                .estimator(fitting.search == null ? chosen : chosen.withSearch(fitting.search, run.seed()));
        if (fitting.sets == null) analysis = analysis.measuredTogether(points.sharedLines());
        if (fitting.sets != null || model.texts.size() > 1 || !model.noiseModel.isEmpty())
            analysis = analysis.withOneSigma();
        Analysis ready = fitting.posterior ? analysis.withPosterior() : analysis;
        return new FitResult(curve, points, points.locating(() -> ready.run(points.data())), fitting.trace);
    }

    private Model separated(Model one, DataTable table) {
        if (fitting.each.isEmpty()) return one;
        if (fitting.sets == null)
            throw new InputException("--each needs the column that tells the sets apart; give it with --sets");
        return one.withSeparate(
                Arguments.list(fitting.each),
                List.copyOf(table.groups(table.find("--sets", fitting.sets)).keySet()));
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

    /** A joint model's formulas each take their own response, or their own group of rows. */
    private Points points(List<String> given, DataTable table) {
        List<DataTable> sets = fitting.sets == null
                ? Collections.nCopies(given.size(), table)
                : List.copyOf(table.groups(table.find("--sets", fitting.sets)).values());
        List<String> formulas =
                fitting.each.isEmpty() && given.size() > 1 ? given : Collections.nCopies(sets.size(), given.get(0));
        if (sets.size() != formulas.size())
            throw new InputException("--sets finds " + sets.size() + " groups for " + formulas.size()
                    + " formulas; give one for each, parted by ;, or name the parameters that differ with --each");
        List<Points> parts = IntStream.range(0, sets.size())
                .mapToObj(i -> new Points(
                        sets.get(i), parsed.computeIfAbsent(formulas.get(i), Model::parse), columns.choice(), Map.of()))
                .toList();
        if (fitting.sets == null
                && parts.stream().map(Points::yLabel).distinct().count() < parts.size()) {
            throw new InputException(
                    "each formula needs its own data: name a response on its left, as in 're = ...; im = ...', or give --sets");
        }
        List<String> names = fitting.sets == null
                ? parts.stream().map(Points::yLabel).toList()
                : table.groups(table.find("--sets", fitting.sets)).keySet().stream()
                        .map(label -> Series.name(String.valueOf(fitting.sets), label))
                        .toList();
        Map<String, Points> named = new LinkedHashMap<>();
        for (int i = 0; i < parts.size(); i++) named.put(names.get(i), parts.get(i));
        Points points = parts.size() == 1 ? parts.get(0) : Points.joint(named);
        return fitting.covariance == null
                ? points
                : points.withCovariance(DataFile.read(input(fitting.covariance), console.in(), reading.conventions()));
    }
}
