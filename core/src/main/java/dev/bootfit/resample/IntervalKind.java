package dev.bootfit.resample;

import dev.bootfit.data.InputException;
import dev.bootfit.fit.Fit;
import dev.bootfit.internal.engine.support.Backing;
import dev.bootfit.internal.engine.support.Spelling;
import dev.bootfit.internal.procedure.CalculatedLimits;
import dev.bootfit.internal.procedure.SingleFit;
import dev.bootfit.internal.simulate.interval.BasicInterval;
import dev.bootfit.internal.simulate.interval.BcaInterval;
import dev.bootfit.internal.simulate.interval.DoubleInterval;
import dev.bootfit.internal.simulate.interval.IntervalRule;
import dev.bootfit.internal.simulate.interval.NormalInterval;
import dev.bootfit.internal.simulate.interval.PercentileInterval;
import dev.bootfit.internal.simulate.interval.ShortestInterval;
import dev.bootfit.internal.simulate.interval.StudentizedInterval;
import dev.bootfit.internal.simulate.replicate.Task;
import dev.bootfit.result.Limits;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** The kinds of confidence interval. The manual defines each. */
public enum IntervalKind {
    /** The value ± a multiple of its standard error. */
    COVARIANCE,
    /** Where Δχ², with the other parameters refitted, reaches its asymptotic threshold. */
    PROFILE,
    /** Quantiles of the replicates. */
    PERCENTILE(new PercentileInterval()),
    /** Those quantiles, reflected in the estimate. */
    BASIC(new BasicInterval()),
    /** The estimate less the bias, ± a multiple of the replicates' standard deviation. */
    NORMAL(new NormalInterval()),
    /** Quantiles corrected for bias and acceleration. */
    BCA(new BcaInterval()),
    /** From the quantiles of (replicate − estimate)/its own standard error. */
    STUDENTIZED(new StudentizedInterval()),
    /** The narrowest range that holds the stated share of the replicates. */
    SHORTEST(new ShortestInterval()),
    /** The profile, cut at a simulated quantile of Δχ². */
    CALIBRATED_PROFILE,
    /** Percentile limits at levels calibrated by a second level of replicates. */
    DOUBLE(new DoubleInterval()),
    /** The limits to quote, chosen by the checks of the residuals. */
    RECOMMENDED,
    /** The value ± Student's multiple of an error that holds for unequal noise, and for clusters if the resampling has them. */
    SANDWICH,
    /** For the estimators of ranks, the limits that the ranks themselves give. */
    RANK,

    /** The value ± a multiple of the standard error that your own formula gives. */
    OWN,
    /** The values that a likelihood-ratio test, simulated at each value, does not reject. */
    FELDMAN_COUSINS;

    static {
        Backing.register(IntervalKind.class, kind -> kind.rule);
    }

    @SuppressWarnings("ImmutableEnumChecker") // Rules hold no state.
    private final IntervalRule rule;

    IntervalKind(IntervalRule rule) {
        this.rule = rule;
    }

    /** A kind that the fit gives, and replicates alone cannot. */
    IntervalKind() {
        rule = (tails, evidence, quantity, error) -> {
            throw new InputException(this + " limits need a fitted model; for a statistic use bca or another kind");
        };
    }

    /** A kind by its name in reports. */
    public static IntervalKind named(String name) {
        for (IntervalKind kind : values()) if (kind.toString().equals(name)) return kind;
        throw new InputException("there is no interval '" + name + "'; "
                + Spelling.hint(
                        name,
                        Arrays.stream(values()).map(IntervalKind::toString).toList()));
    }

    /** Whether it needs replicates. */
    public boolean isSimulated() {
        return !List.of(COVARIANCE, PROFILE, RECOMMENDED, SANDWICH, RANK, OWN).contains(this);
    }

    /**
     * A fit's limits of this kind, with their notes as values. The kind must need no replicates.
     *
     * @param clusters a label for each point, where points of one label may be correlated; or else empty
     */
    public Limits limits(Fit fit, String name, double level, List<?> clusters) {
        CalculatedLimits limits = new CalculatedLimits(SingleFit.of(fit), name, level, clusters);
        return switch (this) {
            case COVARIANCE -> limits.covariance();
            case PROFILE -> limits.profile();
            case RECOMMENDED -> limits.recommended().limits();
            case SANDWICH -> limits.sandwich();
            case RANK -> limits.rank();
            case OWN -> limits.own();
            default -> throw new InputException(this + " limits need replicates; take them from a simulation");
        };
    }

    /** Its name in reports, such as {@code calibrated-profile}. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    IntervalRule rule() {
        return rule;
    }

    boolean restsOn(Task task) {
        return switch (task) {
            case PIVOTS -> this == STUDENTIZED;
            case FEW_PIVOTS -> this == RECOMMENDED;
            case DELTAS -> this == CALIBRATED_PROFILE;
            case LEVELS -> this == DOUBLE;
            case VALUES, LOSS, JACKKNIFE -> false;
        };
    }
}
