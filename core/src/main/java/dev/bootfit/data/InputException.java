package dev.bootfit.data;

import dev.bootfit.internal.engine.support.Spelling;
import java.util.Collection;

/** Input that cannot be used. The message names the cause and, where there is one, the cure. */
public class InputException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    /** An exception with a message fit to show to a user. */
    public InputException(String message) {
        super(message);
    }

    /** The end of a message about an unknown name: "did you mean ...?" if a known one is near, else a list of them all. */
    public static String hint(String name, Collection<String> known) {
        return Spelling.hint(name, known);
    }
}
