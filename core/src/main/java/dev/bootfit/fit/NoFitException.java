package dev.bootfit.fit;

import dev.bootfit.data.InputException;

/** Thrown by a step that needs a converged fit, when there is none. */
public final class NoFitException extends InputException {
    private static final long serialVersionUID = 1;

    /** An exception with a message that says why the fit failed. */
    public NoFitException(String message) {
        super(message);
    }
}
