package dev.bootfit.cli.output;

import java.util.List;

/** What a command found, in each form that it can be given. */
public interface Result {
    String text(Rounding rounding);

    void json(Json into);

    void report(Report into);

    List<String> warnings();

    /** Why the result cannot be trusted; empty if it can. */
    default String failure() {
        return "";
    }
}
