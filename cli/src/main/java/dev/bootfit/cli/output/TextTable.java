package dev.bootfit.cli.output;

import dev.bootfit.cli.terminal.Inert;
import java.util.ArrayList;
import java.util.List;

/** Rows of text in aligned columns. */
public final class TextTable {
    private final List<List<String>> rows = new ArrayList<>();

    public TextTable add(String... cells) {
        return add(List.of(cells));
    }

    public TextTable add(List<String> cells) {
        rows.add(cells.stream().map(Inert::line).toList());
        return this;
    }

    @Override
    public String toString() {
        int[] widths = new int[rows.stream().mapToInt(List::size).max().orElse(0)];
        for (List<String> row : rows)
            for (int k = 0; k < row.size(); k++)
                widths[k] = Math.max(widths[k], row.get(k).length());
        StringBuilder text = new StringBuilder();
        for (List<String> row : rows) {
            StringBuilder line = new StringBuilder();
            for (int k = 0; k < row.size(); k++)
                line.append(row.get(k)).append(" ".repeat(widths[k] - row.get(k).length() + 3));
            text.append(line.toString().stripTrailing()).append('\n');
        }
        return text.toString();
    }

    List<List<String>> rows() {
        return rows;
    }
}
