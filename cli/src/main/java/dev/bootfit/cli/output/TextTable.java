package dev.bootfit.cli.output;

import dev.bootfit.cli.terminal.Inert;
import dev.bootfit.cli.terminal.Wrap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;

/** Rows of text in aligned columns. */
public final class TextTable {
    private static final int GAP = 3, NARROW_GAP = 2;

    private final List<List<String>> rows = new ArrayList<>();
    private final BitSet whole = new BitSet();

    public TextTable add(String... cells) {
        return add(List.of(cells));
    }

    /** A label and a line that is never broken, since it holds a path or a formula. */
    public TextTable addWhole(String label, String line) {
        whole.set(rows.size());
        return add(label, line);
    }

    public TextTable add(List<String> cells) {
        rows.add(cells.stream().map(Inert::line).toList());
        return this;
    }

    @Override
    public String toString() {
        int[] widths = widths();
        int gap = gap(widths);
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < rows.size(); i++) {
            List<String> row = rows.get(i);
            StringBuilder line = new StringBuilder();
            for (int k = 0; k < row.size() - 1; k++)
                line.append(row.get(k)).append(" ".repeat(widths[k] - row.get(k).length() + gap));
            String last = row.isEmpty() ? "" : row.get(row.size() - 1);
            // Only a sentence, alone or after its label, is broken; a row of figures is better left long.
            line.append(widths.length > 2 || whole.get(i) ? last : Wrap.of(last, line.length(), line.length() + 2));
            text.append(line.toString().stripTrailing()).append('\n');
        }
        return text.toString();
    }

    /** The text, in which the columns that the terminal has no room for follow in further tables, each with the first column again. */
    public String folded() {
        int[] widths = widths();
        int fitting = widths.length;
        while (fitting > 3 && width(Arrays.copyOf(widths, fitting), NARROW_GAP) > Wrap.WIDTH) fitting--;
        if (fitting == widths.length) return toString();
        TextTable first = new TextTable();
        TextTable rest = new TextTable();
        for (List<String> row : rows) {
            int cut = Math.min(fitting, row.size());
            first.add(row.subList(0, cut));
            rest.add(
                    Stream.concat(Stream.of(row.get(0)), row.stream().skip(cut)).toList());
        }
        return first + "\n" + rest.folded();
    }

    private int[] widths() {
        int[] widths = new int[rows.stream().mapToInt(List::size).max().orElse(0)];
        for (List<String> row : rows)
            for (int k = 0; k < row.size(); k++)
                widths[k] = Math.max(widths[k], row.get(k).length());
        return widths;
    }

    /** Columns move closer if that makes them fit. */
    private static int gap(int[] widths) {
        return widths.length > 2 && width(widths, GAP) > Wrap.WIDTH && width(widths, NARROW_GAP) <= Wrap.WIDTH
                ? NARROW_GAP
                : GAP;
    }

    private static int width(int[] widths, int gap) {
        return Arrays.stream(widths).sum() + gap * (widths.length - 1);
    }

    List<List<String>> rows() {
        return rows;
    }
}
