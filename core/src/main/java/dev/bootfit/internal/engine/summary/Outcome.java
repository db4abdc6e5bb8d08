package dev.bootfit.internal.engine.summary;

import java.util.Locale;

/** How the fit of one data set ended. */
public enum Outcome {
    CONVERGED(true, "converged"),
    /** Converged on an equivalent solution, with a sign or labels switched, and was mapped back. */
    SWITCHED(true, "switched signs or labels"),
    /** A line that lies beyond vertical, seen from the fitted one. */
    THROUGH_VERTICAL(true, "passed through vertical"),
    SINGULAR(false, "the data set does not fix every parameter"),
    RUNAWAY(false, "a parameter ran off to infinity"),
    NOT_CONVERGED(false, "the fit did not converge"),
    UNDEFINED(false, "the model or estimator is undefined there"),
    VERTICAL(false, "the best line is vertical"),
    /** At a minimum that has no covariance, as where two interchangeable parameters meet. */
    DEGENERATE(false, "the minimum is degenerate"),
    /** Left by the lanes for the careful solver. */
    STALLED(false, "stalled"),
    /** The data set is one that a user would be told to correct. */
    REFUSED(false, "the data were refused"),
    THREW(false, "your code threw an exception");

    private static final Outcome[] ALL = values();

    public final boolean usable;
    public final String description;

    Outcome(boolean usable, String description) {
        this.usable = usable;
        this.description = description;
    }

    @SuppressWarnings("EnumOrdinal") // Checkpoints hold these codes, so new outcomes go at the end.
    public byte code() {
        return (byte) ordinal();
    }

    public static Outcome of(byte code) {
        return ALL[code];
    }

    /** As results name it, such as {@code not-converged}. */
    public String status() {
        return (usable ? CONVERGED : this).name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
