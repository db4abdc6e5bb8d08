package dev.bootfit.internal.check;

import dev.bootfit.internal.random.Distributions;
import dev.bootfit.internal.residual.Influence;
import dev.bootfit.internal.residual.Linearised;
import java.util.Arrays;
import java.util.function.Supplier;

/** Whether the residuals have the tails of normal noise: the largest of them, studentized without its own point, and their skewness. */
final class OutlierCheck {
    static final String NAME = "outlier";
    private static final double FAR_ALARM = 0.005;

    /** Skewness matters most to a mean, and there the check of the spread leaves its share of false alarms unused. */
    private static final double SKEW_ALARM = 0.002, SKEW_ALARM_IF_LEVEL = 0.04;

    /** So many residuals show any skewness that could matter. */
    private static final int MOST_SORTED = 2000;

    /** The farthest point, and the chance that any lies so far out. */
    final int point;

    final double farChance;

    private final Inspection seen;
    private final double distance;

    OutlierCheck(Inspection seen, Linearised tested) {
        this.seen = seen;
        int worst = 0;
        double most = 0;
        for (int i = 0; i < tested.size; i++) {
            double square =
                    tested.isFree(i) ? tested.residuals[i] * tested.residuals[i] / (1 - tested.leverages[i]) : 0;
            if (square > most) {
                most = square;
                worst = i;
            }
        }
        point = worst;
        distance = Math.sqrt(most * (tested.dof - 1) / Math.max(0, tested.sumOfSquares - most));
        farChance = -StrictMath.expm1(
                tested.size * StrictMath.log1p(-Distributions.twoSidedTail(distance, tested.dof - 1)));
    }

    boolean foundFarPoint() {
        return farChance < FAR_ALARM;
    }

    /** The same fit, with the farthest point moved onto the curve of the others. */
    Linearised without(Linearised model) {
        double[] residuals = model.residuals.clone();
        residuals[point] -= residuals[point] / (1 - model.leverages[point]);
        return model.with(residuals);
    }

    Finding finding() {
        double skew = lSkewness(seen.tested.residuals);
        int n = Math.min(MOST_SORTED, seen.tested.size);
        // The variance for normal samples is from Hosking (1990).
        double skewChance =
                2 * Distributions.normalCdf(-Math.abs(skew) / Math.sqrt(0.1866 / n + 0.8 / ((double) n * n)));
        double skewAlarm = seen.levelVaries() ? SKEW_ALARM : SKEW_ALARM_IF_LEVEL;
        double p = (FAR_ALARM + skewAlarm) * Math.min(farChance / FAR_ALARM, skewChance / skewAlarm);
        Supplier<String> far = () -> "the point at row " + (point + 1) + " lies " + Finding.figure(distance)
                + " standard deviations from the curve of the others";
        boolean skewed = skewChance < skewAlarm;
        if (foundFarPoint())
            return Finding.failed(
                    NAME,
                    p,
                    far,
                    "check that point, or refit with --estimator huber",
                    (influence, level) -> skewed
                            ? deleted(influence, level).hull(leaning(influence, level, skew))
                            : deleted(influence, level));
        if (skewed)
            return Finding.failed(
                    NAME,
                    p,
                    () -> "the residuals have a long tail " + (skew > 0 ? "above" : "below") + " the curve",
                    "transform y, or refit with --resample cases --interval studentized",
                    (influence, level) -> leaning(influence, level, skew));
        return Finding.passed(NAME, p, far);
    }

    /** The point may be a mistake, or a sign that its noise is that large; the limits hold either way. */
    private Reach deleted(Influence influence, double level) {
        Linearised model = seen.model;
        double free = 1 - model.leverages[point];
        double weight = influence.weights()[point];
        double shift = -weight * model.residuals[point] / free;
        double variance = seen.fitted.rescaled
                ? Math.max(0, model.sumOfSquares - model.residuals[point] * model.residuals[point] / free)
                        / (model.dof - 1)
                : 1;
        double error = influence.error(variance);
        double half = seen.student.factor(level, seen.fitted.rescaled ? model.dof - 1 : Double.POSITIVE_INFINITY)
                * Math.sqrt(error * error + variance * weight * weight / free);
        return new Reach(half - shift, half + shift).hull(Reach.even(seen.sandwichHalfWidth(influence, level)));
    }

    /**
     * Limits moved by the first term of the expansion of Student's statistic (Johnson 1978). A small sample shows too little skewness, so it is
     * taken from the lognormal distribution with the same L-skewness.
     */
    private Reach leaning(Influence influence, double level, double lSkewness) {
        double sigma = Math.min(1.2, Math.abs(2.05 * lSkewness + 0.5 * lSkewness * lSkewness * lSkewness));
        double spread = StrictMath.expm1(sigma * sigma);
        double cubes = influence.reading() * Math.sqrt(influence.reading());
        for (double weight : influence.weights()) cubes += weight * weight * weight;
        double error = influence.error(seen.variance);
        double scale = Math.sqrt(seen.variance) / error;
        double skewness = Math.copySign((spread + 3) * Math.sqrt(spread), lSkewness) * cubes * scale * scale * scale;
        double t = seen.student.factor(level, seen.fitted.rescaled ? seen.model.dof : Double.POSITIVE_INFINITY);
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
