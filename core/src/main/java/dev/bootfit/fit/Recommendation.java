package dev.bootfit.fit;

import java.util.List;

/**
 * The limits to quote for a quantity, and why.
 *
 * @param limits never narrower than those of their basis
 * @param basis where they come from, such as {@code profile} or {@code profile, widened for serial}
 * @param reasons what counts against the usual error bar, the likeliest cause first: the names of {@linkplain Check checks}, or {@code bias}. A failed
 *     check counts only if allowing for it moves a limit by more than a tenth of the half-width
 * @param allowed where the covariance limits would lie once those reasons are allowed for; NaN if that cannot be said
 * @param advice what is wrong and what to do, in words; empty if nothing counts
 */
public record Recommendation(Interval limits, String basis, List<String> reasons, Interval allowed, String advice) {
    /** Copies the reasons. */
    public Recommendation {
        reasons = List.copyOf(reasons);
    }
}
