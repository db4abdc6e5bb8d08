package dev.bootfit.data;

/** Input that cannot be used. The message names the cause and, where there is one, the cure. */
public class InputException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    /** An exception with a message fit to show to a user. */
    public InputException(String message) {
        super(message);
    }
}
