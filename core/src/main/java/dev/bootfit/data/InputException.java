package dev.bootfit.data;

import dev.bootfit.internal.engine.support.Spelling;
import dev.bootfit.result.Note;
import java.util.Collection;

/** Input that cannot be used. The message names the cause and, where there is one, the cure. */
public class InputException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    private final Note note;

    /** An exception with a message fit to show to a user. */
    public InputException(String message) {
        this(Note.of("bad-input", message));
    }

    /** An exception whose message is the text of a note. */
    public InputException(Note note) {
        super(note.text());
        this.note = note;
    }

    /** The message as a note, with any choices that it suggests. */
    public final Note note() {
        return note;
    }

    /** The end of a message about an unknown name: "did you mean ...?" if a known one is near, else a list of them all. */
    public static String hint(String name, Collection<String> known) {
        return Spelling.hint(name, known);
    }
}
