package dev.bootfit.resample;

import dev.bootfit.data.Data;
import dev.bootfit.data.InputException;
import dev.bootfit.internal.scheme.Scheme;
import dev.bootfit.internal.statistic.StatisticSubject;
import dev.bootfit.internal.support.Backing;
import dev.bootfit.internal.support.Doubles;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;

/**
 * Statistics of a table of columns, to be bootstrapped together. Immutable and thread-safe.
 *
 * <p>A replicate gives each row a count, and every statistic is taken with those counts. {@code var} and {@code sd}
 * divide by n − 1, and {@code quantile} interpolates at rank 1 + p·(n − 1). A statistic must be finite for the data;
 * a replicate in which it is not counts as failed. At least two rows are needed.
 */
public final class Statistics {
    private final Map<String, double[]> columns;

    /** The sample of each row; empty if the rows pair the columns. */
    private final List<String> samples;

    private final Map<String, String> formulas;
    private final Map<String, ToDoubleFunction<double[]>> functions;

    private Statistics(
            Map<String, double[]> columns,
            List<String> samples,
            Map<String, String> formulas,
            Map<String, ToDoubleFunction<double[]>> functions) {
        this.samples = samples;
        this.columns = columns;
        this.formulas = formulas;
        this.functions = functions;
    }

    /** No statistics yet, of these columns, which are copied. They must be finite and of one length. */
    public static Statistics of(Map<String, double[]> columns) {
        if (columns.isEmpty()) throw new InputException("there are no columns");
        Map<String, double[]> copy = new TreeMap<>();
        double[] blank = new double[columns.values().iterator().next().length];
        columns.forEach(
                (name, values) -> copy.put(name, Data.of(name, values, blank).x()));
        return new Statistics(Collections.unmodifiableMap(copy), List.of(), Map.of(), Map.of());
    }

    /**
     * No statistics yet, of columns that are each a sample of its own, of any length from two. Cases are drawn within each. A Java function sees the
     * samples one below another, each column being NaN outside its own rows.
     */
    public static Statistics ofIndependent(Map<String, double[]> samples) {
        if (samples.isEmpty()) throw new InputException("there are no columns");
        int size = samples.values().stream().mapToInt(values -> values.length).sum();
        Map<String, double[]> stacked = new TreeMap<>();
        List<String> labels = new ArrayList<>();
        new TreeMap<>(samples).forEach((name, values) -> {
            if (values.length < 2) throw new InputException("the sample " + name + " needs at least two values");
            double[] column = Doubles.constant(size, Double.NaN);
            System.arraycopy(
                    Data.of(name, values, new double[values.length]).x(), 0, column, labels.size(), values.length);
            stacked.put(name, column);
            labels.addAll(Collections.nCopies(values.length, name));
        });
        return new Statistics(Collections.unmodifiableMap(stacked), List.copyOf(labels), Map.of(), Map.of());
    }

    /** The names of the columns that a statistic's formula uses. */
    public static List<String> columnsOf(String formula) {
        return StatisticSubject.columnsOf(formula);
    }

    /**
     * With a formula over {@code mean}, {@code median}, {@code sd}, {@code var}, {@code sum}, {@code quantile(column, p)},
     * {@code trimmed_mean(column, share)} and {@code cor(column, column)}, such as {@code sum(y)/sum(x)}.
     */
    public Statistics with(String name, String formula) {
        Map<String, String> more = new LinkedHashMap<>(formulas);
        if (more.put(name, formula) != null) throw new InputException("the statistic '" + name + "' is given twice");
        return new Statistics(columns, samples, more, functions);
    }

    /**
     * With a Java function of the columns and of how many times each row counts. It is called from several threads, and
     * must change and keep neither. It returns NaN where it is undefined.
     */
    public Statistics with(String name, ToDoubleBiFunction<Map<String, double[]>, double[]> function) {
        Map<String, ToDoubleFunction<double[]>> more = new HashMap<>(functions);
        more.put(name, weights -> function.applyAsDouble(columns, weights));
        return new Statistics(columns, samples, with(name, "").formulas, more);
    }

    /** Resamples the rows: by cases, blocks or the jackknife. */
    public Simulation simulate(Resampling resampling) {
        if (formulas.isEmpty()) throw new InputException("there is no statistic to resample; add one");
        Scheme scheme = Backing.of(resampling, Scheme.class);
        if (!samples.isEmpty()
                && !(scheme.name().equals("cases")
                        && scheme.clusters().isEmpty()
                        && scheme.strata().isEmpty()))
            throw new InputException("independent samples are resampled by cases, with no clusters or strata");
        return (samples.isEmpty() ? resampling : resampling.strata(samples))
                .run(new StatisticSubject(columns, formulas, functions), null);
    }

    /** The names of the statistics and of the columns. */
    @Override
    public String toString() {
        return "statistics " + formulas.keySet() + " of the columns " + columns.keySet();
    }
}
