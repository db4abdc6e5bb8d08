package dev.bootfit.internal.limits.check;

import dev.bootfit.internal.engine.random.Distributions;
import dev.bootfit.internal.engine.support.Doubles;
import dev.bootfit.internal.limits.residual.Linearised;
import dev.bootfit.internal.limits.residual.Student;
import dev.bootfit.internal.model.noise.NoisePosterior;
import dev.bootfit.internal.model.noise.Series;
import dev.bootfit.result.Note;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Whether a few smooth terms along x would fit clearly better than the model: an F test, which needs no stated uncertainties. */
final class ShapeCheck {
    static final String NAME = "shape";
    private static final double ALARM = 0.004;
    private static final int TERMS = 3;

    /** Up to so many sets, each gets terms of its own. */
    private static final int MOST_SETS = 4;

    private ShapeCheck() {}

    /** Drift and unequal noise can look like a wrong shape, so it must stand out against any that was found. */
    static Finding of(Inspection seen, Linearised tested, double @Nullable [] unequalIn, @Nullable Series serialIn) {

        if (seen.hasOnlySortedOrder()) return Finding.notMade(NAME, SerialCheck.SORTED);
        int groups = seen.setCount() <= MOST_SETS ? seen.setCount() : 1;
        Linearised wider = tested.widened(
                terms(seen, groups),
                Math.min(Math.max(TERMS, 2 * groups * (1 + seen.otherPlaces.size())), (tested.dof - 1) / 2));
        int added = tested.dof - wider.dof;
        if (added == 0) return Finding.notMade(NAME, "the model leaves no other shape to try");
        double plain = Distributions.ratioTail(
                Math.max(0, tested.sumOfSquares - wider.sumOfSquares) / added / wider.variance(), added, wider.dof);
        boolean doubtful =
                plain < ALARM && (unequalIn != null || serialIn != null || seen.fitted.method.estimatesNoise());
        double p = doubtful
                ? Math.max(
                        plain,
                        allowing(
                                new Allowance(
                                                seen,
                                                Stream.concat(wider.directions.stream(), Stream.of(tested.residuals))
                                                        .toArray(double[][]::new),
                                                unequalIn,
                                                serialIn)
                                        .posterior,
                                added))
                : plain;
        if (p >= ALARM) return Finding.passed(NAME, p, () -> "smooth terms along x fit no better than chance");
        double[] misfit = tested.residuals.clone();
        Doubles.addMultiple(misfit, -1, wider.residuals);
        double size = Math.sqrt(Doubles.dot(misfit, misfit) / misfit.length / wider.variance());
        return Finding.failed(
                NAME,
                p,
                () -> Note.of(
                        "shape",
                        "the model has the wrong shape: the data depart from it smoothly, by " + Finding.figure(size)
                                + " times the scatter that is left"),
                options -> "change the model",
                (influence, level) -> {
                    double most = 0;
                    for (int i = 0; i < misfit.length; i++)
                        most += Math.abs(influence.weights()[i] * misfit[i]);
                    return Reach.even(most
                            + Student.factor(level, seen.fitted.rescaled ? seen.model.dof : Double.POSITIVE_INFINITY)
                                    * influence.error(seen.variance));
                });
    }

    /** Chebyshev polynomials of the points' places, the lowest first. Each is made only if it is needed. */
    private static Iterable<double[]> terms(Inspection seen, int groups) {
        List<double[]> axes = Stream.concat(
                        Stream.of(Ladder.isYRatherThanX(seen.y, seen.axis) ? scaled(seen.axis) : seen.places),
                        seen.otherPlaces.stream())
                .toList();
        int lowest = axes.size() > 1 ? 2 : 0;
        int each = axes.size() * groups;
        double[] weights = weights(seen);
        return () -> IntStream.range(lowest * each, Math.min(12, seen.model.directions.size() + TERMS + 1) * each)
                .mapToObj(k -> term(
                        axes.get(k / groups % axes.size()),
                        k / each,
                        groups == 1 ? -1 : k % groups,
                        seen.sets,
                        weights))
                .iterator();
    }

    /** From −1 to 1. They stand for the places where y is a {@link Ladder}, since y is then a smooth function of its place, whatever the noise in x. */
    private static double[] scaled(double[] values) {
        DoubleSummaryStatistics all = Arrays.stream(values).summaryStatistics();
        double span = all.getMax() - all.getMin();
        return Arrays.stream(values)
                .map(value -> span > 0 ? 2 * (value - all.getMin()) / span - 1 : 0)
                .toArray();
    }

    /**
     * The size of a term at each point. A term is smooth in y, so it is divided by each point's σ as the model's own directions are. Were it not, a σ
     * that was worked out from y would let the two together rebuild the noise. It is also multiplied by the trend of σ with the curve, so that a curve
     * over several decades is tested in all of them.
     */
    private static double[] weights(Inspection seen) {
        double[] sigma = seen.sigma;
        if (sigma == null || !Arrays.stream(sigma).allMatch(one -> one > 0 && Double.isFinite(one)))
            return Doubles.constant(seen.sets.length, 1);
        double[] rest = withinSets(Arrays.stream(sigma).map(StrictMath::log).toArray(), seen);
        double[] level = withinSets(seen.logLevels, seen);
        double length = Doubles.dot(level, level);
        if (length > 1e-9) Doubles.addMultiple(rest, -Doubles.dot(rest, level) / length, level);
        return Arrays.stream(rest).map(log -> StrictMath.exp(-log)).toArray();
    }

    /** Values less the mean of their set. */
    private static double[] withinSets(double[] values, Inspection seen) {
        double[] sums = new double[seen.setCount()];
        int[] counts = new int[sums.length];
        for (int i = 0; i < values.length; i++) {
            sums[seen.sets[i]] += values[i];
            counts[seen.sets[i]]++;
        }
        double[] centred = new double[values.length];
        Arrays.setAll(centred, i -> values[i] - sums[seen.sets[i]] / counts[seen.sets[i]]);
        return centred;
    }

    /** On one set, or on all if that is −1. */
    private static double[] term(double[] places, int degree, int set, int[] sets, double[] weights) {
        double[] term = new double[places.length];
        for (int i = 0; i < term.length; i++) {
            double before = places[i];
            double value = set < 0 || sets[i] == set ? weights[i] : 0;
            before *= value;
            for (int k = 0; k < degree; k++) {
                double next = 2 * places[i] * value - before;
                before = value;
                value = next;
            }
            term[i] = value;
        }
        return term;
    }

    /** The P-value, averaged over what the noise may be. */
    private static double allowing(NoisePosterior posterior, int added) {
        return posterior.mean(scenario -> {
            double[] explained = scenario.explained();
            double gain = 0;
            for (int k = explained.length - 1 - added; k < explained.length - 1; k++)
                gain += explained[k] * explained[k];
            return Distributions.ratioTail(
                    gain / added / (scenario.sumOfSquares() / posterior.dof), added, posterior.dof);
        });
    }
}
