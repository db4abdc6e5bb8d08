package dev.bootfit.resample;

import dev.bootfit.data.Data;
import dev.bootfit.data.InputException;
import dev.bootfit.formula.Label;
import dev.bootfit.internal.engine.support.Backing;
import dev.bootfit.internal.engine.support.Doubles;
import dev.bootfit.internal.simulate.scheme.Scheme;
import dev.bootfit.internal.simulate.statistic.JavaOutputs;
import dev.bootfit.internal.simulate.statistic.JavaStatistic;
import dev.bootfit.internal.simulate.statistic.StatisticSubject;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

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

    private final Map<String, List<String>> labels;

    private final Map<String, String> formulas;
    private final Map<String, ToDoubleFunction<double[]>> functions;

    /** The kind of each row, for the check of their independence; empty if all are of one, and null for no check. */
    private final @Nullable List<?> kinds;

    private Statistics(
            Map<String, double[]> columns,
            List<String> samples,
            Map<String, List<String>> labels,
            Map<String, String> formulas,
            Map<String, ToDoubleFunction<double[]>> functions,
            @Nullable List<?> kinds) {
        this.kinds = kinds;
        this.samples = samples;
        this.labels = labels;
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
        return new Statistics(Collections.unmodifiableMap(copy), List.of(), Map.of(), Map.of(), Map.of(), List.of());
    }

    /**
     * No statistics yet, of columns that are each a sample of its own, of any length from two. Cases are drawn within each. A Java function sees the
     * samples one below another, each column being NaN outside its own rows.
     */
    public static Statistics ofIndependent(Map<String, double[]> samples) {
        if (samples.isEmpty()) throw new InputException("there are no columns");
        int size = samples.values().stream().mapToInt(values -> values.length).sum();
        Map<String, double[]> stacked = new TreeMap<>();
        List<String> owners = new ArrayList<>();
        new TreeMap<>(samples).forEach((name, values) -> {
            if (values.length < 2) throw new InputException("the sample " + name + " needs at least two values");
            double[] column = Doubles.constant(size, Double.NaN);
            System.arraycopy(
                    Data.of(name, values, new double[values.length]).x(), 0, column, owners.size(), values.length);
            stacked.put(name, column);
            owners.addAll(Collections.nCopies(values.length, name));
        });
        return new Statistics(
                Collections.unmodifiableMap(stacked), List.copyOf(owners), Map.of(), Map.of(), Map.of(), List.of());
    }

    /** The names of the columns that a statistic's formula uses. */
    public static List<String> columnsOf(String formula) {
        return StatisticSubject.columnsOf(formula);
    }

    /**
     * With a formula over {@code mean}, {@code median}, {@code sd}, {@code var}, {@code sum}, {@code quantile(column, p)},
     * {@code trimmed_mean(column, share)} and {@code cor(column, column)}, such as {@code sum(y)/sum(x)}. Each takes a condition on the rows as a last argument, as in {@code mean(value, group == "a")}.
     */
    public Statistics with(String name, String formula) {
        Map<String, String> more = new LinkedHashMap<>(formulas);
        if (more.put(name, formula) != null) throw new InputException("the statistic '" + name + "' is given twice");
        return new Statistics(columns, samples, labels, more, functions, kinds);
    }

    /**
     * With a Java function of the columns and of how many times each row counts. It is called from several threads, and
     * must change and keep neither. It returns NaN where it is undefined.
     *
     * <p>Under {@code block} and {@code stationary}, a function whose value depends on the order of the rows, such as a serial correlation, is given the
     * columns of each replicate in their drawn order, with counts of 1. It must then take all its data from those columns.
     */
    public Statistics with(String name, ToDoubleBiFunction<Map<String, double[]>, double[]> function) {
        Map<String, ToDoubleFunction<double[]>> more = new HashMap<>(functions);
        more.put(name, new JavaStatistic(columns, function));
        return new Statistics(columns, samples, labels, with(name, "").formulas, more, kinds);
    }

    /**
     * With a Java function that gives several statistics at once, one for each name. It takes what a function of one does, and is called once for a
     * replicate. If it throws in one, that replicate fails and the run goes on.
     */
    public Statistics with(List<String> names, BiFunction<Map<String, double[]>, double[], double[]> function) {
        JavaOutputs outputs = new JavaOutputs(names.size(), Objects.requireNonNull(function, "function"));
        Statistics all = this;
        for (int k = 0; k < names.size(); k++) {
            int index = k;
            all = all.with(names.get(k), (table, counts) -> outputs.of(index, table, counts));
        }
        return all;
    }

    /** With no check that neighbouring rows are independent. That suits rows whose order has no meaning, but which are sorted or grouped. */
    public Statistics withoutChecks() {
        return new Statistics(columns, samples, labels, formulas, functions, null);
    }

    /** With that check made only among the rows of each label. That suits a table that lists one kind of row after another, such as species. */
    public Statistics withChecksWithin(List<?> labelOfRow) {
        int size = columns.values().iterator().next().length;
        if (labelOfRow.size() != size)
            throw new InputException("there are " + labelOfRow.size() + " labels, but " + size + " rows");
        return new Statistics(columns, samples, labels, formulas, functions, List.copyOf(labelOfRow));
    }

    /** Resamples the rows: by cases, blocks or the jackknife. */
    public Simulation simulate(Resampling given) {
        Resampling resampling = given.ofRows();
        if (formulas.isEmpty()) throw new InputException("there is no statistic to resample; add one");
        Scheme scheme = Backing.of(resampling, Scheme.class);
        if (!samples.isEmpty()
                && !(scheme.name().equals("cases")
                        && scheme.clusters().isEmpty()
                        && scheme.strata().isEmpty()))
            throw new InputException(
                    "independent samples take only the schemes cases and permutation, and no clusters or strata");
        return (samples.isEmpty() ? resampling : resampling.strata(samples))
                .run(new StatisticSubject(allColumns(), formulas, functions, kinds), null);
    }

    /** The limits that are reported unless others are asked for: the recommended ones and the scheme's usual kind, with the percentile ones beside BCa. */
    public static List<IntervalKind> usualIntervals(Resampling resampling) {
        IntervalKind usual = resampling.ofRows().usualInterval();
        return usual == IntervalKind.BCA
                ? List.of(IntervalKind.RECOMMENDED, IntervalKind.PERCENTILE, usual)
                : List.of(IntervalKind.RECOMMENDED, usual);
    }

    /** With a column of labels, which formulas may compare with a text. */
    public Statistics withLabels(String name, List<String> values) {
        int size = columns.values().iterator().next().length;
        if (values.size() != size || !samples.isEmpty())
            throw new InputException(
                    "labels need columns that share their rows, and one label for each of the " + size);
        Map<String, List<String>> more = new HashMap<>(labels);
        more.put(name, List.copyOf(values));
        return new Statistics(columns, samples, more, formulas, functions, kinds);
    }

    /** The columns of numbers, and one for each comparison with a label. */
    private Map<String, double[]> allColumns() {
        Map<String, double[]> all = new TreeMap<>(columns);
        formulas.forEach((statistic, formula) -> {
            for (String name : functions.containsKey(statistic) ? List.<String>of() : columnsOf(formula)) {
                Label.of(name)
                        .filter(label -> labels.containsKey(label.column()))
                        .ifPresent(
                                label -> all.put(name, label.values(labels.getOrDefault(label.column(), List.of()))));
            }
        });
        return all;
    }

    /**
     * Tests whether a column has anything to do with the others, by permuting it. The resampling is {@link
     * Resampling#permutation()}; with strata, rows change places only within each.
     */
    public PermutationTest permute(String column, Resampling resampling) {
        if (!samples.isEmpty())
            throw new InputException(
                    "independent samples have no column to permute; their values change places between them");
        Set<String> moved = formulas.values().stream()
                .filter(formula -> !formula.isEmpty())
                .flatMap(formula -> columnsOf(formula).stream())
                .filter(name -> Label.of(name).map(Label::column).orElse(name).equals(column))
                .collect(Collectors.toSet());
        if (moved.isEmpty() && functions.isEmpty())
            throw new InputException(
                    "no statistic uses " + column + ", so permuting it changes nothing; name a column that one uses");
        return test(moved, resampling);
    }

    /** Tests whether {@linkplain #ofIndependent independent samples} are of one distribution, by dealing out their values anew. */
    public PermutationTest permute(Resampling resampling) {
        if (samples.isEmpty() || columns.size() < 2)
            throw new InputException("a permutation test needs a column to permute, or two independent samples");
        return test(Set.of(), resampling);
    }

    private PermutationTest test(Set<String> moved, Resampling resampling) {
        if (formulas.isEmpty() || !functions.isEmpty())
            throw new InputException("a permutation test needs statistics, all given as formulas");
        return resampling.test(allColumns(), moved, formulas);
    }

    /** The names of the statistics and of the columns. */
    @Override
    public String toString() {
        return "statistics " + formulas.keySet() + " of the columns " + columns.keySet();
    }
}
