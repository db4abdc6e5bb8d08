package dev.bootfit.study;

import dev.bootfit.data.Data;
import dev.bootfit.data.InputException;
import dev.bootfit.internal.simulate.generate.JavaOrigin;
import dev.bootfit.internal.simulate.generate.Origin;
import dev.bootfit.internal.simulate.generate.Population;
import dev.bootfit.internal.simulate.generate.Recipe;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.random.RandomGenerator;

/**
 * What makes the table of each repetition of a {@link Study}, and the true values. Immutable and thread-safe: each method returns a changed copy.
 *
 * <p>A formula may use the other columns, the true values, the row's number {@code i} (from 1) and the number of rows {@code n}. Besides the usual
 * functions it has draws, such as {@code normal(mean, sd)} and {@code ar1(phi)}, and {@code once(F)} and {@code per(column, F)}, which are drawn once
 * for a repetition and once for each label. The manual lists them. A column's random numbers follow from the seed and its name alone.
 */
public final class Generator {
    private final LongFunction<Origin> origin;
    private final Map<String, String> truth;
    private final Map<String, String> columns;

    private Generator(LongFunction<Origin> origin, Map<String, String> truth, Map<String, String> columns) {
        this.origin = origin;
        this.truth = truth;
        this.columns = columns;
    }

    static Generator from(LongFunction<Origin> origin) {
        return new Generator(origin, Map.of(), Map.of());
    }

    /** Tables of so many rows, with no columns yet. */
    public static Generator ofRows(int rows) {
        checkRows(rows);
        return from(seed -> Origin.of(rows, Map.of()));
    }

    /** Tables that all have these columns, which are copied. They must be finite and of one length. */
    public static Generator ofDesign(Map<String, double[]> design) {
        Map<String, double[]> copy = checked(design);
        return from(seed -> Origin.of(copy.values().iterator().next().length, copy));
    }

    /** So many rows, drawn with replacement from a table. A quantity that is given no true value aims at the method's own value on the whole table. */
    public static Generator ofPopulation(Map<String, double[]> table, int rows) {
        checkRows(rows);
        Map<String, double[]> copy = checked(table);
        return from(seed -> new Population(copy, rows, seed));
    }

    /**
     * Your own function, which gives the columns of one table by their names. It is called from several threads, and must draw only from the generator that
     * it is given. Tables may differ in size. If it throws, that repetition fails and the run goes on.
     *
     * @param drawnTruths the names of further entries that hold one number each: true values that are drawn with the table
     */
    public static Generator of(Function<RandomGenerator, Map<String, double[]>> function, String... drawnTruths) {
        Objects.requireNonNull(function, "function");
        Set<String> names = Set.copyOf(List.of(drawnTruths));
        return from(seed -> new JavaOrigin(function, names, seed));
    }

    /** With a true value. It is a constant for the formulas, and the target of every estimate of its name. */
    public Generator truth(String name, double value) {
        if (!Double.isFinite(value)) throw new InputException("the true value of " + name + " is not a finite number");
        return truth(name, Double.toString(value));
    }

    /** With a true value from a formula of the others. If it has a draw, as {@code uniform(0, 2)} does, it is drawn anew in each repetition. */
    public Generator truth(String name, String formula) {
        return new Generator(origin, with(truth, name, formula), columns);
    }

    /** With a column from a formula. One that has the name of a column of the design or the population may use that column, and replaces it. */
    public Generator column(String name, String formula) {
        return new Generator(origin, truth, with(columns, name, formula));
    }

    Recipe recipe(long seed) {
        Recipe recipe = new Recipe(origin.apply(seed), truth, columns, seed);
        if (recipe.columns.isEmpty()) throw new InputException("the tables have no column; add one");
        return recipe;
    }

    private static Map<String, String> with(Map<String, String> formulas, String name, String formula) {
        Map<String, String> more = new LinkedHashMap<>(formulas);
        if (more.put(name, Objects.requireNonNull(formula, "formula")) != null)
            throw new InputException("'" + name + "' is given twice");
        return more;
    }

    private static void checkRows(int rows) {
        if (rows < 1 || rows > 10_000_000) throw new InputException("a table needs from 1 to 1e7 rows; got " + rows);
    }

    private static Map<String, double[]> checked(Map<String, double[]> table) {
        if (table.isEmpty()) throw new InputException("there are no columns");
        double[] blank = new double[table.values().iterator().next().length];
        Map<String, double[]> copy = new LinkedHashMap<>();
        table.forEach(
                (name, values) -> copy.put(name, Data.of(name, values, blank).x()));
        return copy;
    }

    /** Its true values and formulas. */
    @Override
    public String toString() {
        return "truth " + truth + ", columns " + columns;
    }
}
