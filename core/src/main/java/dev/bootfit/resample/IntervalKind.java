package dev.bootfit.resample;

import dev.bootfit.data.InputException;
import dev.bootfit.internal.support.Spelling;
import java.util.Arrays;
import java.util.Locale;

/** The kinds of confidence interval. The manual defines each. */
public enum IntervalKind {
    /** The value ± a multiple of its standard error. */
    COVARIANCE,
    /** Where Δχ², with the other parameters refitted, reaches its asymptotic threshold. */
    PROFILE,
    /** Quantiles of the replicates. */
    PERCENTILE,
    /** Those quantiles, reflected in the estimate. */
    BASIC,
    /** The estimate less the bias, ± a multiple of the replicates' standard deviation. */
    NORMAL,
    /** Quantiles corrected for bias and acceleration. */
    BCA,
    /** From the quantiles of (replicate − estimate)/its own standard error. */
    STUDENTIZED,
    /** The narrowest range that holds the stated share of the replicates. */
    SHORTEST,
    /** The profile, cut at a simulated quantile of Δχ². */
    CALIBRATED_PROFILE,
    /** Percentile limits at levels calibrated by a second level of replicates. */
    DOUBLE;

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
        return this != COVARIANCE && this != PROFILE;
    }

    /** Its name in reports, such as {@code calibrated-profile}. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
