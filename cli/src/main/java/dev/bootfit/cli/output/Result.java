package dev.bootfit.cli.output;

import dev.bootfit.result.Note;
import java.util.List;

/** What a command found. Its warnings and failures are whole only once it has been described, or written as JSON. */
public interface Result {
    void describe(Page page);

    void json(Json into);

    List<Note> warnings();

    /** Those that the text and the report do not tell themselves. */
    default List<Note> warningsBeyondText() {
        return warnings();
    }

    /** All of them, each with any cure that the text would tell. */
    default List<Note> warningsWithCures() {
        return warnings();
    }

    /** Why the result cannot be trusted; empty if it can. */
    default String failure() {
        return "";
    }
}
