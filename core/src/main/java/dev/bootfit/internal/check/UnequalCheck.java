package dev.bootfit.internal.check;

import dev.bootfit.internal.noise.LagSums;
import dev.bootfit.internal.noise.Minimum;
import dev.bootfit.internal.noise.NoisePosterior;
import dev.bootfit.internal.noise.NoiseTerm;
import dev.bootfit.internal.random.Distributions;
import dev.bootfit.internal.residual.Influence;
import dev.bootfit.internal.residual.Linearised;
import dev.bootfit.internal.residual.SetScatter;
import dev.bootfit.internal.residual.Student;
import dev.bootfit.internal.support.Doubles;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Whether the spread of the residuals changes with the fitted value, along x, or between sets. The first two are tests of the restricted
 * likelihood ratio for a σ that is a power of something. Each alternative has a share of the chance of a false alarm.
 */
final class UnequalCheck {
    static final String NAME = "unequal";
    private static final double ALARM = 0.026, ALARM_IF_LEVEL = 0.01;

    /** Noise that grows with the value is by far the commonest. */
    private static final double RISING = 0.74, FALLING = 0.14, ALONG_X = 0.12, BETWEEN_SETS = 0.4, ALONG_OTHERS = 1;

    /** A high power makes much of one point at an end, so it is allowed only where the check fails beyond doubt. */
    private static final double MOST_POWER = 2.5, MOST_POWER_IN_DOUBT = 0.9, BEYOND_DOUBT = 0.002;

    final Finding finding;

    /** The logarithm of what σ is a power of, if it failed so. */
    double @Nullable [] failedOn;

    private final Inspection seen;
    private final Linearised tested;

    /* The alternative with the most evidence so far. */
    private double least = Double.POSITIVE_INFINITY;
    private double shares;
    private double power;
    private double @Nullable [] covariate;
    private boolean ofLevel;

    UnequalCheck(Inspection seen, Linearised tested) {
        this.seen = seen;
        this.tested = tested;
        boolean byLevel = seen.levelVaries() && !seen.estimates(NoiseTerm.POWER);
        if (byLevel) test(seen.logLevels, RISING, FALLING, true);
        double length = Doubles.dot(seen.places, seen.places);
        double overlap = Doubles.dot(seen.places, seen.logLevels);
        boolean likeLevel =
                seen.levelVaries() && overlap * overlap > 0.7 * length * Doubles.dot(seen.logLevels, seen.logLevels);
        if (length > 0 && !likeLevel) test(seen.places, ALONG_X / 2, ALONG_X / 2, false);
        for (double[] other : seen.otherPlaces) {
            double share = ALONG_OTHERS / 4 / seen.otherPlaces.size();
            test(other, share, share, false);
            test(Doubles.centred(Arrays.stream(other).map(Math::abs).toArray()), share, share, false);
        }
        if (seen.setCount() > 1 && !seen.estimates(NoiseTerm.PER_SET))
            offer(new SetScatter(tested, seen.sets).pValue() / BETWEEN_SETS, BETWEEN_SETS, null, false, 0);
        finding = conclude(Math.min(1, least * shares), byLevel || seen.setCount() > 1 ? ALARM : ALARM_IF_LEVEL);
    }

    private void test(double[] z, double rising, double falling, boolean level) {
        if (!(Doubles.dot(z, z) > 1e-9)) return;
        double[][] columns = tested.columns();
        Minimum best = NoisePosterior.bestPower(columns, z, null, 0);
        double root = Math.copySign(
                Math.sqrt(Math.max(0, tested.dof * StrictMath.log(tested.sumOfSquares) - best.value())), best.place());
        double tail = Distributions.normalCdf(-root);
        offer(
                Math.min(tail / rising, Distributions.normalCdf(root) / falling),
                rising + falling,
                z,
                level,
                best.place());
    }

    private void offer(double weighted, double share, double @Nullable [] z, boolean level, double q) {
        shares += share;
        if (!(weighted < least)) return;
        least = weighted;
        covariate = z;
        ofLevel = level;
        power = q;
    }

    private Finding conclude(double p, double alarm) {
        if (shares == 0)
            return Finding.notMade(
                    NAME, "there is nothing for the spread to change with, beyond what the fit allows for");
        double[] z = covariate;
        boolean counts = looksLikeCounts();
        if (p >= alarm)
            return counts
                    ? Finding.failed(
                            NAME,
                            p,
                            () -> "y look like counts, whose spread grows with their value",
                            "refit with --estimator poisson",
                            this::asCounts)
                    : Finding.passed(NAME, p, () -> "the spread of the residuals shows no clear change");
        if (z == null) {
            SetScatter scatter = new SetScatter(seen.model, seen.sets);
            int[] ends = Doubles.extremes(scatter.variances);
            return Finding.failed(
                    NAME,
                    p,
                    () -> "set " + (ends[1] + 1) + " scatters "
                            + Finding.figure(Math.sqrt(scatter.variances[ends[1]] / scatter.variances[ends[0]]))
                            + " times as much as set " + (ends[0] + 1),
                    "refit with " + seen.optionWith(NoiseTerm.PER_SET),
                    (influence, level) -> {
                        double[] own = scatter.varianceAndDof(influence);
                        return Reach.even(Student.factor(level, own[1]) * Math.sqrt(own[0]));
                    });
        }
        failedOn = z;
        int[] ends = Doubles.extremes(z);
        double range = StrictMath.exp(Math.abs(power) * (z[ends[1]] - z[ends[0]]));
        Allowance allowance = new Allowance(
                seen,
                seen.model.columns(),
                z,
                null,
                new NoisePosterior.Prior(
                        p < BEYOND_DOUBT ? MOST_POWER : MOST_POWER_IN_DOUBT, NoisePosterior.Prior.OPEN.doubt()));
        String change = ofLevel
                ? (power > 0 ? "grows" : "falls") + " with the fitted value"
                : seen.otherPlaces.isEmpty() ? "changes along x" : "changes with a predictor";
        return Finding.failed(
                NAME,
                p,
                () -> "the spread of the residuals " + change + ", by a factor of about " + Finding.figure(range),
                cure(counts),
                (influence, level) -> Reach.even(
                        Math.max(allowance.halfWidth(influence, level), seen.sandwichHalfWidth(influence, level))));
    }

    private String cure(boolean counts) {
        if (counts) return "refit with --estimator poisson";
        if (seen.fitted.method.name.equals("deming") && ofLevel && power > 0)
            return "refit with --estimator weighted-deming";
        if (!ofLevel || !List.of("ols", "wls", "gls").contains(seen.fitted.method.name))
            return "give each point its own uncertainty with --sy";
        double[] y = seen.centre.sample.y;
        int[] ends = Doubles.extremes(y);
        return y[ends[0]] <= 0 && y[ends[1]] >= 0
                ? "state the noise with a floor, as in --sy 'sqrt(0.1^2+(0.05*fit)^2)' --scale-errors"
                : "refit with " + seen.optionWith(NoiseTerm.POWER);
    }

    /** Whole numbers with no uncertainties, about as scattered as counts, and no likelier to have equal noise than Poisson's. */
    private boolean looksLikeCounts() {
        if (!seen.fitted.method.name.equals("ols") || !seen.levelVaries()) return false;
        for (double y : seen.centre.sample.y) if (y < 0 || y != Math.rint(y)) return false;
        double dispersion =
                tested.variance() / Arrays.stream(seen.levels).average().orElse(0);
        if (!(dispersion > 0.3 && dispersion < 3)) return false;
        double[] sigma =
                Arrays.stream(seen.logLevels).map(z -> StrictMath.exp(z / 2)).toArray();
        return new LagSums(NoisePosterior.over(tested.columns(), sigma), null).deviance(0)
                < tested.dof * StrictMath.log(tested.sumOfSquares) + 2;
    }

    private Reach asCounts(Influence influence, double level) {
        double variance = influence.outside() + influence.reading() * Math.abs(seen.levels[influence.readingPoint()]);
        for (int i = 0; i < seen.levels.length; i++)
            variance += influence.weights()[i] * influence.weights()[i] * Math.abs(seen.levels[i]);
        return Reach.even(Distributions.twoSided(level, Double.POSITIVE_INFINITY) * Math.sqrt(variance));
    }
}
