package dev.bootfit.cli.study;

import dev.bootfit.cli.option.Arguments;
import dev.bootfit.cli.option.ColumnOptions;
import dev.bootfit.cli.option.FitOptions;
import dev.bootfit.cli.option.ModelOptions;
import dev.bootfit.cli.option.Request;
import dev.bootfit.cli.option.ResampleOptions;
import dev.bootfit.cli.option.RunOptions;
import dev.bootfit.cli.option.StatisticOptions;
import dev.bootfit.cli.option.TableFitter;
import dev.bootfit.cli.table.DataTable;
import dev.bootfit.cli.table.RowOptions;
import dev.bootfit.data.InputException;
import dev.bootfit.fit.Estimate;
import dev.bootfit.fit.Model;
import dev.bootfit.fit.NoiseModel;
import dev.bootfit.resample.AnalysisResult;
import dev.bootfit.resample.Execution;
import dev.bootfit.resample.IntervalKind;
import dev.bootfit.resample.PermutationTest;
import dev.bootfit.resample.Simulation;
import dev.bootfit.result.Limits;
import dev.bootfit.study.Answer;
import dev.bootfit.study.StudyMethod;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import picocli.CommandLine.Mixin;

/** A method of a study: the options of {@code fit} or of {@code boot}. */
final class MethodOptions {
    /** Those that belong to a run, and not to what is done to a data set. */
    static final Set<String> NOT_TAKEN = Set.of("--seed", "--threads", "--checkpoint", "--samples", "--trace", "--by");

    /** With any of these, each table goes through the code of the command itself, which is slower than lanes. */
    private static final List<String> AS_COMMAND = List.of(
            "--where",
            "--exclude",
            "--sets",
            "--each",
            "--predict",
            "--invert",
            "--unknown",
            "--trials",
            "--edges",
            "--histogram",
            "--posterior",
            "--covariance",
            "--search",
            "--minimiser",
            "--precision",
            "--independent",
            "--counts",
            "--alternative",
            "--permute");

    @Mixin
    ModelOptions model = new ModelOptions();

    @Mixin
    ColumnOptions columns = new ColumnOptions();

    @Mixin
    FitOptions fitting = new FitOptions();

    @Mixin
    StatisticOptions statistics = new StatisticOptions();

    @Mixin
    ResampleOptions resample = new ResampleOptions();

    @Mixin
    RowOptions rows = new RowOptions();

    @Mixin
    RunOptions run = new RunOptions();

    /** {@code read} reads a file that the method names. */
    static StudyMethod method(String name, Request request, Function<String, DataTable> read) {
        boolean hasNoLimits = request.values("--interval").equals(List.of("none"));
        // As in fit, the replicates are those of one data set. The double bootstrap has a quarter as many within each.
        List<String> count = request.values(request.has("--inner-replicates") ? "--inner-replicates" : "--replicates");
        int replicates = count.isEmpty() ? 1000 : Arguments.smallCount("--inner-replicates", count.get(0));
        Request plain = request.without(hasNoLimits ? Set.of("--interval") : Set.of())
                .with("--replicates", List.of(Integer.toString(replicates)))
                .with("--inner-replicates", List.of(Integer.toString(Math.max(2, replicates / 4))));
        MethodOptions options = plain.fill(new MethodOptions());
        List<IntervalKind> asked = options.resample.asked();
        boolean isStatistic = request.has("--statistic");
        boolean asCommand =
                AS_COMMAND.stream().anyMatch(request::has) || options.resample.permutes() || options.model.isJoint();
        options.model.readTables(read);
        StudyMethod method;
        if (asCommand)
            method = StudyMethod.of(
                    name, isStatistic ? options.asBoot(hasNoLimits) : asFit(plain, asked, hasNoLimits, read));
        else {
            method = isStatistic ? options.statistics(name) : options.fit(name);
            for (String role : List.of("x", "y", "sx", "sy", "rho", "cluster", "strata"))
                for (String column : request.values("--" + role)) method = method.using(role, column);
            method = options.resample.isOff()
                    ? method.withoutReplicates()
                    : method.nested(options.resample.scheme(options.model.usualScheme()), replicates);
            if (hasNoLimits || !asked.isEmpty()) method = method.intervals(asked);
        }
        return method.level(options.run.level());
    }

    private StudyMethod statistics(String name) {
        StudyMethod method = null;
        for (Map.Entry<String, String> one : statistics.named().entrySet())
            method = method == null
                    ? StudyMethod.statistic(name, one.getKey(), one.getValue())
                    : method.andStatistic(one.getKey(), one.getValue());
        return Objects.requireNonNull(method);
    }

    private StudyMethod fit(String name) {
        Model curve = model.model().withNoise(model.estimating(NoiseModel.stated()));
        return StudyMethod.fit(name, curve)
                .estimator(model.estimators(List.of(fitting.estimator), UnaryOperator.identity())
                        .get(0));
    }

    private static BiFunction<Map<String, double[]>, RandomGenerator, Map<String, Answer>> asFit(
            Request request, List<IntervalKind> asked, boolean hasNoLimits, Function<String, DataTable> read) {
        Request settled = asked.isEmpty() ? request.with("--interval", List.of("covariance")) : request;
        boolean simulates = asked.stream().anyMatch(kind -> kind.isSimulated() || kind == IntervalKind.RECOMMENDED);
        MethodOptions options =
                (simulates ? settled : settled.with("--resample", List.of("none"))).fill(new MethodOptions());
        options.model.readTables(read);
        DataTable matrix = options.fitting.covariance == null ? null : read.apply(options.fitting.covariance);
        TableFitter fitter = new TableFitter(
                options.model,
                options.columns,
                options.fitting,
                options.resample,
                false,
                () -> Objects.requireNonNull(matrix));
        return (table, random) -> {
            AnalysisResult found = fitter.fit(
                            options.model.texts.get(0),
                            options.chosen(table),
                            options.seeded(random),
                            Execution.parallel().threads(1))
                    .found();
            found.fit().failureNote().ifPresent(why -> {
                throw new InputException(why);
            });
            Map<String, Answer> answers = new HashMap<>();
            for (Estimate one : found.fit().estimates()) {
                if (one.state() == Estimate.State.FIXED) continue;
                Map<IntervalKind, Limits> limits =
                        new LinkedHashMap<>(hasNoLimits ? Map.of() : found.limits(one.name()));
                found.posterior()
                        .ifPresent(
                                posterior -> limits.put(IntervalKind.OWN, posterior.limits(one.name(), found.level())));
                answers.put(one.name(), answer(one.value(), one.standardError(), limits));
            }
            return answers;
        };
    }

    private BiFunction<Map<String, double[]>, RandomGenerator, Map<String, Answer>> asBoot(boolean hasNoLimits) {
        if (resample.isOff())
            throw new InputException(
                    "with these options a statistic needs replicates; drop --resample none, and give --interval none");
        return (table, random) -> {
            StatisticOptions.Resampled done = statistics.resample(
                    chosen(table),
                    resample,
                    seeded(random),
                    Execution.parallel().threads(1),
                    true);
            Map<String, Answer> answers = new HashMap<>();
            PermutationTest test = done.test();
            Simulation runs = done.runs();
            if (test != null)
                for (String name : test.names())
                    answers.put(
                            name,
                            Answer.of(test.estimate(name))
                                    .withPValue(statistics.alternative().pValue(test, name)));
            if (runs == null) return answers;
            for (String name : runs.names()) {
                Map<IntervalKind, Limits> limits = new LinkedHashMap<>();
                for (IntervalKind kind : hasNoLimits
                        ? List.<IntervalKind>of()
                        : resample.asked().isEmpty() ? List.of(IntervalKind.RECOMMENDED) : resample.asked())
                    limits.put(kind, runs.limits(name, run.level(), kind));
                answers.put(
                        name,
                        answer(runs.estimate(name), runs.distribution(name).sd(), limits));
            }
            return answers;
        };
    }

    private static Answer answer(double estimate, double error, Map<IntervalKind, Limits> limits) {
        Answer answer = Answer.of(estimate).withError(error);
        for (Map.Entry<IntervalKind, Limits> one : limits.entrySet())
            answer = answer.withLimits(
                    one.getKey(), one.getValue().lower(), one.getValue().upper());
        return answer;
    }

    private DataTable chosen(Map<String, double[]> table) {
        return rows.choose(
                DataTable.of("the repetition", table),
                columns.choice().x(),
                columns.choice().y());
    }

    private RunOptions seeded(RandomGenerator random) {
        RunOptions own = new RunOptions();
        own.level = run.level;
        own.replicates = run.replicates;
        own.seed = random.nextLong();
        return own;
    }
}
