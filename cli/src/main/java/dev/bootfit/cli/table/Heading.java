package dev.bootfit.cli.table;

import java.util.List;

/**
 * What stands above a column.
 *
 * @param text its name and unit; empty if it has none
 * @param others what further rows of the header call it, as where there is a long name above a short one
 * @param sure false if those may be the words of a title, so that formulas should not know them
 */
public record Heading(String text, List<String> others, boolean sure) {
    public Heading(String text) {
        this(text, List.of(), true);
    }
}
