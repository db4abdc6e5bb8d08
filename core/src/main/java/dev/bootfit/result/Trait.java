package dev.bootfit.result;

/** What sets one kind of fit apart from the others, for a program that presents it. Ask {@code Fit.has}, and not the estimator's name. */
public enum Trait {
    /** Its y are counts, whose variance follows from the curve. */
    COUNTS,
    /** It minimises a deviance, which is not its χ². */
    DEVIANCE,
    /** Its sum of squares is a robust one. */
    ROBUST_LOSS,
    /** Its standard errors come from the jackknife. */
    JACKKNIFE_ERRORS,
    /** Those who use it call χ²/ν the MSWD. */
    MSWD,
    /** It is made for comparing two methods of measurement, which agree on the line y = x. */
    COMPARES_METHODS
}
