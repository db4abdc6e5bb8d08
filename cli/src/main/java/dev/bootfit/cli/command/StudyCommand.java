package dev.bootfit.cli.command;

import dev.bootfit.cli.option.Arguments;
import dev.bootfit.cli.option.Request;
import dev.bootfit.cli.output.OutputFile;
import dev.bootfit.cli.output.Result;
import dev.bootfit.cli.result.StudyResult;
import dev.bootfit.cli.study.ScenarioOptions;
import dev.bootfit.cli.study.StudyFile;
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
import java.util.Set;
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
    private static final Set<String> OVERRIDING =
            Set.of("--level", "--replicates", "--seed", "--interval", "--refit-from", "--checks");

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
                plans.add(
                        ScenarioOptions.plan(scenario, request.keeping(OVERRIDING::contains), () -> design(scenario)));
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

    /** The file may say otherwise, so no option has a usual value. */
    @Override
    Request usual() {
        return Request.EMPTY;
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
