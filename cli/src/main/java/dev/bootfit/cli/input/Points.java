package dev.bootfit.cli.input;

import dev.bootfit.data.Data;
import dev.bootfit.data.DataException;
import dev.bootfit.data.InputException;
import dev.bootfit.fit.Model;
import dev.bootfit.formula.Formula;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The columns of a table in their parts in a fit, with a record of which was used for what. */
public final class Points {
    /** What the user chose; null for the default. */
    public record Choice(
            @Nullable String x,
            @Nullable String y,
            @Nullable String sx,
            @Nullable String sy,
            @Nullable String rho) {}

    private final DataTable table;
    private final Map<String, String> used = new LinkedHashMap<>();
    private final Map<String, String> places = new HashMap<>();
    private final List<String> warnings = new ArrayList<>();
    private final Model model;
    private final Map<String, Double> truth;
    private final @Nullable Column response;
    private final Map<String, Column> predictors = new LinkedHashMap<>();
    private final Data data;

    public Points(DataTable table, Model model, Choice choice) {
        this(table, model, choice, Map.of());
    }

    /** With true parameters, the table needs no y, and uncertainties that depend on y are taken on the true curve. */
    public Points(DataTable table, Model model, Choice choice, Map<String, Double> truth) {
        this.table = table;
        this.model = model;
        this.truth = truth;
        if (choice.x() != null) predictors.put("x", table.find("--x", choice.x()));
        for (String name : model.names()) table.named(name).ifPresent(column -> predictors.putIfAbsent(name, column));
        response = response(model, choice);
        if (response != null && predictors.containsValue(response)) {
            throw new InputException("column '" + response.name()
                    + "' is both the response and in the model; choose another response with --y");
        }
        if (!predictors.containsKey("x") && (model.names().contains("x") || predictors.isEmpty()))
            addDefaultX(model.names().contains("x"));
        data = locating(() -> build(choice));
    }

    private @Nullable Column response(Model model, Choice choice) {
        if (choice.y() != null) return table.find("--y", choice.y());
        String name = model.response().orElse("y");
        if (table.named(name).isPresent() || !name.equals("y")) return table.find("the left side of --model", name);
        List<Column> rest = table.columns().stream()
                .filter(column -> !predictors.containsValue(column))
                .toList();
        if (!truth.isEmpty()
                && rest.stream()
                                .filter(column ->
                                        !List.of("sx", "sy", "rho", "r").contains(column.name()))
                                .count()
                        <= (predictors.isEmpty() ? 1 : 0)) return null;
        if (rest.isEmpty())
            throw new InputException(table.source() + " has no column left for y; it has " + table.headers());
        return rest.get(predictors.isEmpty() && rest.size() > 1 ? 1 : 0);
    }

    private void addDefaultX(boolean needed) {
        Optional<Column> column = table.named("x")
                .or(() -> table.columns().stream()
                        .filter(c -> !c.equals(response) && !predictors.containsValue(c))
                        .findFirst());
        if (needed && column.isEmpty())
            throw new InputException(table.source() + " has no column for x; it has " + table.headers());
        if (needed) predictors.put("x", column.orElseThrow());
        else if (table.columns().size() > 1)
            warnings.add("the model uses none of the columns (" + table.headers() + "), so it is a constant");
    }

    private Data build(Choice choice) {
        predictors.forEach(this::record);
        if (response != null) record("y", response);
        double[] y = response == null ? new double[table.size()] : table.numbers(response);
        Data built = withResponse(y);
        Data basis = onTrueCurve(built);
        if (response == null) built = basis;
        double[] sy = uncertainty("sy", choice.sy(), basis.y(), basis);
        double[] sx = uncertainty("sx", choice.sx(), basis.x(), basis);
        double[] rho = sx == null && choice.rho() == null ? null : uncertainty("rho", choice.rho(), y, basis);
        if (rho != null && (sx == null || sy == null))
            throw new InputException(
                    "a correlation needs uncertainties in both x and y; give --sx and --sy, or --rho none");
        if (sy != null) built = built.withSigmaY(sy);
        if (sx != null) built = built.withSigmaX(sx);
        return rho == null ? built : built.withCorrelation(rho);
    }

    private Data withResponse(double[] y) {
        List<String> names = new ArrayList<>(predictors.keySet());
        if (names.remove("x")) names.add(0, "x");
        Data built = names.isEmpty()
                ? Data.of(IntStream.rangeClosed(1, y.length).asDoubleStream().toArray(), y)
                : Data.of(names.get(0), predictor(names.get(0)), y);
        for (String name : names.subList(Math.min(1, names.size()), names.size()))
            built = built.withPredictor(name, predictor(name));
        return built;
    }

    private Data onTrueCurve(Data observed) {
        boolean transformed = model.response()
                .filter(name -> !model.toString().replace("`", "").startsWith(name + " = "))
                .isPresent();
        if (transformed && response == null)
            throw new InputException("a model with a transformed response needs a column of y; write it as y = ...");
        if (truth.isEmpty() || transformed) return observed;
        try {
            return withResponse(model.evaluate(observed, truth));
        } catch (DataException e) {
            throw new DataException(
                    "x", e.row(), "the model is undefined here at the true parameters; change the design or the truth");
        } catch (InputException incomplete) {
            if (response == null)
                throw new InputException(
                        "the truth is incomplete, and there is no y to fit the rest to: " + incomplete.getMessage());
            return observed;
        }
    }

    private double[] predictor(String name) {
        return table.numbers(Objects.requireNonNull(predictors.get(name)));
    }

    private void record(String role, Column column) {
        used.put(role, column.name());
        places.put(role, column.describe());
    }

    private double @Nullable [] uncertainty(String role, @Nullable String text, double[] of, Data points) {
        if ("none".equals(text)) return null;
        Optional<Column> column = table.named(text == null ? role : text);
        if (text == null && role.equals("rho")) column = column.or(() -> table.named("r"));
        if (column.isPresent()) {
            record(role, column.get());
            return table.numbers(column.get());
        }
        if (text == null) return null;
        used.put(role, text);
        places.put(role, "--" + role + " " + text);
        boolean percent = text.endsWith("%");
        Formula formula = Formula.parse(percent ? text.substring(0, text.length() - 1) : text);
        Map<String, double[]> inputs = new HashMap<>();
        for (String name : formula.names()) {
            inputs.put(
                    name,
                    name.equals("y")
                            ? points.y()
                            : name.equals("x") ? points.x() : table.numbers(table.find("--" + role, name)));
        }
        double[] values = formula.evaluate(inputs, of.length);
        for (int i = 0; percent && i < values.length; i++)
            values[i] *= (role.equals("rho") ? 1 : Math.abs(of[i])) / 100;
        return values;
    }

    public Data data() {
        return data;
    }

    public String source() {
        return table.source();
    }

    /** For each part (a predictor, y, sx, sy, rho), the column or formula that plays it. */
    public Map<String, String> used() {
        return used;
    }

    /** The file, its size and the columns used, in a line. */
    public String describe() {
        StringJoiner columns = new StringJoiner(", ");
        used.forEach((role, column) -> columns.add(role.equals(column) ? role : role + " = " + column));
        return String.format(Locale.ROOT, "%s: %,d points; columns %s", source(), data.size(), columns);
    }

    public List<String> warnings() {
        return warnings;
    }

    /** Runs a step, so that a fault in a value is given by its line and column in the file. */
    public <T> T locating(Supplier<T> step) {
        try {
            return step.get();
        } catch (DataException e) {
            throw table.fault(e.row(), places.getOrDefault(e.column(), e.column()), e.problem());
        }
    }

    /** A message of the library's, with the file's line added to the row that it names. */
    public String located(String message) {
        return Pattern.compile("at row ([0-9]+)")
                .matcher(message)
                .replaceAll(row -> Matcher.quoteReplacement(
                        row.group() + ", line " + table.line(Integer.parseInt(row.group(1)) - 1) + " of " + source()));
    }
}
