package dev.bootfit.internal.limits.check;

import dev.bootfit.internal.engine.random.Distributions;
import dev.bootfit.internal.engine.support.Doubles;
import dev.bootfit.internal.limits.residual.Linearised;
import dev.bootfit.internal.limits.weighing.Weighing;
import dev.bootfit.internal.model.noise.Correlation;
import dev.bootfit.internal.model.noise.NoiseKind;
import dev.bootfit.internal.model.noise.NoiseTerm;
import dev.bootfit.internal.model.noise.Series;
import dev.bootfit.internal.model.noise.Spread;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** The kinds of noise that a data set could have, and that its fit does not allow for already. */
final class Suspects {
    /** Beyond so many points each model takes long, and only a kind of noise that shows plainly could gain weight. So the kinds are first screened. */
    private static final int LARGE = 2000;

    /** In standard deviations: a kind needs about so much evidence to make up for its odds. */
    private static final double PLAINLY = 3;

    /** With more places than this share of the points, the few ties are chance and no replicates. */
    private static final double MOSTLY_REPLICATES = 0.75;

    private Suspects() {}

    /** With clusters, any likeness of the rows is taken to be theirs. */
    static Weighing weigh(Inspection seen, Linearised residuals, List<Finding> findings, boolean hasClusters) {
        Predicate<String> clears = check -> residuals.size > LARGE
                && findings.stream().anyMatch(found -> found.name.equals(check) && found.hasPassed());
        List<NoiseKind<Correlation>> correlations = new ArrayList<>(List.of(Correlation.none(seen.file)));
        boolean misfits = findings.stream().anyMatch(found -> found.name.equals(ShapeCheck.NAME) && !found.hasPassed());
        if (!hasClusters) addCorrelations(seen, residuals, clears.test(SerialCheck.NAME), misfits, correlations);
        return new Weighing(residuals.columns(), spreads(seen, clears.test(UnequalCheck.NAME)), correlations);
    }

    /** Whether the sums of runs of 16, 256 and more residuals scatter too much. A slow drift can be far too faint to show between neighbours. */
    private static boolean driftsSlowly(Linearised model, Series order) {
        double[] sums = order.arrange(model.residuals);
        for (long length = 16; sums.length >= 16 * 4; length *= 16) {
            double[] longer = new double[sums.length / 16];
            for (int i = 0; i < 16 * longer.length; i++) longer[i / 16] += sums[i];
            sums = longer;
            double squares = Doubles.dot(sums, sums) / ((double) length * model.variance());
            if (Distributions.chiSquareTail(squares, Math.max(1, sums.length - model.directions.size()))
                    < Distributions.normalCdf(-PLAINLY)) return true;
        }
        return false;
    }

    /** A wrong shape would pass for 1/f noise or a random walk, or for an error that replicates share. It has an allowance of its own, so only the two kinds of drift are weighed beside it. */
    private static void addCorrelations(
            Inspection seen,
            Linearised residuals,
            boolean neighboursClear,
            boolean misfits,
            List<NoiseKind<Correlation>> kinds) {
        List<Order> orders = Order.unallowed(seen);
        double shares = orders.stream().mapToDouble(Order::share).sum();
        for (Order order : orders)
            if (!neighboursClear || driftsSlowly(residuals, order.series()))
                Correlation.along(order.series(), order.share() / shares).stream()
                        .limit(misfits ? 2 : Long.MAX_VALUE)
                        .forEach(kinds::add);
        if (misfits
                || neighboursClear
                || seen.fittedX
                || seen.fitted.design().noise.correlates()
                || seen.estimates(NoiseTerm.SCATTER)) return;
        // A curve that can pass through the mean at every x leaves no sign of what the rows there share.
        seen.alongX
                .byPlace(seen.axis)
                .filter(runs -> runs.count() > residuals.directions.size()
                        && runs.count() <= MOSTLY_REPLICATES * residuals.size)
                .map(Correlation::shared)
                .ifPresent(kinds::add);
    }

    private static List<NoiseKind<Spread>> spreads(Inspection seen, boolean trendsClear) {
        boolean sizeIsFree = seen.fitted.rescaled || !seen.fitted.method.hasCriterion();
        List<NoiseKind<Spread>> kinds = new ArrayList<>(List.of(Spread.asAssumed(sizeIsFree)));
        boolean scatters = seen.estimates(NoiseTerm.SCATTER);
        if (!sizeIsFree && !scatters) kinds.add(Spread.factor());
        if (seen.sigma != null && !scatters) kinds.add(Spread.flatter(seen.sigma));
        if (trendsClear) return kinds;
        if (seen.levelVaries() && !seen.estimates(NoiseTerm.POWER)) {
            kinds.add(Spread.growing(shown(seen, seen.logLevels)));
            kinds.add(Spread.falling(shown(seen, seen.logLevels)));
        }
        if (seen.looksLikeCounts()) kinds.add(Spread.ofCounts(shown(seen, seen.logLevels)));
        List<double[]> predictors = seen.otherPlaces.isEmpty() ? List.of(seen.places) : seen.otherPlaces;
        for (double[] places : predictors.subList(0, Math.min(predictors.size(), UnequalCheck.MOST_TESTED)))
            if (Doubles.norm(places) > 0) kinds.add(Spread.along(shown(seen, places), predictors.size()));
        if (seen.otherPlaces.isEmpty() && !seen.fittedX)
            slopes(seen).map(all -> shown(seen, all)).map(Spread::withSlope).ifPresent(kinds::add);
        return kinds;
    }

    /** A point that the curve must pass through has no residual, so a change in the spread is not carried beyond the other points to it. */
    private static double[] shown(Inspection seen, double[] covariate) {
        double least = Double.POSITIVE_INFINITY, most = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < covariate.length; i++) {
            if (!seen.model.isFree(i)) continue;
            least = Math.min(least, covariate[i]);
            most = Math.max(most, covariate[i]);
        }
        double[] within = new double[covariate.length];
        for (int i = 0; i < within.length; i++) within[i] = Math.max(least, Math.min(most, covariate[i]));
        return within;
    }

    /** Those of the curve towards the next x, in units of any stated uncertainty, and with a mean square of 1. Empty if they are all alike. */
    private static Optional<double[]> slopes(Inspection seen) {
        double[] slopes = new double[seen.levels.length];
        double slope = 0;
        for (int place = slopes.length - 1; place > 0; place--) {
            int row = seen.alongX.row(place), before = seen.alongX.row(place - 1);
            if (seen.alongX.linked[place] && seen.axis[row] != seen.axis[before])
                slope = Math.abs((seen.levels[row] - seen.levels[before]) / (seen.axis[row] - seen.axis[before]));
            slopes[row] = (slopes[row] == 0 ? slope : (slopes[row] + slope) / 2);
            slopes[before] = slope;
        }
        for (int i = 0; seen.sigma != null && i < slopes.length; i++) slopes[i] /= seen.sigma[i];
        double size = Doubles.norm(slopes) / Math.sqrt(slopes.length);
        double[] scaled = Arrays.stream(slopes).map(one -> one / size).toArray();
        return Arrays.stream(scaled).anyMatch(one -> one > 1.5) ? Optional.of(scaled) : Optional.empty();
    }
}
