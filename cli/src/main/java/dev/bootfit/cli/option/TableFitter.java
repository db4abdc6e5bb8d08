package dev.bootfit.cli.option;

import dev.bootfit.cli.figure.Series;
import dev.bootfit.cli.input.Points;
import dev.bootfit.cli.table.DataTable;
import dev.bootfit.data.InputException;
import dev.bootfit.fit.Estimate;
import dev.bootfit.fit.Estimator;
import dev.bootfit.fit.Model;
import dev.bootfit.resample.Analysis;
import dev.bootfit.resample.AnalysisResult;
import dev.bootfit.resample.BatchFitting;
import dev.bootfit.resample.Execution;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** What the options of {@code fit} do to a table. Thread-safe. */
public final class TableFitter {
    /** A model as it was fitted, the points that it met, and what was found. */
    public record Fitted(Model model, Points points, AnalysisResult found) {}

    private final ModelOptions model;
    private final ColumnOptions columns;
    private final FitOptions fitting;
    private final ResampleOptions resample;
    private final boolean quotes;
    private final Supplier<DataTable> covariance;

    /** By their text, so that groups do not parse them again: the models with their options, and the bare formulas. */
    private final Map<String, Model> models = new ConcurrentHashMap<>(), parsed = new ConcurrentHashMap<>();

    /**
     * @param quotes whether the quantities that people quote of a named model are derived
     * @param covariance reads the file of that option
     */
    public TableFitter(
            ModelOptions model,
            ColumnOptions columns,
            FitOptions fitting,
            ResampleOptions resample,
            boolean quotes,
            Supplier<DataTable> covariance) {
        this.model = model;
        this.columns = columns;
        this.fitting = fitting;
        this.resample = resample;
        this.quotes = quotes;
        this.covariance = covariance;
    }

    public Fitted fit(String text, DataTable table, RunOptions run, Execution execution) {
        Model curve = curve(text, table);
        Points points = points(Model.formulas(text), table);
        Estimator chosen = estimator(points, run);
        Analysis analysis = resample.analysis(
                        points.overAllChannels(curve).withNoise(model.estimating(points.noise(Set.of()))),
                        model.usualScheme(),
                        run,
                        execution,
                        points::labels)
                .estimator(chosen);
        if (fitting.sets == null) analysis = analysis.measuredTogether(points.sharedLines());
        if (fitting.sets != null || model.texts.size() > 1 || !model.noiseModel.isEmpty())
            analysis = analysis.withOneSigma();
        Analysis ready = fitting.posterior ? analysis.withPosterior() : analysis;
        return new Fitted(curve, points, points.locating(() -> ready.run(points.data())));
    }

    public boolean checks() {
        return model.checks();
    }

    public Model curve(String text, DataTable table) {
        return separated(
                models.computeIfAbsent(
                        text, unused -> quotes ? model.model(text).withQuoted() : model.model(text)),
                table);
    }

    private Estimator estimator(Points points, RunOptions run) {
        Estimator chosen = model.estimators(List.of(fitting.estimator), points::inLibraryNames)
                .get(0)
                .withMinimiser(fitting.minimiser);
        return fitting.search == null ? chosen : chosen.withSearch(fitting.search, run.seed());
    }

    /** The same fitter with no replicates and no limits that need them, for a figure. */
    public TableFitter withoutReplicates() {
        return new TableFitter(model, columns, fitting, resample.off(), quotes, covariance);
    }

    /** What does to many tables at once what was done to this one; empty if the options ask for more than a batch gives. */
    public Optional<BatchFitting> batch(Fitted example, RunOptions run) {
        List<String> names =
                example.found.fit().estimates().stream().map(Estimate::name).toList();
        boolean plain = resample.isOff()
                && example.found.clusters().isEmpty()
                && !fitting.posterior
                && fitting.covariance == null
                && model.noiseModel.isEmpty()
                && model.own.definitions.isEmpty()
                && names.stream().noneMatch(name -> name.startsWith("x("))
                && example.points.standAlone()
                && example.found.intervals().stream().allMatch(BatchFitting::offers);
        if (!plain) return Optional.empty();
        return Optional.of(BatchFitting.of(example.model.withNoise(example.points.noise(Set.of())))
                .estimator(estimator(example.points, run))
                .intervals(example.found.intervals())
                .level(run.level()));
    }

    public Points points(String text, DataTable table) {
        return points(Model.formulas(text), table);
    }

    private Model separated(Model one, DataTable table) {
        if (fitting.each.isEmpty()) return one;
        if (fitting.sets == null)
            throw new InputException("--each needs the column that tells the sets apart; give it with --sets");
        return one.withSeparate(
                Arguments.list(fitting.each),
                List.copyOf(table.groups(table.find("--sets", fitting.sets)).keySet()));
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
                        sets.get(i), parsed.computeIfAbsent(formulas.get(i), model::parse), columns.choice(), Map.of()))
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
        return fitting.covariance == null ? points : points.withCovariance(covariance.get());
    }
}
