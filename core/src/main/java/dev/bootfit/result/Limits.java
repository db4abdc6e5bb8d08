package dev.bootfit.result;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Confidence limits, with their notes as values. A limit is infinite if there is none on that side, and NaN if it is withheld; a note says why.
 *
 * @param lowerMcse the Monte Carlo standard error of the lower limit; NaN unless it was simulated
 * @param upperMcse the same for the upper limit
 * @param notes what a reader must know about these limits, each once; usually none
 */
public record Limits(double lower, double upper, double lowerMcse, double upperMcse, List<Note> notes) {
    /** Copies the notes. */
    public Limits {
        notes = notes.size() < 2
                ? List.copyOf(notes)
                : notes.stream().distinct().toList();
    }

    /** Limits that were calculated, and so have no Monte Carlo error. */
    public Limits(double lower, double upper) {
        this(lower, upper, Double.NaN, Double.NaN, List.of());
    }

    /** No limits, for this reason. */
    public static Limits withheld(Note why) {
        return new Limits(Double.NaN, Double.NaN).with(why);
    }

    /** These limits with a further note. */
    public Limits with(Note note) {
        return new Limits(
                lower,
                upper,
                lowerMcse,
                upperMcse,
                Stream.concat(notes.stream(), Stream.of(note)).toList());
    }

    /** Other ends, with the same errors and notes. */
    public Limits at(double otherLower, double otherUpper) {
        return new Limits(otherLower, otherUpper, lowerMcse, upperMcse, notes);
    }

    /** The text of all the notes. */
    public String note() {
        return notes.stream().map(Note::text).collect(Collectors.joining("; "));
    }
}
