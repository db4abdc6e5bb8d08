package dev.bootfit.formula;

import dev.bootfit.data.InputException;
import dev.bootfit.internal.engine.support.Spelling;
import dev.bootfit.internal.model.syntax.Parser;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;

/**
 * The comparison of a column of labels with a text, as in {@code run == "B"}. A formula takes it as one name, {@code
 * run=="B"}, whose values are 1 in the rows that have that label and 0 in the others.
 */
public record Label(String column, String text) {
    /** The comparison that a name of a formula stands for, if it is one. */
    public static Optional<Label> of(String name) {
        int at = name.indexOf(Parser.LABEL);
        return at > 0 && name.length() > at + Parser.LABEL.length() && name.endsWith("\"")
                ? Optional.of(
                        new Label(name.substring(0, at), name.substring(at + Parser.LABEL.length(), name.length() - 1)))
                : Optional.empty();
    }

    /**
     * Its values for these labels.
     *
     * @throws InputException if no row has the text, which is most likely mistyped
     */
    public double[] values(List<String> labels) {
        if (!labels.contains(text))
            throw new InputException("no row of " + column + " has the label \"" + text + "\"; "
                    + Spelling.hint(text, new LinkedHashSet<>(labels)));
        return labels.stream().mapToDouble(label -> label.equals(text) ? 1 : 0).toArray();
    }
}
