package dev.bootfit.cli.output;

import java.io.IOException;
import java.io.Writer;

/** A result whose table has a row for each quantity. */
public interface Tabulated extends Result {
    Rows rows();

    @Override
    default void csv(Writer out) throws IOException {
        rows().csv(out);
    }

    @Override
    default Latex latex(Rounding rounding) {
        return rows().latex(rounding);
    }
}
