package dev.bootfit.cli.figure;

import dev.bootfit.cli.input.Points;
import dev.bootfit.cli.output.Rounding;
import dev.bootfit.data.Data;
import dev.bootfit.fit.Fit;
import dev.bootfit.formula.Label;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Points that lie along one curve of a fit.
 *
 * @param rows their places in the fit's data
 * @param axis the predictor that they run along; empty if there is none, and the fitted values stand in for it
 * @param set the set that they belong to
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
public record Series(String name, Fit fit, List<?> clusters, Points set, String axis, int[] rows) {
    /** A further predictor with so many values or fewer gives a curve for each. */
    private static final int MOST_LEVELS = 8;

    /** One for each set, and within that for each value of any further predictors that have few. */
    public static List<Series> of(String name, Fit fit, List<?> clusters, Points points) {
        Data data = fit.data();
        List<Series> all = new ArrayList<>();
        int from = 0;
        for (Map.Entry<String, Points> set : points.sets().entrySet()) {
            int[] rows =
                    IntStream.range(from, from + set.getValue().table().size()).toArray();
            from += rows.length;
            all.addAll(split(new Series(joined(name, set.getKey()), fit, clusters, set.getValue(), "", rows), data));
        }
        return all;
    }

    /** A group in a legend, where a bare number would say nothing. */
    public static String name(String column, String label) {
        return label.matches("[-+0-9.eE]+") ? column + " = " + label : label;
    }

    private static List<Series> split(Series whole, Data data) {
        Map<String, double[]> columns = new LinkedHashMap<>();
        List<String> ofCurve = whole.fit.predictors();
        for (String name : data.predictors())
            if (whole.set.used().containsKey(name)
                    && (ofCurve.contains(name) || name.equals(data.predictors().get(0))))
                columns.put(name, whole.take(data.predictor(name)));
        if (columns.size() < 2)
            return List.of(new Series(
                    whole.name,
                    whole.fit,
                    whole.clusters,
                    whole.set,
                    columns.keySet().stream()
                            .findFirst()
                            .orElse(data.predictors().get(0)),
                    whole.rows));
        String axis = Collections.max(
                columns.keySet(),
                Comparator.comparingLong(name -> Arrays.stream(columns.getOrDefault(name, new double[0]))
                        .distinct()
                        .limit(1000)
                        .count()));
        columns.remove(axis);
        Map<String, IntArrayList> levels = new LinkedHashMap<>();
        for (int i = 0; i < whole.rows.length && levels.size() <= MOST_LEVELS; i++) {
            int row = i;
            String level = columns.entrySet().stream()
                    .map(column -> level(whole.set, column.getKey(), column.getValue()[row]))
                    .collect(Collectors.joining(", "));
            levels.computeIfAbsent(level, unused -> new IntArrayList()).add(whole.rows[i]);
        }
        if (levels.size() > MOST_LEVELS || 3 * levels.size() > whole.rows.length) return List.of(whole);
        return levels.entrySet().stream()
                .map(level -> new Series(
                        joined(whole.name, level.getKey()),
                        whole.fit,
                        whole.clusters,
                        whole.set,
                        axis,
                        level.getValue().toIntArray()))
                .toList();
    }

    private static String level(Points set, String predictor, double value) {
        return Label.of(predictor)
                .map(label -> label.column() + (value == 1 ? " = " : " ≠ ") + label.text())
                .orElseGet(() -> set.label(predictor) + " = " + Rounding.significant(value, 15));
    }

    static String joined(String first, String second) {
        return first.isEmpty() || second.isEmpty() ? first + second : first + ", " + second;
    }

    double[] take(double[] all) {
        return Arrays.stream(rows).mapToDouble(row -> all[row]).toArray();
    }

    boolean isFitted() {
        return fit.status() == Fit.Status.CONVERGED;
    }

    double[] x() {
        if (!axis.isEmpty()) return take(fit.data().predictor(axis));
        return isFitted() ? drawn(fit.fittedY()) : take(fit.data().x());
    }

    /** The readings as they are drawn. */
    double[] y() {
        return drawn(fit.data().y());
    }

    /** Successes are drawn as proportions, and counts in unequal bins for each unit of x. */
    double[] drawn(double[] all) {
        double[] values = take(all);
        Optional<double[]> per = column(Data.TRIALS).or(() -> column(Data.WIDTH).filter(unused -> !hasEqualBins()));
        per.ifPresent(by -> Arrays.setAll(values, i -> values[i] / by[i]));
        return values;
    }

    /** What takes the model's values to those that are drawn. */
    double curveScale() {
        return column(Data.WIDTH)
                .filter(unused -> hasEqualBins())
                .map(widths -> widths[0])
                .orElse(1.0);
    }

    private boolean hasEqualBins() {
        double[] widths = fit.data().predictor(Data.WIDTH);
        return Arrays.stream(widths).allMatch(width -> Math.abs(width / widths[0] - 1) < 1e-6);
    }

    Optional<double[]> column(String name) {
        return fit.data().predictors().contains(name)
                ? Optional.of(take(fit.data().predictor(name)))
                : Optional.empty();
    }

    String yLabel() {
        if (column(Data.TRIALS).isPresent()) return set.yLabel() + ", as a proportion";
        return column(Data.WIDTH).isEmpty() || hasEqualBins()
                ? set.yLabel()
                : set.yLabel() + " per unit of " + xLabel();
    }

    Map<String, double[]> species(double[] along) {
        return axis.isEmpty() || !isFitted() ? Map.of() : fit.species(at(along));
    }

    /** Whether the axis is the one that errors in x, and rows that were left out, belong to. */
    boolean isAlongX() {
        return axis.equals(fit.data().predictors().get(0));
    }

    String xLabel() {
        return axis.isEmpty() && isFitted() ? "fitted " + set.yLabel() : set.label(axis);
    }

    /** The curve at these places on the axis. */
    double[] curve(double[] along) {
        return axis.isEmpty() ? along : fit.band(0.95, at(along))[0];
    }

    /** The same, and then its recommended limits. */
    double[][] band(double level, double[] along) {
        if (axis.isEmpty())
            return new double[][] {along, filled(along.length, Double.NaN), filled(along.length, Double.NaN)};
        return fit.recommendedBand(level, at(along), clusters);
    }

    private Data at(double[] along) {
        Data data = fit.data();
        Data at = Data.of(axis, along, along);
        for (String other : data.predictors())
            if (!other.equals(axis)) at = at.withPredictor(other, filled(along.length, data.predictor(other)[rows[0]]));
        return at;
    }

    /** The points that a failed check has named, by their places in this series. */
    int[] outliers() {
        Set<Integer> named = fit.checkNotes().stream()
                .flatMap(note -> note.named("row").stream())
                .map(Integer::valueOf)
                .collect(Collectors.toSet());
        return named.isEmpty()
                ? new int[0]
                : IntStream.range(0, rows.length)
                        .filter(i -> named.contains(rows[i]))
                        .toArray();
    }

    static double[] filled(int size, double value) {
        double[] all = new double[size];
        Arrays.fill(all, value);
        return all;
    }
}
