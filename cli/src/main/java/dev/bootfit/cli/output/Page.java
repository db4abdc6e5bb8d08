package dev.bootfit.cli.output;

import dev.bootfit.cli.drawing.Plot;
import dev.bootfit.cli.drawing.View;
import java.util.List;
import java.util.function.Supplier;

/**
 * What a {@link Result} describes itself to, once for every format. The text and the report are pages that show what suits them. This class shows
 * nothing, and keeps what the other files are made from.
 */
public class Page {
    public final Rounding rounding;
    public final View axes;
    private Supplier<Sheet> sheet = () -> new Rows(Double.NaN, List.of());
    private Supplier<List<Plot>> figure = List::of;
    private Supplier<List<String>> tally = List::of;

    public Page(Rounding rounding, View axes) {
        this.rounding = rounding;
        this.axes = axes;
    }

    /** Whether there is room for every detail, and for plots. */
    public boolean isFull() {
        return false;
    }

    /** Whether it shows its tables, so that a long one is worth making. */
    public boolean showsTables() {
        return isFull();
    }

    public Page heading(String text) {
        return this;
    }

    /** A table of labels and what they stand for. */
    public Page facts(TextTable table) {
        return table(table);
    }

    /** A table whose first row is its header. */
    public Page table(TextTable table) {
        return this;
    }

    /** The same, where columns may be moved below one another if they do not fit. */
    public Page foldingTable(TextTable table) {
        return table(table);
    }

    public Page sentences(List<String> texts) {
        return this;
    }

    /** Parts what has come from whatever follows. */
    public Page gap() {
        return this;
    }

    public Page plots(String heading, Supplier<List<Plot>> some) {
        return this;
    }

    /** Gives the table for CSV and LaTeX, the plots of the main figure, and the few lines of {@code --quiet}. They are made only if they are asked for. */
    public final void essentials(Supplier<Sheet> table, Supplier<List<Plot>> plots, Supplier<List<String>> counts) {
        sheet = table;
        figure = plots;
        tally = counts;
    }

    public final Sheet sheet() {
        return sheet.get();
    }

    public final List<Plot> figure() {
        return figure.get();
    }

    public final List<String> tally() {
        return tally.get();
    }
}
