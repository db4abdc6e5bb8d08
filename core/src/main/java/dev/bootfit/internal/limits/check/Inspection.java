package dev.bootfit.internal.limits.check;

import dev.bootfit.internal.engine.support.Doubles;
import dev.bootfit.internal.engine.support.Sorting;
import dev.bootfit.internal.limits.residual.Influence;
import dev.bootfit.internal.limits.residual.Linearised;
import dev.bootfit.internal.limits.residual.RoundedScores;
import dev.bootfit.internal.limits.residual.Sandwich;
import dev.bootfit.internal.limits.residual.Student;
import dev.bootfit.internal.model.noise.NoiseTerm;
import dev.bootfit.internal.model.noise.Series;
import dev.bootfit.internal.solve.estimator.Method;
import dev.bootfit.internal.solve.refit.Centre;
import dev.bootfit.internal.solve.refit.SolvedProblem;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One fitted data set as the checks see it. Its residuals are independent and of one size if the noise is as assumed. The {@link Examiner} fills it in. */
final class Inspection {
    /** A sandwich that rests on one or two points would give limits many times too wide for a remedy. */
    private static final double LEAST_DOF = 4;

    private static final double[] NONE = {};

    final SolvedProblem fitted;
    final Centre centre;
    final Linearised model;

    /** The same, with residuals that should also be normal. */
    final Linearised tested;

    /** The variance of a normalised residual that the usual limits take. */
    final double variance;

    /** The readings, and the curve at each. */
    final double[] y, levels;

    final int[] sets;
    private final double[] trials;
    final Series file;
    Series alongX;

    /** The logarithm of the curve's size, less the mean. */
    double[] logLevels = NONE;

    /** The observed x, and what the points are ordered by: that, its fitted value, or with several predictors the curve. */
    double[] x = NONE, axis = NONE;

    boolean fittedX;

    /** Whether the axis is only the number of each row, as it is for a constant. */
    boolean numbered;

    /** Each point's place along the axis, from −1 to 1; and with several predictors, its place along each. */
    double[] places = NONE;

    List<double[]> otherPlaces = List.of();

    /** The stated uncertainties that the residuals were divided by, across the curve; null if they were not, or are all alike. */
    double @Nullable [] sigma;

    /** The stated uncertainty, if all points have the same; else NaN. */
    double commonSigma;

    /** The squares that the fit would lose without its outside measurements: their own, and those of the points. */
    double outsideSquares, yieldedSquares;

    /** The rows of the data that these points are; null for all. */
    private int @Nullable [] rows;

    Inspection(
            SolvedProblem fitted,
            Centre centre,
            Linearised model,
            double variance,
            double[] y,
            double[] levels,
            double[] trials,
            int[] sets,
            Series file) {
        this.fitted = fitted;
        this.centre = centre;
        this.model = model;
        this.variance = variance;
        this.y = y;
        this.levels = levels;
        this.trials = trials;
        this.sets = sets;
        this.file = file;
        alongX = file;
        tested = fitted.method
                .likelihood()
                .normalScores(y, levels, trials)
                .map(model::with)
                .orElse(model);
    }

    /**
     * The same without the rows that are exact by definition. One kind is a row such as (0, 0) where no parameter can move the curve, and it passes
     * through the row. The other is a blank or a control that is repeated. Its first row stays, since the curve may miss it.
     */
    Inspection withoutExactRows() {
        double rounding = 1e-18 * model.variance();
        BitSet repeats = repeatedControls();
        int[] kept = IntStream.range(0, model.size)
                .filter(i -> !repeats.get(i)
                        && (model.leverages[i] > 1e-18 || model.residuals[i] * model.residuals[i] > rounding))
                .toArray();
        if (kept.length == model.size || kept.length == 0) return this;
        UnaryOperator<double[]> pick = values -> Doubles.pick(values, kept);
        int[] keptSets = IntStream.of(kept).map(i -> sets[i]).toArray();
        Inspection some = new Inspection(
                fitted,
                centre,
                Linearised.of(model.directions.stream().map(pick).toList(), pick.apply(model.residuals)),
                variance,
                pick.apply(y),
                pick.apply(levels),
                pick.apply(trials),
                keptSets,
                file.of(kept));
        some.rows = kept;
        some.logLevels = Doubles.centred(pick.apply(logLevels));
        some.x = pick.apply(x);
        some.axis = pick.apply(axis);
        some.fittedX = fittedX;
        some.numbered = numbered;
        some.alongX = some.file.along(some.axis);
        some.places = Doubles.centred(pick.apply(places));
        some.otherPlaces = otherPlaces.stream().map(pick).map(Doubles::centred).toList();
        some.sigma = sigma == null ? null : pick.apply(sigma);
        some.commonSigma = commonSigma;
        some.outsideSquares = outsideSquares;
        some.yieldedSquares = yieldedSquares;
        return some;
    }

    /** The rows at x = 0 after the first of their set, if all of those are exactly 0, or 1, or 100. */
    private BitSet repeatedControls() {
        BitSet repeats = new BitSet();
        if (numbered || !otherPlaces.isEmpty() || fitted.method.likelihood().isDiscrete()) return repeats;
        for (int from = 0, to; from < sets.length; from = to) {
            IntArrayList zeros = new IntArrayList();
            for (to = from; to < sets.length && sets[to] == sets[from]; to++) if (x[to] == 0) zeros.add(to);
            double first = zeros.isEmpty() ? Double.NaN : y[zeros.getInt(0)];
            if ((first == 0 || first == 1 || first == 100) && zeros.intStream().allMatch(i -> y[i] == first))
                zeros.intStream().skip(1).forEach(repeats::set);
        }
        return repeats;
    }

    /** The residuals as they might have been before coarse readings were rounded. It serves where all points have the same weight. */
    Linearised withoutRounding() {
        boolean stated = fitted.method.weights() == Method.Weights.STATED && !Double.isNaN(commonSigma);
        return stated || fitted.method.weights() == Method.Weights.EQUAL
                ? RoundedScores.of(tested, y, stated ? commonSigma : 1)
                : tested;
    }

    /** The row of the data, from 0. */
    int row(int point) {
        return rows == null ? point : rows[point];
    }

    /** An influence of all rows, as one of these points. The rows that were left out have no noise to pass on. */
    Influence ofPoints(Influence all) {
        if (rows == null) return all;
        int before =
                (int) IntStream.of(rows).filter(row -> row < all.readingPoint()).count();
        return new Influence(
                Doubles.pick(all.weights(), rows), all.outside(), all.reading(), Math.min(before, rows.length - 1));
    }

    /** Whether the rows have no order but that of the file, and the file is sorted by y. */
    boolean hasOnlySortedOrder() {
        return numbered && Sorting.direction(y, sets) != 0;
    }

    boolean estimates(NoiseTerm term) {
        return fitted.design().noise.has(term);
    }

    int setCount() {
        return sets[sets.length - 1] + 1;
    }

    /** Whether the curve's size changes by more than a few per cent. */
    boolean levelVaries() {
        return Doubles.dot(logLevels, logLevels) > 1e-4 * logLevels.length;
    }

    /** Whole numbers with no uncertainties, about as scattered as counts. */
    boolean looksLikeCounts() {
        if (fitted.method.weights() != Method.Weights.EQUAL || !levelVaries()) return false;
        for (double reading : y) if (reading < 0 || reading != Math.rint(reading)) return false;
        double dispersion = model.variance() / Arrays.stream(levels).average().orElse(0);
        return dispersion > 0.3 && dispersion < 3;
    }

    /** Student's limits from the scatter that the residuals show. */
    double scaledHalfWidth(Influence influence, double level) {
        return Student.factor(level, model.dof) * influence.error(model.variance());
    }

    double sandwichHalfWidth(Influence influence, double level) {
        Sandwich sandwich = Sandwich.of(model, influence, null, model.variance());
        return Student.factor(level, Math.max(LEAST_DOF, sandwich.dof())) * sandwich.error();
    }
}
