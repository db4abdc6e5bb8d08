package dev.bootfit.internal.limits.check;

import dev.bootfit.internal.engine.random.Distributions;
import dev.bootfit.internal.engine.support.Doubles;
import dev.bootfit.internal.limits.residual.Influence;
import dev.bootfit.internal.limits.residual.Linearised;
import dev.bootfit.internal.limits.residual.Student;
import dev.bootfit.internal.solve.estimator.Estimators;
import dev.bootfit.result.Note;
import dev.bootfit.result.Note.Term;
import java.util.Arrays;
import java.util.List;

/** Whether the residuals have the tails of normal noise: no far points, and no skewness among the rest. */
final class OutlierCheck {
    static final String NAME = "outlier";

    /** Skewness matters most to a mean, and there the check of the spread leaves its share of false alarms unused. */
    private static final double SKEW_ALARM = 0.002, SKEW_ALARM_IF_LEVEL = 0.04;

    /** So many residuals show any skewness that could matter. */
    private static final int MOST_SORTED = 2000;

    private OutlierCheck() {}

    static Finding of(Inspection seen, FarPoints far) {
        double skew = lSkewness(far.rest.residuals);
        int n = Math.min(MOST_SORTED, seen.tested.size);
        // The variance for normal samples is from Hosking (1990).
        double skewChance =
                2 * Distributions.normalCdf(-Math.abs(skew) / Math.sqrt(0.1866 / n + 0.8 / ((double) n * n)));
        double skewAlarm = seen.levelVaries() ? SKEW_ALARM : SKEW_ALARM_IF_LEVEL;
        double p = (FarPoints.ALARM + skewAlarm) * Math.min(far.chance / FarPoints.ALARM, skewChance / skewAlarm);
        boolean skewed = skewChance < skewAlarm;
        // Far points may be the tail of skewed noise. For a mean that is allowed for, if the rest lean their way.
        double whole = far.points.isEmpty() ? skew : lSkewness(seen.tested.residuals);
        boolean tail = !seen.levelVaries() && skew * whole > 0;
        if (!far.points.isEmpty())
            return Finding.failed(
                    NAME,
                    p,
                    () -> far.describe(seen),
                    options -> List.of(
                            "check the data there",
                            options.estimator(Estimators.HUBER)
                                    .filter(unused -> options.isPlain())
                                    .<Object>map(option -> List.of(", or refit with ", option))
                                    .orElse("")),
                    (influence, level) -> (skewed || tail)
                            ? deleted(seen, far, influence, level)
                                    .hull(leaning(seen, influence, level, tail ? whole : skew))
                            : deleted(seen, far, influence, level));
        if (skewed)
            return Finding.failed(
                    NAME,
                    p,
                    () -> Note.of(
                            "skewed-residuals",
                            "the residuals have a long tail " + (skew > 0 ? "above" : "below") + " the curve"),
                    OutlierCheck::cureOfSkewness,
                    (influence, level) -> leaning(seen, influence, level, skew));
        return Finding.passed(
                NAME, p, () -> "the largest residual is " + Finding.figure(far.distance) + " standard deviations");
    }

    private static Object cureOfSkewness(Options options) {
        Object resample = options.drawsRows()
                ? List.of(
                        "refit with ",
                        new Term("resample", "cases", "resampled cases and"),
                        " ",
                        new Term("interval", "studentized", "studentized limits"))
                : "quote the recommended limits";
        return options.isPlain() ? List.of("transform y, or ", resample) : resample;
    }

    /** A far point may be a mistake, or a sign that its noise is that large; the limits hold either way. */
    private static Reach deleted(Inspection seen, FarPoints far, Influence influence, double level) {
        Linearised model = seen.model;
        double[] weights = influence.weights().clone();
        double shift = 0;
        for (int point : far.points.toIntArray()) {
            if (!model.isFree(point)) continue;
            double free = 1 - model.leverages[point];
            double weight = weights[point];
            shift -= weight * model.residuals[point] / free;
            model = FarPoints.without(model, point);
            Doubles.addMultiple(weights, -weight / Math.sqrt(free), model.directions.get(model.directions.size() - 1));
        }
        double error = new Influence(weights, influence.outside(), influence.reading(), 0)
                .error(seen.fitted.rescaled ? model.variance() : 1);
        double half = Student.factor(level, seen.fitted.rescaled ? model.dof : Double.POSITIVE_INFINITY) * error;
        Reach without = new Reach(half - shift, half + shift);
        double sandwich = seen.sandwichHalfWidth(influence, level);
        double usual = Student.factor(level, seen.fitted.rescaled ? seen.model.dof : Double.POSITIVE_INFINITY)
                * influence.error(seen.variance);
        return sandwich > (1 + Assessment.TOLERANCE) * usual ? without.hull(Reach.even(sandwich)) : without;
    }

    /**
     * Limits moved by the first term of the expansion of Student's statistic (Johnson 1978). A small sample shows too little skewness, so it is
     * taken from the lognormal distribution with the same L-skewness.
     */
    private static Reach leaning(Inspection seen, Influence influence, double level, double lSkewness) {
        double sigma = Math.min(1.2, Math.abs(2.05 * lSkewness + 0.5 * lSkewness * lSkewness * lSkewness));
        double spread = StrictMath.expm1(sigma * sigma);
        double cubes = influence.reading() * Math.sqrt(influence.reading());
        for (double weight : influence.weights()) cubes += weight * weight * weight;
        double error = influence.error(seen.variance);
        double scale = Math.sqrt(seen.variance) / error;
        double skewness = Math.copySign((spread + 3) * Math.sqrt(spread), lSkewness) * cubes * scale * scale * scale;
        double t = Student.factor(level, seen.fitted.rescaled ? seen.model.dof : Double.POSITIVE_INFINITY);
        double shift = Math.max(-2 * t, Math.min(2 * t, skewness * (2 * t * t + 1) / 6));
        return new Reach(error * (t - shift), error * (t + shift));
    }

    private static double lSkewness(double[] residuals) {
        int n = Math.min(MOST_SORTED, residuals.length);
        double[] sorted = new double[n];
        for (int i = 0; i < n; i++) sorted[i] = residuals[(int) ((long) i * residuals.length / n)];
        Arrays.sort(sorted);
        double second = 0;
        double third = 0;
        for (int i = 0; i < n; i++) {
            double below = (double) i / (n - 1);
            second += (2 * below - 1) * sorted[i];
            third += (6 * below * (i - 1) / (n - 2) - 6 * below + 1) * sorted[i];
        }
        return second > 0 ? third / second : 0;
    }
}
