package dev.bootfit.internal.limits.profile;

/** Confidence limits that were calculated, and so have no Monte Carlo error. They are NaN if withheld, and infinite if open. */
public record Limits(double lower, double upper, String note) {
    public static Limits withheld(String note) {
        return new Limits(Double.NaN, Double.NaN, note);
    }
}
