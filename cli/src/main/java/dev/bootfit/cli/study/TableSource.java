package dev.bootfit.cli.study;

import dev.bootfit.cli.findings.StudyPlan;
import dev.bootfit.cli.input.Points;
import dev.bootfit.cli.option.Arguments;
import dev.bootfit.cli.option.ColumnOptions;
import dev.bootfit.cli.option.ExperimentOptions;
import dev.bootfit.cli.option.ModelOptions;
import dev.bootfit.cli.option.Request;
import dev.bootfit.cli.output.Rounding;
import dev.bootfit.cli.table.DataTable;
import dev.bootfit.data.InputException;
import dev.bootfit.fit.Model;
import dev.bootfit.result.Note;
import dev.bootfit.study.Generator;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Where the tables of a scenario with methods come from.
 *
 * @param facts what is said of them in the text, by its label
 * @param suited completes a method's request, given the columns of the tables
 */
record TableSource(
        Generator generator,
        Map<String, String> facts,
        Map<String, Object> json,
        List<Note> warnings,
        BiFunction<Request, Set<String>, Request> suited) {
    /** The options that name columns, alone or in formulas. */
    private static final Set<String> NAMING = Set.of(
            "--model",
            "--statistic",
            "--x",
            "--y",
            "--sx",
            "--sy",
            "--rho",
            "--trials",
            "--edges",
            "--cluster",
            "--strata",
            "--where",
            "--sets",
            "--permute",
            "--define",
            "--error");

    /** One curve with noise. An uncertainty that is a column already needs no formula. */
    static TableSource of(ExperimentOptions.Built curve, Scenario scenario) {
        StudyPlan.About about = curve.plan(Map.of()).about();
        Map<String, String> facts = new LinkedHashMap<>(about.facts());
        facts.putAll(about.laterFacts());
        return new TableSource(
                curve.experiment().generator(), facts, about.json(), about.warnings(), (method, columns) -> {
                    Request suited = method;
                    if (method.has("--statistic")) return method;
                    for (String role : List.of("sx", "sy", "rho")) {
                        boolean isAssumed = scenario.has("assumed." + role)
                                && method.values("--" + role).equals(scenario.list("assumed." + role));
                        if (isAssumed && columns.contains(role)) suited = suited.without(Set.of("--" + role));
                        if (!method.has("--" + role)
                                && !columns.contains(role)
                                && !role.equals("rho")
                                && scenario.has("noise." + role))
                            suited = suited.with("--" + role, scenario.list("noise." + role));
                    }
                    return scenario.has("cluster") && method.values("--cluster").equals(scenario.list("cluster"))
                            ? suited.with("--cluster", List.of("cluster"))
                            : suited;
                });
    }

    /** Formulas on top of a population, a design, or so many rows. The methods' requests are completed with the columns that a file implies. */
    static TableSource generated(Scenario scenario, Map<String, Request> methods, Function<String, DataTable> read) {
        Map<String, String> facts = new LinkedHashMap<>();
        Map<String, Object> json = new LinkedHashMap<>();
        List<Note> warnings = new ArrayList<>();
        Generator generator;
        Optional<Integer> rows = scenario.text("design.n").map(n -> Arguments.smallCount("design.n", n));
        boolean hasPoints = Stream.of("file", "x", "from", "to").anyMatch(key -> scenario.has("design." + key));
        if (scenario.has("population") && hasPoints)
            throw new InputException("[design] gives only n where the rows come from a population; drop the rest");
        if (scenario.has("population") || hasPoints) {
            DataTable table = hasPoints
                    ? new Designs(read, text -> tabled(scenario, read).parse(text)).points(scenario)
                    : read.apply(scenario.text("population.file").orElseThrow());
            if (!scenario.has("generate"))
                methods.replaceAll((name, method) -> MethodRequests.within(name, () -> withRoles(method, table)));
            FileColumns used = new FileColumns(table);
            scenario.table("generate").values().values().forEach(formula -> used.takeFrom(formula.asText()));
            for (Request method : methods.values()) {
                method.keeping(NAMING::contains).options().values().forEach(texts -> texts.forEach(used::takeFrom));
                for (String role : method.has("--statistic") ? List.<String>of() : List.of("x", "y", "sx", "sy", "rho"))
                    if (!method.has("--" + role)) used.takeFrom(role);
            }
            int size = used.rows().size();
            generator = hasPoints
                    ? Generator.ofDesign(used.numbers())
                    : Generator.ofPopulation(used.numbers(), rows.orElse(size));
            warnings.addAll(used.rows().warnings());
            facts.put(
                    "Data",
                    hasPoints
                            ? table.source() + ": " + Rounding.count(size) + " rows"
                            : Rounding.count(rows.orElse(size)) + " rows drawn from the " + Rounding.count(size)
                                    + " of " + table.source());
            if (!hasPoints) json.put("population", table.source());
        } else {
            generator = Generator.ofRows(rows.orElseThrow(
                    () -> new InputException("[generate] needs the number of rows; give n in [design]")));
            facts.put("Data", Rounding.count(rows.orElseThrow()) + " generated rows");
        }
        Map<String, String> truth = texts(scenario.table("truth"));
        Map<String, String> columns = texts(scenario.table("generate"));
        scenario.text("design.clusters")
                .ifPresent(count -> columns.put(
                        "cluster", "1 + floor((i - 1)*" + Arguments.smallCount("design.clusters", count) + "/n)"));
        for (Map.Entry<String, String> value : truth.entrySet())
            generator = generator.truth(value.getKey(), value.getValue());
        for (Map.Entry<String, String> column : columns.entrySet())
            generator = generator.column(column.getKey(), column.getValue());
        if (!truth.isEmpty()) facts.put("Truth", listed(truth));
        if (!columns.isEmpty()) facts.put("Columns", listed(columns));
        json.put("generate", columns);
        return new TableSource(generator, facts, json, warnings, (method, unused) -> method);
    }

    /** The columns of a real table play the parts that they would in {@code fit}. */
    private static Request withRoles(Request method, DataTable table) {
        if (method.has("--statistic")
                || Stream.of("--table", "--trials", "--edges", "--histogram").anyMatch(method::has)
                || Model.formulas(method.values("--model").get(0)).size() > 1) return method;
        ColumnOptions chosen = method.keeping(Set.of("--x", "--y", "--sx", "--sy", "--rho")::contains)
                .fill(new ColumnOptions());
        Request whole = method;
        for (Map.Entry<String, String> role : new Points(
                        table, Model.parse(method.values("--model").get(0)), chosen.choice(), Map.of())
                .used()
                .entrySet()) {
            String option = "--" + role.getKey();
            if (!option.matches("--(s?[xy]|rho)") || method.has(option)) continue;
            if (table.named(role.getValue()).isEmpty())
                throw new InputException("its " + role.getKey() + " would be " + role.getValue()
                        + ", which is no plain column; give " + option + " a column or a formula");
            whole = whole.with(option, List.of(role.getValue()));
        }
        return whole;
    }

    private static ModelOptions tabled(Scenario scenario, Function<String, DataTable> read) {
        ModelOptions options = scenario.request().keeping("--table"::equals).fill(new ModelOptions());
        options.readTables(read);
        return options;
    }

    private static Map<String, String> texts(Scenario table) {
        Map<String, String> texts = new LinkedHashMap<>();
        table.values().forEach((name, value) -> texts.put(name, value.asText()));
        return texts;
    }

    private static String listed(Map<String, String> formulas) {
        return formulas.entrySet().stream()
                .map(one -> one.getKey() + " = " + one.getValue())
                .collect(Collectors.joining("; "));
    }
}
