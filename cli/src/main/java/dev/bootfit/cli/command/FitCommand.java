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
import dev.bootfit.cli.result.FitExtras;
import dev.bootfit.cli.result.FitResult;
import dev.bootfit.cli.result.GroupsResult;
import dev.bootfit.cli.result.ModelsResult;
import dev.bootfit.cli.result.SharedTest;
import dev.bootfit.cli.table.DataTable;
import dev.bootfit.cli.terminal.Console;
import dev.bootfit.data.Data;
import dev.bootfit.data.InputException;
import dev.bootfit.fit.Estimate;
import dev.bootfit.fit.Estimator;
import dev.bootfit.fit.Fit;
import dev.bootfit.fit.Model;
import dev.bootfit.fit.NoiseModel;
import dev.bootfit.resample.Execution;
import dev.bootfit.resample.IntervalKind;
import dev.bootfit.resample.LikelihoodRatio;
import dev.bootfit.resample.Posterior;
import dev.bootfit.resample.Resampling;
import dev.bootfit.resample.Simulation;
import dev.bootfit.result.Note;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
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
    /** Points. */
    private static final int LARGE = 50_000;

    /** The points that a response needs to show its own σ. */
    private static final int LEAST_FOR_OWN_SIGMA = 5;

    /** With more separate and shared parameters than this, the replicates number so many by default. */
    private static final int MANY = 20, FOR_MANY = 10_000;

    /** No simulation could come near a P-value below this, so a costly one is spared. */
    private static final double BEYOND_SIMULATION = 1e-12;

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
                    results,
                    (small, large) -> resample.isOff()
                            ? Optional.empty()
                            : LikelihoodRatio.of(small, large, run.replicates().orElse(10_000), run.seed(), execution));
        results.get(0).runs().ifPresent(runs -> samples(samples, out -> Csv.samples(out, runs)));
        return results.get(0);
    }

    private FitResult fit(String text, DataTable table, Execution execution) {
        double level = run.level();
        Model curve = separated(
                models.computeIfAbsent(
                        text, unused -> quotes ? model.model(text).withQuoted() : model.model(text)),
                table);
        Points points = points(ModelOptions.parts(text), table);
        Estimator chosen =
                model.estimators(List.of(fitting.estimator), points).get(0).withMinimiser(fitting.minimiser);
        Estimator estimator = fitting.search == null ? chosen : chosen.withSearch(fitting.search, run.seed());
        Resampling resampling =
                resample.isOff() ? null : resample.resampling("parametric", run, execution, points::labels);
        // Responses that were measured together are drawn together.
        if (resampling != null
                && resample.drawsSingleRows()
                && fitting.sets == null
                && !points.sharedLines().isEmpty()) resampling = resampling.clusters(points.sharedLines());
        List<IntervalKind> kinds = resample.kinds(
                Stream.of(IntervalKind.RECOMMENDED, IntervalKind.COVARIANCE, IntervalKind.PROFILE)
                        .filter(kind -> kind != IntervalKind.PROFILE || model.own.definitions.isEmpty())
                        .toList(),
                resampling);
        if (model.own.errors.isEmpty() && kinds.contains(IntervalKind.OWN))
            throw new InputException("the interval own needs a formula for an error; give one, as in --error 'k=...'");
        if (!model.own.errors.isEmpty())
            kinds = Stream.concat(kinds.stream(), Stream.of(IntervalKind.OWN))
                    .distinct()
                    .toList();
        NoiseModel noise = model.estimating(points.noise(Set.of()));
        Fit fit = points.locating(() -> curve.withNoise(noise).fit(points.data(), estimator));
        if (needsOwnSigmas(text, points) && fit.degreesOfFreedom() > 2) {
            Fit separate = curve.withNoise(noise.withEstimated("per-set")).fit(points.data(), estimator);
            if (separate.status() == Fit.Status.CONVERGED) {
                fit = separate;
                points.warnings()
                        .add(
                                Note.of(
                                        "sigma-per-set",
                                        "the responses have no uncertainties, so each was given its own σ, as by --noise-model per-set; --noise-model none gives them one"));
            }
        }
        boolean converged = fit.status() == Fit.Status.CONVERGED;
        if (converged && execution.threads() > 1 && kinds.contains(IntervalKind.PROFILE)) startProfiles(fit, level);
        if (resampling != null
                && fit.parameters().size() > MANY
                && !fitting.each.isEmpty()
                && run.replicates().isEmpty()) resampling = resampling.replicates(FOR_MANY);
        Simulation runs = resampling == null || !converged ? null : fit.simulate(resampling);
        Posterior posterior = fitting.posterior && converged
                ? Posterior.of(fit, run.replicates().orElse(100_000), run.seed(), execution)
                : null;
        return new FitResult(
                curve,
                points,
                fit,
                runs,
                kinds,
                level,
                new FitExtras(
                        fit,
                        runs,
                        posterior,
                        fitting.trace,
                        converged ? sharedTest(curve.withNoise(noise), fit, points, estimator, execution) : null),
                resample.clusters(points::labels));
    }

    /** A fit keeps its profiles, so those of a large data set are made beside its checks, if memory allows. A fault comes again when they are asked for. */
    private static void startProfiles(Fit fit, double level) {
        long bytes = 16L * fit.size() * (fit.parameters().size() + 40);
        if (fit.size() < LARGE || bytes > Runtime.getRuntime().maxMemory() / 2) return;
        // The factors are found here, since they would wait for the checks.
        Map<String, Double> factors = new LinkedHashMap<>();
        for (Estimate estimate : fit.estimates())
            if (estimate.state() == Estimate.State.FITTED)
                factors.put(estimate.name(), fit.coverageFactor(estimate.name(), level));
        ForkJoinTask<?> unused = ForkJoinPool.commonPool()
                .submit(() -> factors.forEach((name, factor) -> fit.profileIntervalAt(name, factor * factor)));
    }

    private Model separated(Model one, DataTable table) {
        if (fitting.each.isEmpty()) return one;
        if (fitting.sets == null)
            throw new InputException("--each needs the column that tells the sets apart; give it with --sets");
        return one.withSeparate(
                Arguments.list(fitting.each),
                List.copyOf(table.groups(table.find("--sets", fitting.sets)).keySet()));
    }

    private @Nullable SharedTest sharedTest(
            Model curve, Fit fit, Points points, Estimator estimator, Execution execution) {
        Model simpler = curve.shared().orElse(null);
        if (simpler == null && !fitting.each.isEmpty())
            points.warnings()
                    .add(
                            Note.of(
                                    "no-shared-test",
                                    "there is no test of whether the sets differ, since what is fixed, bounded, tied or constrained leaves no shared model to fit"));
        if (simpler == null || !model.own.errors.isEmpty()) return null;
        Fit shared = simpler.fit(points.data(), estimator);
        long count = Math.min(
                run.replicates().orElse(Long.MAX_VALUE), fit.parameters().size() > MANY ? 2000 : 10_000);
        return new SharedTest(
                Arguments.list(fitting.each),
                shared,
                fit,
                resample.isOff()
                                || (fit.parameters().size() > MANY
                                        && LikelihoodRatio.pValueByTheory(shared, fit) < BEYOND_SIMULATION)
                        ? Optional.empty()
                        : LikelihoodRatio.of(shared, fit, count, run.seed(), execution));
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

    /** Responses in different columns may be in different units. Options that need one σ, or say what the noise is, are left to do so. */
    private boolean needsOwnSigmas(String text, Points points) {
        int responses = ModelOptions.parts(text).size();
        Data data = points.data();
        boolean nothingSaid = model.noiseModel.isEmpty()
                && data.sigmaY().isEmpty()
                && data.sigmaX().isEmpty()
                && fitting.estimator.equals("auto");
        boolean needsOne = fitting.posterior || model.texts.size() > 1;
        return responses > 1
                && fitting.sets == null
                && nothingSaid
                && !needsOne
                && data.size() >= LEAST_FOR_OWN_SIGMA * responses;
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
