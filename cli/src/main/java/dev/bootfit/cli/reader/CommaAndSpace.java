package dev.bootfit.cli.reader;

import dev.bootfit.cli.table.Cells;
import dev.bootfit.cli.table.ReadOptions;
import dev.bootfit.data.InputException;
import java.io.BufferedReader;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Tells whether a row such as {@code 1,5, 2,5} has four numbers, or two with commas of their own. */
final class CommaAndSpace {
    private static final Pattern INNER_COMMA = Pattern.compile("\\d,\\d");

    private CommaAndSpace() {}

    /** The delimiter of lines in which commas were found to part the cells. A header settles it, or else the user must. */
    static Delimiter choose(String source, List<String> lines, ReadOptions options) {
        String text = String.join("\n", lines);
        if (!text.contains(", ")) return Delimiter.COMMA;
        List<Row> rows = new ArrayList<>();
        Delimiter.COMMA_AND_SPACE
                .rows(new BufferedReader(new StringReader(text)))
                .forEachRemaining(rows::add);
        List<Row> data = rows.stream().filter(Row::isNumeric).toList();
        List<Row> doubtful = data.stream()
                .filter(row -> row.cells().stream().anyMatch(INNER_COMMA.asPredicate()))
                .toList();
        if (doubtful.isEmpty()) return Delimiter.COMMA;
        Row example = doubtful.get(0);
        Character mark = Decimals.chosen(options);
        boolean possible = example.size() > 1
                && data.stream().allMatch(row -> row.size() == example.size())
                && doubtful.stream()
                        .flatMap(row -> row.cells().stream())
                        .filter(INNER_COMMA.asPredicate())
                        .allMatch(cell -> mark == null ? Cells.isValue(cell) : Cells.measured(cell, mark).length > 0);
        if (!possible) return Delimiter.COMMA;
        String line = lines.get(example.line() - 1).strip();
        int names = rows.stream()
                .limit(data.get(0).line() - 1L)
                .filter(row -> row.size() > 0)
                .reduce((a, b) -> b)
                .map(Row::size)
                .orElse(0);
        int pieces = line.replaceFirst("[, ]+$", "").split(",", -1).length;
        if (names == pieces) return Delimiter.COMMA;
        if (names == example.size() || mark != null) return Delimiter.COMMA_AND_SPACE;
        if (options.delimiter != null) return Delimiter.COMMA;
        throw new InputException(
                source + ": '" + line + "' could be " + example.size() + " cells with commas in the numbers, or "
                        + pieces
                        + " cells; for the first give --decimal comma or --decimal point, and for the second --delimiter comma");
    }
}
