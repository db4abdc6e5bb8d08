package dev.bootfit.fit;

/**
 * A parameter or derived quantity as fitted. Immutable and thread-safe.
 *
 * <p>The standard error of a quantity g is √(∇gᵀ·C·∇g), where C is the covariance of the parameters. It is 0 for a
 * fixed parameter, and NaN where the data do not fix the quantity or the estimator has no covariance.
 */
public final class Estimate {
    /** What the fit could make of a quantity. */
    public enum State {
        /** Fixed by the data, with a standard error. */
        FITTED,
        /** Set by the user, with no error. */
        FIXED,
        /** Pressed against a bound, where the standard error says little. */
        AT_BOUND,
        /** Not fixed by the data: the value is one of many, and there is no error. */
        UNDETERMINED
    }

    private final String name;
    private final double value;
    private final double standardError;
    private final double propagatedError;
    private final State state;

    Estimate(String name, double value, double standardError, double propagatedError, State state) {
        this.propagatedError = propagatedError;
        this.name = name;
        this.value = value;
        this.standardError = standardError;
        this.state = state;
    }

    /** Its name. */
    public String name() {
        return name;
    }

    /** Its value. */
    public double value() {
        return value;
    }

    /** Its standard error from the full covariance; NaN if there is none. */
    public double standardError() {
        return standardError;
    }

    /**
     * With errors in x: first-order propagation at the observed points (Moreno's variance), whereas the standard error is
     * taken at the fitted ones (York, ODRPACK). NaN otherwise.
     */
    public double propagatedError() {
        return propagatedError;
    }

    /** What the fit could make of it. */
    public State state() {
        return state;
    }

    @Override
    public String toString() {
        return name + " = " + value + " ± " + standardError;
    }
}
