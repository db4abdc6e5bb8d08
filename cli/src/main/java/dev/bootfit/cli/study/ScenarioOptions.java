package dev.bootfit.cli.study;

import dev.bootfit.cli.input.Points;
import dev.bootfit.cli.option.ColumnOptions;
import dev.bootfit.cli.option.ExperimentOptions;
import dev.bootfit.cli.option.ModelOptions;
import dev.bootfit.cli.option.Request;
import dev.bootfit.cli.option.RunOptions;
import dev.bootfit.cli.result.StudyResult;
import dev.bootfit.cli.table.DataTable;
import dev.bootfit.data.InputException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A scenario of a study file, which is a request of {@code compare} written another way. */
public final class ScenarioOptions {
    /** The keys that have one value, and the options that they stand for, where the names differ. */
    private static final Map<String, String> RENAMED = Map.of(
            "noise.sx",
            "true-sx",
            "noise.sy",
            "true-sy",
            "noise.rho",
            "true-rho",
            "noise.shape",
            "noise",
            "assumed.sx",
            "sx",
            "assumed.sy",
            "sy",
            "assumed.rho",
            "rho",
            "intervals",
            "interval");

    @Mixin
    ModelOptions model = new ModelOptions();

    @Mixin
    ColumnOptions columns = new ColumnOptions();

    @Mixin
    ExperimentOptions experiment = new ExperimentOptions();

    @Mixin
    RunOptions run = new RunOptions();

    @Option(names = "--estimators")
    List<String> estimators = new ArrayList<>();

    private ScenarioOptions() {}

    /** The experiment of a scenario on its design. {@code overriding} is what the command line says in the place of the file. */
    public static StudyResult.Plan plan(StudyFile.Scenario scenario, Request overriding, Supplier<DataTable> design) {
        if (scenario.text("model").isEmpty()) throw new InputException("there is no model; add model = \"...\"");
        ScenarioOptions options = request(scenario).overriddenBy(overriding).fill(new ScenarioOptions());
        ExperimentOptions experiment = options.experiment;
        if (experiment.cluster == null && scenario.text("design.clusters").isPresent()) experiment.cluster = "cluster";
        // What is not said to be assumed is the truth.
        Points.Choice said = options.columns.choice();
        String sx = said.sx() != null ? said.sx() : experiment.trueSx;
        String sy = said.sy() != null ? said.sy() : experiment.trueSy;
        String rho =
                said.rho() != null ? said.rho() : "none".equals(sx) || "none".equals(sy) ? "none" : experiment.trueRho;
        experiment.settled = Stream.of("sx", "sy")
                .filter(role -> scenario.text("assumed." + role).isEmpty())
                .collect(Collectors.toSet());
        return experiment.plan(
                design.get(),
                options.model,
                new Points.Choice(null, null, sx, sy, rho),
                options.estimators.isEmpty() ? List.of("auto") : options.estimators,
                options.run,
                scenario.settings());
    }

    private static Request request(StudyFile.Scenario scenario) {
        Map<String, List<String>> options = new HashMap<>();
        for (String key : scenario.values().keySet()) {
            String table = key.split("\\.", 2)[0];
            if (key.equals("name") || table.equals("design")) continue;
            if (key.equals("seed")) checkSeed(scenario.text(key).orElse(""));
            if (key.equals("scale_errors")) {
                if (scenario.list(key).contains("true")) options.put("--scale-errors", List.of());
            } else if (RENAMED.containsKey(key) || table.equals(key))
                options.put("--" + RENAMED.getOrDefault(key, key.replace('_', '-')), scenario.list(key));
            else
                options.put(
                        "--" + table,
                        scenario.assignments(table).stream()
                                .map(text -> namesEstimator(table, text) ? text.replaceFirst("=", ": ") : text)
                                .toList());
        }
        return new Request(options, List.of());
    }

    /** The key of an error is a quantity, or an estimator whose value names its quantities. */
    private static boolean namesEstimator(String table, String assignment) {
        return table.equals("define")
                || (table.equals("error") && assignment.matches("(?s)[^=]*=\\s*[^=<>!(]+=[^=].*"));
    }

    private static void checkSeed(String text) {
        if (!text.matches("[+-]?\\d+") || new BigInteger(text).bitLength() >= Long.SIZE)
            throw new InputException("seed needs a whole number from " + Long.MIN_VALUE + " to " + Long.MAX_VALUE
                    + ", not '" + text + "'");
    }
}
