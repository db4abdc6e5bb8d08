package dev.bootfit.cli.terminal;

import dev.bootfit.result.Note;
import java.util.Set;

/** Puts the choices that the library's notes suggest as the command line takes them. */
public final class Flags {
    /** The terms that are places in the data. Every other kind is the name of an option. */
    private static final Set<String> PLACES = Set.of("row", "set", "column", "cell", "definition");

    private Flags() {}

    public static Note in(Note note) {
        return note.worded(term ->
                PLACES.contains(term.kind()) ? term.words() : ("--" + term.kind() + " " + term.value()).strip());
    }
}
