package dev.bootfit.cli.command;

import dev.bootfit.cli.input.Points;
import dev.bootfit.cli.input.StudyFile;
import dev.bootfit.cli.option.Arguments;
import dev.bootfit.cli.option.ExperimentOptions;
import dev.bootfit.cli.option.ModelOptions;
import dev.bootfit.cli.option.RunOptions;
import dev.bootfit.cli.output.OutputFile;
import dev.bootfit.cli.output.Result;
import dev.bootfit.cli.result.StudyResult;
import dev.bootfit.cli.table.DataTable;
import dev.bootfit.cli.terminal.Console;
import dev.bootfit.data.InputException;
import dev.bootfit.fit.Model;
import dev.bootfit.propagate.Input;
import dev.bootfit.resample.Execution;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code bootfit study}. */
@Command(
        description = "Validate and compare over a grid of designs, given in a TOML file.",
        footer = {
            "",
            "Example:",
            "  bootfit study examples/ratio.toml --csv ratio.csv",
            "",
            "--level, --replicates, --seed, --checks and --refit-from override the file."
        })
public final class StudyCommand extends BaseCommand {
    @Parameters(paramLabel = "FILE.toml", description = "The study.")
    Path file = Path.of("");

    @Option(
            names = "--samples",
            paramLabel = "F.csv",
            description = "Write every estimate of every repetition, one to a row.")
    @Nullable
    Path samples;

    @Option(names = "--interval", paramLabel = "KINDS", description = "Intervals in place of the file's.")
    List<String> intervals = new ArrayList<>();

    @Option(
            names = "--refit-from",
            paramLabel = "truth|search",
            description = "Where each fit starts, in place of the file's.")
    @Nullable
    String refitFrom;

    @Option(names = "--checks", paramLabel = "all|none", description = "Replaces the file's.")
    @Nullable
    String checks;

    public StudyCommand(Console console) {
        super(console);
    }

    @Override
    Result compute(Execution execution) {
        OutputFile rows = output(samples);
        StudyFile study = StudyFile.read(Path.of(input(file.toString())));

        List<StudyResult.Plan> plans = new ArrayList<>();
        for (StudyFile.Scenario scenario : study.scenarios()) {

            try {
                plans.add(plan(scenario));
            } catch (InputException e) {
                throw new InputException(e.note()
                        .after(file + (scenario.settings().isEmpty() ? "" : ", scenario " + scenario.settings())
                                + ": "));
            }
        }

        StudyResult result = new StudyResult(
                study.title(),
                plans,
                plans.stream().map(plan -> plan.experiment().run(execution)).toList());

        samples(rows, result::samples);
        return result;
    }

    /** A scenario is the command line of {@code compare}, written another way. */
    private StudyResult.Plan plan(StudyFile.Scenario scenario) {
        ModelOptions model = new ModelOptions();
        model.texts = List.of(
                scenario.text("model").orElseThrow(() -> new InputException("there is no model; add model = \"...\"")));
        model.ties = scenario.assignments("tie");
        model.constraints = scenario.assignments("constrain");
        model.derived = scenario.assignments("derive");
        model.fixed = scenario.assignments("fix");
        model.starts = scenario.assignments("start");
        model.bounds = scenario.assignments("bound");
        model.scaleErrors = scenario.text("scale_errors").orElse("").equals("true");
        model.varianceRatio = scenario.text("variance_ratio").orElse(null);
        model.own.definitions = scenario.assignments("define").stream()
                .map(text -> text.replaceFirst("=", ": "))
                .toList();
        model.own.errors =
                scenario.assignments("error").stream().map(StudyCommand::error).toList();
        ExperimentOptions experiment = new ExperimentOptions();
        experiment.trueModel = scenario.text("true_model").orElse(null);
        experiment.trueX = scenario.text("true_x").orElse(null);
        experiment.nulls = scenario.assignments("null");
        experiment.cluster = scenario.text("cluster")
                .or(() -> scenario.text("design.clusters").map(unused -> "cluster"))
                .orElse(null);
        experiment.truth = scenario.assignments("truth");
        experiment.trueSx = scenario.text("noise.sx").orElse(null);
        experiment.trueSy = scenario.text("noise.sy").orElse(null);
        experiment.trueRho = scenario.text("noise.rho").orElse(null);
        experiment.noise = scenario.text("noise.shape").orElse(experiment.noise);
        experiment.intervals = intervals.isEmpty() ? scenario.list("intervals") : intervals;
        experiment.scheme = scenario.text("resample").orElse(null);
        experiment.inner = scenario.text("inner_replicates").orElse(experiment.inner);
        experiment.refitFrom =
                refitFrom != null ? refitFrom : scenario.text("refit_from").orElse(null);
        RunOptions options = new RunOptions();
        model.checks = checks != null ? checks : scenario.text("checks").orElse(null);
        options.level = run.level != null ? run.level : scenario.text("level").orElse(null);
        options.replicates = run.replicates != null
                ? run.replicates
                : scenario.text("replicates").orElse(null);
        options.seed = run.seed != null
                ? run.seed
                : scenario.text("seed").map(StudyCommand::seed).orElse(null);
        String sx = scenario.text("assumed.sx").orElse(experiment.trueSx);
        String sy = scenario.text("assumed.sy").orElse(experiment.trueSy);
        String rho = scenario.text("assumed.rho")
                .orElse("none".equals(sx) || "none".equals(sy) ? "none" : experiment.trueRho);
        model.noiseModel = scenario.list("noise_model");
        experiment.settled = Stream.of("sx", "sy")
                .filter(role -> scenario.text("assumed." + role).isEmpty())
                .collect(Collectors.toSet());
        List<String> estimators = scenario.list("estimators");
        return experiment.plan(
                design(scenario),
                model,
                new Points.Choice(null, null, sx, sy, rho),
                estimators.isEmpty() ? List.of("auto") : estimators,
                options,
                scenario.settings());
    }

    /** The key is a quantity, or an estimator whose value names its quantities. */
    private static String error(String assignment) {
        return assignment.matches("(?s)[^=]*=\\s*[^=<>!(]+=[^=].*") ? assignment.replaceFirst("=", ": ") : assignment;
    }

    private static long seed(String text) {
        try {
            return Long.parseLong(text);
        } catch (NumberFormatException e) {
            throw new InputException("seed needs a whole number from " + Long.MIN_VALUE + " to " + Long.MAX_VALUE
                    + ", not '" + text + "'");
        }
    }

    private DataTable design(StudyFile.Scenario scenario) {
        DataTable points = points(scenario);
        Optional<String> clusters = scenario.text("design.clusters");
        return clusters.isEmpty()
                ? points
                : points.withClusters(Arguments.smallCount("design.clusters", clusters.get()));
    }

    private DataTable points(StudyFile.Scenario scenario) {
        Optional<String> name = scenario.text("design.file");
        List<String> listed = scenario.list("design.x");
        Optional<String> count = scenario.text("design.n");
        if ((name.isPresent() ? 1 : 0) + (listed.isEmpty() ? 0 : 1) + (count.isPresent() ? 1 : 0) != 1) {
            throw new InputException("[design] needs exactly one of: file; x; or n with from and to");
        }
        if (name.isPresent()) return read(file.resolveSibling(name.get()).toString());
        if (count.isEmpty())
            return DataTable.of(
                    "the design",
                    predictor(scenario),
                    listed.stream()
                            .mapToDouble(text -> Arguments.number("design.x", text))
                            .toArray());
        int n = Arguments.smallCount("design.n", count.get());
        if (n < 2 || n > 10_000_000) throw new InputException("design.n must be from 2 to 1e7");
        Optional<Input> law = scenario.text("true_x").map(Input::parse);
        double from = end(scenario, "design.from", law.map(x -> x.value() - x.uncertainty() / 2));
        double to = end(scenario, "design.to", law.map(x -> x.value() + x.uncertainty() / 2));
        return DataTable.of(
                "the design",
                predictor(scenario),
                IntStream.range(0, n)
                        .mapToDouble(i -> from + (to - from) * i / (n - 1))
                        .toArray());
    }

    /** With a true x the design's own is never used, and any values in its range will do. */
    private static double end(StudyFile.Scenario scenario, String key, Optional<Double> otherwise) {
        return scenario.text(key).isEmpty() && otherwise.isPresent()
                ? otherwise.get()
                : Arguments.number(key, scenario.text(key).orElse(""));
    }

    /** What the formula that makes the data calls its predictor: x, or else its one name that has no value. */
    private static String predictor(StudyFile.Scenario scenario) {
        List<String> names = Model.parse(scenario.text("true_model")
                        .or(() -> scenario.text("model"))
                        .orElse("x"))
                .names();
        List<String> open = names.stream()
                .filter(name -> Stream.of("truth.", "fix.", "tie.")
                        .noneMatch(table -> scenario.text(table + name).isPresent()))
                .toList();
        return open.size() == 1 && names.size() > 1 && !names.contains("x") ? open.get(0) : "x";
    }
}
