package dev.bootfit.cli.output;

import java.io.IOException;
import java.io.Writer;

/** The table of a result that goes into a spreadsheet or a paper. */
public interface Sheet {
    void csv(Writer out) throws IOException;

    Latex latex(Rounding rounding);
}
