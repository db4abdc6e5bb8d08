package dev.bootfit.internal.solve.search;

import dev.bootfit.internal.solve.careful.Solution;
import dev.bootfit.result.Note;
import java.util.List;
import java.util.stream.Stream;

/**
 * What fitting the user's data found.
 *
 * @param best the solution that is reported
 * @param met the minima that a search met
 * @param notes what the user should know of how it was found
 */
public record Minima(Solution best, List<Solution> met, List<Note> notes) {
    public Minima {
        met = List.copyOf(met);
        notes = List.copyOf(notes);
    }

    public static Minima of(Solution only) {
        return new Minima(only, List.of(), List.of());
    }

    /** The same findings, with the solution taken further. */
    public Minima withBest(Solution other) {
        return new Minima(other, met, notes);
    }

    public Minima withNote(Note note) {
        return new Minima(
                best, met, Stream.concat(notes.stream(), Stream.of(note)).toList());
    }
}
