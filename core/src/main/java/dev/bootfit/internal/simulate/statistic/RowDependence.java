package dev.bootfit.internal.simulate.statistic;

import dev.bootfit.internal.engine.support.Doubles;
import dev.bootfit.internal.engine.support.Sorting;
import dev.bootfit.internal.limits.check.Assessment;
import dev.bootfit.internal.limits.residual.Influence;
import dev.bootfit.internal.limits.residual.LagCorrelation;
import dev.bootfit.internal.limits.residual.Linearised;
import dev.bootfit.internal.limits.residual.Student;
import dev.bootfit.internal.limits.weighing.Weighing;
import dev.bootfit.internal.model.noise.Correlation;
import dev.bootfit.internal.model.noise.NoiseKind;
import dev.bootfit.internal.model.noise.Series;
import dev.bootfit.internal.model.noise.Spread;
import dev.bootfit.internal.model.problem.Cures;
import dev.bootfit.internal.simulate.replicate.Evidence;
import dev.bootfit.result.Note;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Neighbouring rows that are alike in what they add to a statistic, as those of a chain are. The noise is weighed as that of a fit is.
 *
 *  @param weighed how far the limits of independent rows are to be widened
 * @param halfWidth that of Student's limits for independent rows; NaN unless the statistic is smooth
 */
record RowDependence(Weighing.Result weighed, double halfWidth) {
    /** Far values mislead a normal likelihood, so the ranks must first show a likeness at this P. */
    private static final double ALARM = 0.005;

    private static final int LEAST_ROWS = 12;

    /** Empty unless the rows are alike by enough to matter. */
    static Optional<RowDependence> of(StatisticSubject subject, Evidence evidence, int quantity, double level) {
        Aggregates.Written formula = subject.written.get(quantity);
        ReadTable table = ReadTable.of(evidence.centre);
        List<?> kinds = subject.checkedWithin;
        if (kinds == null || formula == null || !evidence.scheme.clusters().isEmpty() || subject.size() < LEAST_ROWS)
            return Optional.empty();
        List<double[]> arguments = formula.uses().stream()
                .map(use -> table.arguments()[use.argument()])
                .toList();
        // An order that was made from the values puts like ones side by side.
        if (table.columns().stream().anyMatch(RowDependence::isSorted)
                || arguments.stream().anyMatch(RowDependence::isSorted)) return Optional.empty();
        boolean smooth = subject.isSmooth(quantity);
        List<double[]> parts = smooth
                ? List.of(new StatisticEngine(subject, evidence.scheme, evidence.centre, false).influences(quantity))
                : arguments.stream().map(RowDependence::scores).toList();
        return parts.stream()
                .flatMap(part -> of(part, List.of(evidence.scheme.strata(), kinds), arguments, level, smooth).stream())
                .max(Comparator.comparingDouble(found -> found.weighed.ratio()));
    }

    /** Labels that take two values are in order whenever groups follow each other, and say nothing of the values within those. */
    private static boolean isSorted(double[] column) {
        double[] values =
                Arrays.stream(column).filter(value -> !Double.isNaN(value)).toArray();
        return Sorting.direction(values, new int[values.length]) != 0
                && Arrays.stream(values).distinct().limit(3).count() > 2;
    }

    /** Each value's rank as a share, with ties at their middle. */
    private static double[] scores(double[] values) {
        double[] sorted = Arrays.stream(values)
                .filter(value -> !Double.isNaN(value))
                .sorted()
                .toArray();
        return Arrays.stream(values)
                .map(value -> Double.isNaN(value)
                        ? value
                        : (countBelow(sorted, value) + countBelow(sorted, Math.nextUp(value))) / (2.0 * sorted.length))
                .toArray();
    }

    private static int countBelow(double[] sorted, double value) {
        int low = 0, high = sorted.length;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (sorted[middle] < value) low = middle + 1;
            else high = middle;
        }
        return low;
    }

    private static Optional<RowDependence> of(
            double[] part, List<List<?>> labels, List<double[]> arguments, double level, boolean smooth) {
        int[] rows = IntStream.range(0, part.length)
                .filter(i -> !Double.isNaN(part[i]) && arguments.stream().anyMatch(values -> !Double.isNaN(values[i])))
                .toArray();
        if (rows.length < LEAST_ROWS) return Optional.empty();
        // Strata, kinds of row and the rows of each condition are series of their own, about their own means.
        Map<Object, Integer> numbers = new HashMap<>();
        int[] groups = IntStream.of(rows)
                .map(i -> numbers.computeIfAbsent(
                        List.of(
                                labels.stream()
                                        .map(own -> own.isEmpty() ? "" : own.get(i))
                                        .toList(),
                                arguments.stream()
                                        .map(values -> Double.isNaN(values[i]))
                                        .toList()),
                        unused -> numbers.size()))
                .toArray();
        IntArrays.radixSort(groups, rows);
        Series series = Series.inFileOrder(groups);
        double[] values = centred(Doubles.pick(part, rows), groups);
        Linearised ranks = level(centred(scores(values), groups));
        if (!(ranks.sumOfSquares > 1e-9) || 2 * numbers.size() > rows.length) return Optional.empty();
        LagCorrelation lag = LagCorrelation.of(ranks.columns(), series.linked);
        if (!(lag.pValue() < ALARM)) return Optional.empty();
        Linearised model = level(values);
        List<NoiseKind<Correlation>> kinds = new ArrayList<>(List.of(Correlation.none(series)));
        kinds.addAll(Correlation.along(series, 1));
        Influence sum = new Influence(Doubles.constant(rows.length, 1), 0, 0, 0);
        double usual = Student.factor(level, model.dof) * sum.error(model.variance());
        Weighing.Result weighed = new Weighing(model.columns(), List.of(Spread.asAssumed(true)), kinds)
                .limits(sum, level, usual, Assessment.TOLERANCE);
        return weighed.noise().isEmpty()
                ? Optional.empty()
                : Optional.of(new RowDependence(weighed, smooth ? usual : Double.NaN));
    }

    private static Linearised level(double[] values) {
        return Linearised.of(List.of(Doubles.constant(values.length, 1)), values);
    }

    /** The groups stand one after another. */
    private static double[] centred(double[] values, int[] groups) {
        double[] rest = new double[values.length];
        for (int from = 0, to = 0; from < values.length; from = to) {
            while (to < values.length && groups[to] == groups[from]) to++;
            System.arraycopy(Doubles.centred(Arrays.copyOfRange(values, from, to)), 0, rest, from, to - from);
        }
        return rest;
    }

    Note note() {
        return Note.of(
                "serial",
                "neighbouring rows are alike, as in a chain or where rows come in groups; quote the recommended limits, or name any groups with ",
                Cures.CLUSTERS,
                ". If the rows are only sorted by another column, run with ",
                new Note.Term("checks", "none", "no checks"));
    }
}
