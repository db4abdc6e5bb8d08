package dev.bootfit.internal.simulate.generate;

import dev.bootfit.data.InputException;
import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.engine.strip.Layout;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The tables of a block of repetitions, one to a lane. It serves one thread. */
public final class Tables {
    public final Recipe recipe;
    private final Layout layout;
    private final Origin.Filler filler;
    private final List<FormulaCells> formulas = new ArrayList<>();

    /** The columns that vary: as the origin gives them, and as they end. */
    private final Map<String, double[]> given = new HashMap<>(), cells = new HashMap<>();

    private final Map<String, double[]> truths = new HashMap<>();

    /** By lane: the tables that are not of the usual size, and what the user's code threw in the place of a table. */
    private final Map<Integer, Map<String, double[]>> apart = new HashMap<>();

    private final @Nullable RuntimeException[] failures;

    public Tables(Recipe recipe) {
        this.recipe = recipe;
        layout = recipe.layout;
        filler = recipe.origin.filler(layout);
        failures = new RuntimeException[layout.lanes()];
        recipe.origin.varying().forEach(name -> given.put(name, layout.newCells()));
        cells.putAll(given);
        recipe.origin.truth().keySet().forEach(name -> truths.put(name, new double[Layout.WIDTH]));
        for (DrawFormula formula : recipe.drawn) {
            FormulaCells made = bind(formula);
            formulas.add(made);
            (formula.isTruth ? truths : cells).put(formula.name, made.cells);
        }
    }

    private FormulaCells bind(DrawFormula formula) {
        Map<Node, Node> constants = new HashMap<>();
        Map<Node, FormulaCells.Source> sources = new LinkedHashMap<>();
        for (String name : formula.expression.names()) {
            Node input = formula.expression.input(name);
            double[] varying = cells.get(name);
            double[] drawn = truths.get(name);
            if (!Double.isNaN(recipe.constant(name))) constants.put(input, Node.of(recipe.constant(name)));
            else if (varying != null) sources.put(input, new FormulaCells.Source(FormulaCells.Shape.CELLS, varying));
            else if (drawn != null) sources.put(input, new FormulaCells.Source(FormulaCells.Shape.LANES, drawn));
            else
                sources.put(
                        input,
                        new FormulaCells.Source(
                                FormulaCells.Shape.POINTS,
                                recipe.fixed.getOrDefault(
                                        name, recipe.origin.fixed().getOrDefault(name, recipe.rowNumbers()))));
        }
        // A true value is a table of one row, whose streams do not depend on the size of the real one.
        return new FormulaCells(formula, formula.isTruth ? Layout.of(1) : layout, recipe.seed, constants, sources);
    }

    /** Makes the tables of so many repetitions, counted from 0. */
    public void fill(long first, int count) {
        apart.clear();
        Arrays.fill(failures, null);
        filler.fill(first, count, this);
        if (!apart.isEmpty() && recipe.columns.size() > recipe.origin.varying().size())
            throw new InputException(
                    "formulas can add columns only to tables that all have one size; make those columns in the generator");
        for (FormulaCells formula : formulas) {
            formula.run(first, count);
            formula.check(first, count, this::isInLanes);
        }
    }

    /** For an origin: the cells of one of its columns. */
    public double[] cells(String column) {
        return Objects.requireNonNull(given.get(column), column);
    }

    double[] truthStrip(String name) {
        return Objects.requireNonNull(truths.get(name), name);
    }

    void put(int lane, Map<String, double[]> table) {
        if (table.values().iterator().next().length != layout.points()) apart.put(lane, table);
        else
            table.forEach((name, values) -> {
                double[] into = cells(name);
                for (int i = 0; i < values.length; i++) into[i * layout.stride() + lane] = values[i];
            });
    }

    void fail(int lane, RuntimeException thrown) {
        failures[lane] = thrown;
    }

    /** What the user's code threw in the place of this lane's table; null if it has one. */
    public @Nullable RuntimeException failure(int lane) {
        return failures[lane];
    }

    /** Whether a lane has a table of the usual size, which then stands in the cells. */
    public boolean isInLanes(int lane) {
        return failures[lane] == null && (apart.isEmpty() || !apart.containsKey(lane));
    }

    /** Copies a column of every lane. */
    public void copy(String column, double[] into) {
        double[] fixed = recipe.fixed.get(column);
        if (fixed == null) System.arraycopy(Objects.requireNonNull(cells.get(column), column), 0, into, 0, into.length);
        else
            for (int i = 0; i < fixed.length; i++)
                Arrays.fill(into, i * layout.stride(), (i + 1) * layout.stride(), fixed[i]);
    }

    /** One lane's column. A fixed one is shared, and must not be written. */
    public double[] column(String name, int lane) {
        Map<String, double[]> own = apart.isEmpty() ? null : apart.get(lane);
        double[] values = own != null ? own.get(name) : recipe.fixed.get(name);
        return values != null ? values : layout.extract(Objects.requireNonNull(cells.get(name), name), lane);
    }

    /** One lane's table, as a copy. */
    public Map<String, double[]> table(int lane) {
        Map<String, double[]> table = new LinkedHashMap<>();
        for (String name : recipe.columns) table.put(name, column(name, lane).clone());
        return table;
    }

    public double truth(String name, int lane) {
        double constant = recipe.constant(name);
        return Double.isNaN(constant) ? truthStrip(name)[lane] : constant;
    }
}
