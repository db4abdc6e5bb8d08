package dev.bootfit.fit;

import dev.bootfit.result.Limits;

/**
 * Confidence limits. A limit is infinite if there is none on that side, and NaN if it is withheld; the note says why.
 *
 * @param lowerMcse the Monte Carlo standard error of the lower limit; NaN unless it was simulated
 * @param upperMcse the same for the upper limit
 * @param note what a reader must know about these limits; usually empty
 */
public record Interval(double lower, double upper, double lowerMcse, double upperMcse, String note) {
    /** The same limits, with their notes as text. */
    public static Interval of(Limits limits) {
        return new Interval(limits.lower(), limits.upper(), limits.lowerMcse(), limits.upperMcse(), limits.note());
    }

    /** Whether a value lies within the limits. False if either is withheld. */
    public boolean contains(double value) {
        return lower <= value && value <= upper;
    }
}
