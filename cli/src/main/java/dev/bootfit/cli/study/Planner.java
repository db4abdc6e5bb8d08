package dev.bootfit.cli.study;

import dev.bootfit.cli.findings.StudyPlan;
import dev.bootfit.cli.option.Arguments;
import dev.bootfit.cli.option.ExperimentOptions;
import dev.bootfit.cli.option.Request;
import dev.bootfit.cli.option.RunOptions;
import dev.bootfit.cli.table.DataTable;
import dev.bootfit.data.InputException;
import dev.bootfit.result.Note;
import dev.bootfit.study.GeneratedTable;
import dev.bootfit.study.Study;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import picocli.CommandLine.Mixin;

/** Turns the scenarios of a study file into studies that are ready to run. */
public final class Planner {
    /** The keys that say how one curve gets its noise. */
    private static final List<String> OF_CURVE = List.of("noise", "assumed", "true_model", "true_x");

    private final Request overriding;
    private final Function<String, DataTable> read;

    /** What is said of a study as a whole. */
    private static final class Whole {
        @Mixin
        RunOptions run = new RunOptions();

        @Mixin
        ExperimentOptions experiment = new ExperimentOptions();
    }

    /**
     * @param overriding what the command line says in the place of the file
     * @param read reads a file that the study names
     */
    public Planner(Request overriding, Function<String, DataTable> read) {
        this.overriding = overriding;
        Map<String, DataTable> known = new HashMap<>();
        this.read = name -> known.computeIfAbsent(name, read);
    }

    /** Unless it is {@code toRun}, the methods are not tried, so that the data of one that fails can be had. */
    public StudyPlan plan(Scenario scenario, boolean toRun) {
        scenario.text("seed").ifPresent(Planner::checkSeed);
        Request request = scenario.request().overriddenBy(overriding);
        boolean isCurve = scenario.values().keySet().stream()
                .map(key -> key.split("\\.", 2)[0])
                .allMatch(key -> StudyKeys.OF_CURVE.contains(key)
                        || List.of("table", "trials", "edges").contains(key)
                        || (StudyKeys.isTable(key)
                                && !List.of("generate", "population").contains(key)));
        if (!scenario.has("generate") && !scenario.has("population")) checkConstant(scenario);
        if (isCurve) return ScenarioOptions.experiment(scenario, request, read).plan(scenario.settings());
        Map<String, Request> methods = MethodRequests.of(scenario, overriding);
        if (scenario.has("design.clusters"))
            methods.replaceAll(
                    (name, method) -> method.has("--cluster") ? method : method.with("--cluster", List.of("cluster")));
        TableSource source = scenario.has("generate") || scenario.has("population")
                ? generated(scenario, methods)
                : curve(scenario, request, methods);
        Whole whole = request.keeping(
                        Set.of("--level", "--replicates", "--seed", "--null", "--refit-from", "--regions")::contains)
                .fill(new Whole());
        Study study = Study.of(source.generator())
                .level(whole.run.level())
                .seed(whole.run.seed())
                .nullValues(whole.experiment.nullValues())
                .refitFrom(whole.experiment.refitFrom());
        if (whole.run.replicates().isPresent())
            study = study.repetitions(whole.run.replicates().getAsLong());
        if (whole.experiment.regions) study = study.withRegions();
        GeneratedTable first = study.repetition(1);
        Map<String, Map<String, List<String>>> told = new LinkedHashMap<>();
        for (Map.Entry<String, Request> method : methods.entrySet()) {
            Request own =
                    source.suited().apply(method.getValue(), first.columns().keySet());
            study = study.method(
                    MethodRequests.within(method.getKey(), () -> MethodOptions.method(method.getKey(), own, read)));
            told.put(method.getKey(), own.options());
        }
        if (toRun) study.check();
        int rows = first.columns().values().iterator().next().length;
        boolean checks = methods.values().stream()
                .noneMatch(method -> method.values("--checks").contains("none")
                        && method.values("--interval").contains("recommended"));
        return new StudyPlan(
                study::run,
                study::repetition,
                new StudyPlan.About(rows, source.facts(), Map.of(), source.json(), told, source.warnings()),
                whole.run.seed(),
                scenario.settings(),
                checks);
    }

    private TableSource generated(Scenario scenario, Map<String, Request> methods) {
        for (String key : OF_CURVE)
            if (scenario.has(key))
                throw new InputException(
                        "[" + key
                                + "] says how a curve gets its noise, which the columns say here; write it into [generate], or give a method its sy");
        return TableSource.generated(scenario, methods, read);
    }

    /** The data are those of the study without its methods, so that each sees what an estimator would. */
    private TableSource curve(Scenario scenario, Request request, Map<String, Request> methods) {
        Request own = request.keeping(Set.of(
                "--model",
                "--truth",
                "--true-model",
                "--true-x",
                "--true-sx",
                "--true-sy",
                "--true-rho",
                "--noise",
                "--cluster",
                "--seed",
                "--fix",
                "--tie",
                "--start",
                "--bound",
                "--table",
                "--trials",
                "--edges",
                "--derive")::contains);
        for (String role : List.of("sx", "sy", "rho"))
            if (scenario.has("assumed." + role)) own = own.with("--" + role, scenario.list("assumed." + role));
        if (!own.has("--model")) {
            List<String> models = Stream.concat(
                            Stream.of(request.values("--true-model")),
                            methods.values().stream().map(method -> method.values("--model")))
                    .flatMap(List::stream)
                    .limit(1)
                    .toList();
            if (models.isEmpty())
                throw new InputException(
                        "nothing makes the data; add [generate], [population], or a model with its [truth] and [noise]");
            own = own.without(Set.of("--true-model", "--fix", "--tie", "--start", "--bound", "--derive"))
                    .with("--model", models);
        }
        return TableSource.of(
                ScenarioOptions.experiment(scenario, own.with("--checks", List.of("none")), read), scenario);
    }

    private static void checkConstant(Scenario scenario) {
        scenario.table("truth").values().forEach((name, value) -> {
            try {
                Arguments.number("it", value.asText());
            } catch (InputException e) {
                throw new InputException(Note.of(
                        "bad-input",
                        new Note.Term("definition", "truth." + name, "the true value " + name),
                        ": ",
                        e.note(),
                        "; a formula of other values, or a draw, needs the columns to come from [generate]"));
            }
        });
    }

    private static void checkSeed(String text) {
        if (!text.matches("[+-]?\\d+") || new BigInteger(text).bitLength() >= Long.SIZE)
            throw new InputException("seed needs a whole number from " + Long.MIN_VALUE + " to " + Long.MAX_VALUE
                    + ", not '" + text + "'");
    }
}
