package dev.bootfit.cli.command;

import dev.bootfit.cli.findings.RepetitionResult;
import dev.bootfit.cli.findings.StudyPlan;
import dev.bootfit.cli.findings.StudyResult;
import dev.bootfit.cli.option.Arguments;
import dev.bootfit.cli.option.Request;
import dev.bootfit.cli.output.OutputFile;
import dev.bootfit.cli.output.Result;
import dev.bootfit.cli.study.Planner;
import dev.bootfit.cli.study.Scenario;
import dev.bootfit.cli.study.StudyFile;
import dev.bootfit.cli.terminal.Console;
import dev.bootfit.data.InputException;
import dev.bootfit.resample.Execution;
import dev.bootfit.study.Findings;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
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

    @Option(
            names = "--repetition",
            paramLabel = "N",
            description = "Run nothing, but give the data of this repetition as CSV.")
    @Nullable
    String repetition;

    @Option(
            names = "--scenario",
            paramLabel = "K",
            description = "With --repetition: the number of its scenario. Default: 1.")
    @Nullable
    String scenario;

    private String meaning = "";

    public StudyCommand(Console console) {
        super(console);
    }

    @Override
    Result compute(Execution execution) {
        OutputFile rows = output(samples);
        StudyFile study = StudyFile.read(Path.of(input(file.toString())));

        meaning = study.meaning();
        Request overriding = request.keeping(OVERRIDING::contains);
        Planner planner =
                new Planner(overriding, name -> read(file.resolveSibling(name).toString()));
        List<Scenario> scenarios = study.scenarios();
        if (repetition != null) {
            int place = scenario == null ? 1 : Arguments.smallCount("--scenario", scenario);
            if (place > scenarios.size())
                throw new InputException("--scenario is " + place + ", but " + file + " has " + scenarios.size());
            long number = Arguments.count("--repetition", repetition);
            StudyPlan plan = study.locating(
                    scenarios.get(place - 1), overriding, () -> planner.plan(scenarios.get(place - 1), false));
            return study.locating(
                    scenarios.get(place - 1), request, () -> RepetitionResult.of(plan, number, rows != null));
        }
        if (scenario != null) throw new InputException("--scenario goes with --repetition; give that too, or drop it");
        List<StudyPlan> plans = scenarios.stream()
                .map(one -> study.locating(one, overriding, () -> planner.plan(one, true)))
                .toList();
        List<Findings> findings = new ArrayList<>();
        for (StudyPlan plan : plans) {
            try {
                findings.add(plan.run().apply(execution));
            } catch (InputException e) {
                throw e.note().named("definition").isEmpty()
                        ? e
                        : study.located(scenarios.get(findings.size()), overriding, e);
            }
        }
        StudyResult result = new StudyResult(study.title(), plans, findings);

        samples(rows, result::samples);
        return result;
    }

    /** The file may say otherwise, so no option has a usual value. */
    @Override
    Request usual() {
        return Request.EMPTY;
    }

    @Override
    Optional<String> firstFileMeans() {
        return Optional.of(meaning);
    }
}
