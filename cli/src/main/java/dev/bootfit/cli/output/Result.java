package dev.bootfit.cli.output;

import dev.bootfit.cli.drawing.LogAxes;
import dev.bootfit.cli.drawing.Plot;
import dev.bootfit.result.Note;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.function.Consumer;

/** What a command found, in each form that it can be given. */
public interface Result {
    /** Gives the text, in one piece or several. Warnings and failures are whole only once the text or the JSON has been written. */
    void text(Rounding rounding, Consumer<String> out);

    void json(Json into);

    void report(Report into);

    /** Whole only once the text or the JSON has been written. */
    void csv(Writer out) throws IOException;

    Latex latex(Rounding rounding);

    /** The plots of the main figure. */
    List<Plot> plots(LogAxes axes);

    List<Note> warnings();

    /** Those that the text and the report do not tell themselves. */
    default List<Note> warningsBeyondText() {
        return warnings();
    }

    /** Why the result cannot be trusted; empty if it can. */
    default String failure() {
        return "";
    }
}
