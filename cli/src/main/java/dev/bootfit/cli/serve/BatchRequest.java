package dev.bootfit.cli.serve;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.bootfit.cli.command.Caller;
import dev.bootfit.cli.option.Arguments;
import dev.bootfit.cli.option.ModelOptions;
import dev.bootfit.cli.option.Request;
import dev.bootfit.cli.option.RequestReader;
import dev.bootfit.cli.option.RunOptions;
import dev.bootfit.cli.terminal.Interruption;
import dev.bootfit.data.DataSets;
import dev.bootfit.data.InputException;
import dev.bootfit.fit.Fit;
import dev.bootfit.fit.Model;
import dev.bootfit.resample.Batch;
import dev.bootfit.resample.BatchFitting;
import dev.bootfit.resample.IntervalKind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Many data sets as arrays, with the options that a batch takes. */
final class BatchRequest {
    private static final Set<String> NOT_TAKEN =
            Set.of("--replicates", "--checkpoint", "--seed", "--table", "--noise-model");

    @Mixin
    ModelOptions model = new ModelOptions();

    @Mixin
    RunOptions run = new RunOptions();

    @Option(names = "--estimator")
    String estimator = "auto";

    @Option(names = "--interval")
    List<String> intervals = new ArrayList<>();

    private BatchRequest() {}

    /** Adds to the answer: χ² and the number of the status of each set, and then for each name its estimates, errors and limits. */
    static void answer(
            Message request, Caller caller, Interruption interruption, ObjectNode head, List<double[]> arrays) {

        BatchRequest options = new BatchRequest();
        Request asked = new RequestReader(request.words(), BatchRequest.class, false).request();
        for (String option : asked.options().keySet())
            if (NOT_TAKEN.contains(option))
                throw new InputException("a batch does not take " + option + "; use fit with --by");
        asked.fill(options);
        List<IntervalKind> kinds = Arguments.list(options.intervals).stream()
                .map(IntervalKind::named)
                .toList();
        Model model = options.model.model();
        List<String> predictors = request.head()
                .at("/batch/predictors")
                .propertyStream()
                .map(Map.Entry::getKey)
                .toList();
        if (model.names().size() > 1 && Collections.disjoint(model.names(), predictors))
            throw new InputException(
                    "the model uses none of the predictors " + predictors + "; write it with those names");
        Batch batch = BatchFitting.of(model)
                .estimator(options.model
                        .estimators(List.of(options.estimator), UnaryOperator.identity())
                        .get(0))
                .intervals(kinds)
                .level(options.run.level())
                .execution(caller.watch(options.run.execution().cancelWhen(interruption::isRequested)))
                .run(sets(request));
        List<Fit.Status> statuses = List.of(Fit.Status.values());
        statuses.forEach(status -> head.withArray("statuses")
                .add(status.name().toLowerCase(Locale.ROOT).replace('_', '-')));
        kinds.forEach(kind -> head.withArray("intervals").add(kind.toString()));
        arrays.add(batch.chiSquares());
        arrays.add(IntStream.range(0, batch.size())
                .mapToDouble(set -> statuses.indexOf(batch.status(set)))
                .toArray());
        for (String name : batch.names()) {
            head.withArray("names").add(name);
            arrays.addAll(List.of(batch.values(name), batch.standardErrors(name)));
            for (IntervalKind kind : kinds)
                arrays.addAll(List.of(batch.lowerLimits(name, kind), batch.upperLimits(name, kind)));
        }
    }

    /** An array holds the points of one set, which all share, or those of every set in turn. */
    private static DataSets sets(Message request) {
        JsonNode given = request.head().path("batch");
        int points = given.path("points").asInt();
        Function<JsonNode, double[][]> cut = number -> {
            double[] all = request.array(number);
            return IntStream.range(0, all.length / points)
                    .mapToObj(set -> Arrays.copyOfRange(all, set * points, (set + 1) * points))
                    .toArray(double[][]::new);
        };
        DataSets sets = DataSets.of(cut.apply(given.path("y")));
        for (Map.Entry<String, JsonNode> predictor : given.path("predictors").properties()) {
            double[][] values = cut.apply(predictor.getValue());
            sets = values.length == 1
                    ? sets.withPredictor(predictor.getKey(), values[0])
                    : sets.withPredictor(predictor.getKey(), values);
        }
        double[][] sy = given.has("sy") ? cut.apply(given.path("sy")) : null;
        double[][] sx = given.has("sx") ? cut.apply(given.path("sx")) : null;
        if (sy != null) sets = sy.length == 1 ? sets.withSigmaY(sy[0]) : sets.withSigmaY(sy);
        if (sx != null) sets = sx.length == 1 ? sets.withSigmaX(sx[0]) : sets.withSigmaX(sx);
        return sets;
    }
}
