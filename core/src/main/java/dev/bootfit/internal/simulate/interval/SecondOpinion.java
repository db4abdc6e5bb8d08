package dev.bootfit.internal.simulate.interval;

import dev.bootfit.internal.engine.random.Distributions;
import dev.bootfit.internal.engine.summary.Quantiles;
import dev.bootfit.internal.engine.summary.Ranks;
import dev.bootfit.internal.limits.check.Assessment;
import dev.bootfit.internal.simulate.replicate.Evidence;
import dev.bootfit.internal.simulate.replicate.Task;
import dev.bootfit.internal.simulate.scheme.Scheme;
import dev.bootfit.internal.solve.refit.SolvedProblem;
import dev.bootfit.result.Limits;
import java.util.Optional;

/**
 * What the replicates about one fitted data set say of a quantity's limits. A fit and each repetition of a study take it alike.
 *
 * @param error the quantity's analytic standard error
 * @param factor the multiple of that at which the analytic limits lie
 */
public record SecondOpinion(
        SolvedProblem fitted, Evidence evidence, int quantity, double level, double error, double factor) {
    /** Whether a scheme can show more than bias, since it does not draw the very noise that the fit assumes. */
    public static boolean drawsOtherNoise(SolvedProblem fitted, Scheme scheme) {
        return !isParametric(scheme)
                || scheme.noise().phi() != 0
                || (fitted.method.noiseIsStated() && !fitted.method.absolute);
    }

    public static boolean isParametric(Scheme scheme) {
        return scheme.name().equals("parametric");
    }

    /** The analytic limits against the simulated ones that are their like. */
    public Discrepancy discrepancy() {
        double half = factor * error;
        // Only the parametric scheme allows for the uncertainty of an estimated σ, so only it is held to Student's t.
        boolean carriesSigma =
                isParametric(evidence.scheme) && (fitted.noiseIsEstimated() || fitted.method.estimatesNoise());
        if (evidence.scheme.isJackknife())
            half = Distributions.twoSided(
                            level,
                            evidence.scheme.jackknifeReplicates(fitted.design().measured()) - 1)
                    * error;
        else if (!carriesSigma) half = Distributions.twoSided(level, Double.POSITIVE_INFINITY) * error;
        // An error of ranks or of the jackknife varies much by chance, so each replicate is measured by its own.
        boolean ownErrors = carriesSigma && fitted.method.errorRule().isPresent() && error > 0;
        return Discrepancy.of(
                estimate(),
                half,
                ownErrors
                        ? limits(new StudentizedInterval(), evidence.withFewPivots())
                        : limits(new PercentileInterval(), evidence));
    }

    private Limits limits(IntervalRule rule, Evidence from) {
        return Intervals.of(rule, new Tails(level, true), from, quantity, () -> error);
    }

    /** How far the median of parametric replicates lies from the estimate that they were drawn about; 0 unless that is clearly enough to matter. */
    public double bias() {
        return biasOver(Assessment.TOLERANCE);
    }

    /** The same, where it is clearly over this share of the half-width. */
    public double biasOver(double share) {
        if (!isParametric(evidence.scheme) || evidence.failedShare() > 0.05) return 0;
        Ranks values = evidence.ranks(Task.VALUES, quantity);
        double bias = Quantiles.at(values, 0.5) - estimate();
        double half = factor * error;
        return half > 0 && Double.isFinite(bias) && Math.abs(bias) - 2 * Quantiles.error(values, 0.5) > share * half
                ? bias
                : 0;
    }

    /** Limits moved against the bias, if there is any. Those that are open at one end already say more than a shift can. */
    public Optional<Limits> unbiased(Limits own) {
        double bias = Double.isFinite(own.upper() - own.lower()) ? bias() : 0;
        if (bias == 0) return Optional.empty();
        Ranks values = evidence.ranks(Task.VALUES, quantity);
        // No limit is moved beyond every replicate, where the quantity may not exist.
        return Optional.of(new Limits(
                Math.max(Quantiles.at(values, 0), own.lower() - bias),
                Math.min(Quantiles.at(values, 1), own.upper() - bias)));
    }

    /** Whether replicates with other noise find the analytic limits too narrow. */
    public boolean findsTooNarrow() {
        return drawsOtherNoise(fitted, evidence.scheme) && discrepancy().isWidening();
    }

    /** The wider of each limit, within any bounds. A limit that is withheld widens nothing. */
    public Limits hull(Limits own, Limits other) {
        int j = fitted.quantities.parameter(quantity);
        Limits low = other.lower() < own.lower() ? other : own;
        Limits high = other.upper() > own.upper() ? other : own;
        return new Limits(
                j < 0 ? low.lower() : fitted.curve().clip(j, low.lower()),
                j < 0 ? high.upper() : fitted.curve().clip(j, high.upper()),
                low.lowerMcse(),
                high.upperMcse(),
                own.notes());
    }

    private double estimate() {
        return evidence.centre.estimates[quantity];
    }
}
