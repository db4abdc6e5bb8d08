package dev.bootfit.internal.simulate.generate;

import dev.bootfit.formula.Formula;
import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.engine.strip.Layout;
import dev.bootfit.internal.engine.support.Doubles;
import dev.bootfit.internal.engine.support.Spelling;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** How the table of a repetition is made: an origin, then true values and columns from formulas, each after those that it uses. Immutable. */
public final class Recipe {
    /** The names of the row's number, from 1, and of the number of rows. */
    static final String ROW = "i", SIZE = "n";

    public final Origin origin;
    public final long seed;
    public final Layout layout;

    /** Those of the origin, and then those of the formulas as they were given. */
    public final List<String> columns;

    /** NaN for those that are drawn in each repetition. */
    public final Map<String, Double> truth = new LinkedHashMap<>();

    /** The columns that are the same in every repetition. */
    public final Map<String, double[]> fixed = new LinkedHashMap<>();

    /** The formulas that must be worked out in each repetition, in order. */
    final List<DrawFormula> drawn = new ArrayList<>();

    private final Map<String, String> truthTexts, columnTexts;
    private final Map<String, DrawFormula> formulas = new LinkedHashMap<>();
    private final Set<String> done = new HashSet<>();

    /** The columns that are the same in all rows of a repetition. */
    private final Set<String> level = new HashSet<>();

    public Recipe(Origin origin, Map<String, String> truthTexts, Map<String, String> columnTexts, long seed) {
        this.origin = origin;
        this.truthTexts = truthTexts;
        this.columnTexts = columnTexts;
        this.seed = seed;
        layout = Layout.of(origin.rows());
        columns = Stream.of(origin.columns(), columnTexts.keySet())
                .flatMap(Collection::stream)
                .distinct()
                .toList();
        fixed.putAll(origin.fixed());
        truth.putAll(origin.truth());
        truthTexts.forEach((name, text) -> {
            formulas.put(name, new DrawFormula(name, true, text));
            truth.put(name, Double.NaN);
        });
        for (String name : truthTexts.keySet())
            if (columns.contains(name))
                throw Objects.requireNonNull(formulas.get(name))
                        .fault("a column has the same name; rename one of them");
        columnTexts.forEach((name, text) -> formulas.put(name, new DrawFormula(name, false, text)));
        for (DrawFormula formula : formulas.values()) visit(formula, List.of());
    }

    public int rows() {
        return origin.rows();
    }

    /** The whole population, with those columns of the formulas that need no draws; empty if there is none. */
    public Map<String, double[]> population() {
        return origin.population()
                .map(whole -> new Recipe(whole, truthTexts, columnTexts, seed).fixed)
                .orElse(Map.of());
    }

    /** What sets it apart from other recipes, for a checkpoint. */
    public String definition() {
        return truthTexts + " " + columnTexts;
    }

    /** {@code waiting} are the formulas that need this one. */
    private void visit(DrawFormula formula, List<String> waiting) {
        if (done.contains(formula.name)) return;
        List<String> path =
                Stream.concat(waiting.stream(), Stream.of(formula.name)).toList();
        if (waiting.contains(formula.name))
            throw formula.fault("it rests on itself ("
                    + String.join(" uses ", path.subList(path.indexOf(formula.name), path.size()))
                    + "); write one of these without the next");
        for (String name : formula.expression.names()) {
            checkName(formula, name);
            DrawFormula used = formulas.get(name);
            if (used != null && !replacesOwn(formula, name)) visit(used, path);
        }
        checkOnce(formula);
        if (!formula.drawsByRow()
                && formula.rowwiseNames(formula.expression.root()).stream().noneMatch(this::differsByRow))
            level.add(formula.name);
        if (formula.calls.isEmpty() && formula.expression.names().stream().allMatch(this::isSettled)) settle(formula);
        else {
            drawn.add(formula);
            fixed.remove(formula.name);
        }
        done.add(formula.name);
    }

    /** A formula that has the name of one of the origin's columns may use that column, which it then replaces. */
    private boolean replacesOwn(DrawFormula formula, String name) {
        return name.equals(formula.name) && origin.columns().contains(name);
    }

    private void checkName(DrawFormula formula, String name) {
        Node place = formula.expression.input(name);
        List<String> known = Stream.of(truth.keySet(), columns, List.of(ROW, SIZE))
                .flatMap(Collection::stream)
                .toList();
        if (!known.contains(name))
            throw formula.fault(
                    place, "'" + name + "' is neither a column nor a true value; " + Spelling.hint(name, known));
        if (formula.isTruth && isColumn(name))
            throw formula.fault(
                    place, "a true value is one number, so it cannot use " + name + ", which has one in each row");
    }

    private void checkOnce(DrawFormula formula) {
        for (DrawFormula.Call call : formula.calls)
            for (String name : call.kind() == DrawFormula.Kind.ONCE
                    ? formula.rowwiseNames(call.arguments().get(0))
                    : Set.<String>of())
                if (differsByRow(name))
                    throw formula.fault(
                            call.stand(),
                            "once(...) is one number, so it cannot use " + name + ", which differs from row to row");
    }

    private boolean isColumn(String name) {
        return columns.contains(name) || (name.equals(ROW) && !truth.containsKey(name));
    }

    private boolean differsByRow(String name) {
        return isColumn(name) && !level.contains(name);
    }

    /** Whether a name has the same numbers in every repetition. */
    private boolean isSettled(String name) {
        return columns.contains(name) ? fixed.containsKey(name) : !Double.isNaN(constant(name)) || isColumn(name);
    }

    /** The value of a name that is one number for the whole study; else NaN. */
    double constant(String name) {
        return truth.getOrDefault(name, name.equals(SIZE) && !columns.contains(name) ? rows() : Double.NaN);
    }

    double[] rowNumbers() {
        return IntStream.rangeClosed(1, rows()).asDoubleStream().toArray();
    }

    private void settle(DrawFormula formula) {
        int size = formula.isTruth ? 1 : rows();
        Map<String, double[]> inputs = new HashMap<>();
        for (String name : formula.expression.names())
            inputs.put(
                    name,
                    fixed.containsKey(name)
                            ? fixed.get(name)
                            : isColumn(name) ? rowNumbers() : Doubles.constant(size, constant(name)));
        double[] values = Formula.parse(formula.expression.text()).evaluate(inputs, size);
        for (int i = 0; i < size; i++)
            if (!Double.isFinite(values[i]))
                throw formula.fault(undefined(formula.isTruth ? "" : " in row " + (i + 1)));
        if (formula.isTruth) truth.put(formula.name, values[0]);
        else fixed.put(formula.name, values);
    }

    static String undefined(String where) {
        return "it is undefined" + where
                + "; look for a division by zero, or the root or logarithm of a negative number";
    }
}
