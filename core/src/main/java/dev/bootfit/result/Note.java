package dev.bootfit.result;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Something that a reader of a result should know. Its code is for programs, and stays the same from release to release. Its text is for people, and
 * may be reworded. The manual lists the codes. Immutable.
 */
public final class Note implements Serializable {
    private static final long serialVersionUID = 1;

    /**
     * A thing that a note names, and that a program may have its own words for.
     *
     * @param kind {@code row} or {@code set}; or for a choice that the note suggests, its name, such as {@code estimator}
     * @param value the number of the row or set, from 0; or what is to be chosen, which may be empty
     * @param words the library's words for it
     */
    public record Term(String kind, String value, String words) implements Serializable {
        /** A row of the data, counted from 0. */
        public static Term row(int index) {
            return new Term("row", Integer.toString(index), "row " + (index + 1));
        }

        /** A set of a joint model, counted from 0. */
        public static Term set(int index) {
            return new Term("set", Integer.toString(index), "set " + (index + 1));
        }
    }

    private final String code;

    /** Plain words are terms of no kind. */
    private final Term[] parts;

    private Note(String code, List<Term> parts) {
        this.code = code;
        this.parts = parts.toArray(new Term[0]);
    }

    /** A note whose text is these parts in turn. Each is a {@link Term}, another note, a list of parts, or anything else as its string. */
    public static Note of(String code, Object... parts) {
        List<Term> terms = new ArrayList<>();
        flatten(Arrays.asList(parts), terms);
        return new Note(code, terms);
    }

    private static void flatten(List<?> parts, List<Term> into) {
        for (Object part : parts) {
            if (part instanceof Term term) into.add(term);
            else if (part instanceof Note note) into.addAll(Arrays.asList(note.parts));
            else if (part instanceof List<?> more) flatten(more, into);
            else into.add(new Term("", "", String.valueOf(part)));
        }
    }

    /** Such as {@code at-bound}. */
    public String code() {
        return code;
    }

    /** Its words. */
    public String text() {
        return Arrays.stream(parts).map(Term::words).collect(Collectors.joining());
    }

    /** The values of the terms of one kind that it names. */
    public List<String> named(String kind) {
        return Arrays.stream(parts)
                .filter(term -> term.kind.equals(kind))
                .map(Term::value)
                .toList();
    }

    /** This note with other words for its terms. */
    public Note worded(Function<Term, String> wording) {
        return new Note(
                code,
                Arrays.stream(parts)
                        .map(term -> term.kind.isEmpty() ? term : new Term(term.kind, term.value, wording.apply(term)))
                        .toList());
    }

    /** This note with words before it, such as the name of the group that it is about. */
    public Note after(String words) {
        return of(code, words, this);
    }

    /** Whether the other has the same code and text. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Note note && code.equals(note.code) && text().equals(note.text());
    }

    @Override
    public int hashCode() {
        return 31 * code.hashCode() + text().hashCode();
    }

    /** Its text. */
    @Override
    public String toString() {
        return text();
    }
}
