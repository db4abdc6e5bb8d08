package dev.bootfit.cli.reader;

import dev.bootfit.cli.table.Cells;
import dev.bootfit.cli.table.Units;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** Reads the names of the columns, and their units, from the rows above the data. */
final class Headers {
    /** Origin writes names, units and comments, and some instruments a row more. */
    private static final int MOST_ROWS = 4;

    private static final Pattern TITLE = Pattern.compile("(?i)(run|block|scan|set|series|index|data)");

    private final List<Row> data;
    private final int width;
    private final int[] valued;
    private final Delimiter delimiter;
    private final boolean quotedNumbers;
    private final Consumer<String> warn;

    /** {@code valued} are the columns that most rows have values in, and {@code quotedNumbers} is whether the first alone is in quotes. */
    Headers(
            List<Row> data,
            int width,
            int[] valued,
            Delimiter delimiter,
            boolean quotedNumbers,
            Consumer<String> warn) {
        this.quotedNumbers = quotedNumbers;
        this.data = data;
        this.width = width;
        this.valued = valued;
        this.delimiter = delimiter;
        this.warn = warn;
    }

    /** The headers that the user pointed to. A row of units may follow them. */
    List<String> given(Row header, List<Row> below) {
        List<String> names = header.isComment() ? uncommented(header) : header.cells();
        return write(
                names,
                below.stream()
                        .map(row -> row.isComment() ? uncommented(row) : row.cells())
                        .filter(Headers::areUnits)
                        .findFirst()
                        .orElse(List.of()));
    }

    List<String> found(List<Row> above) {
        List<List<String>> rows = last(
                above.stream().filter(row -> !row.isComment()).map(Row::cells).toList());
        if (rows.isEmpty()
                || (above.get(above.size() - 1).isComment()
                        && rows.get(rows.size() - 1).size() < width)) {
            List<List<String>> commented = last(
                    above.stream().filter(Row::isComment).map(this::uncommented).toList());
            while (!commented.isEmpty()
                    && commented.get(commented.size() - 1).stream().allMatch(cell -> cell.matches("[-=_ ]*")))
                commented = commented.subList(0, commented.size() - 1);
            if (!commented.isEmpty() && areNames(commented.get(commented.size() - 1))) rows = commented;
        }
        if (rows.isEmpty()) return write(List.of(), List.of());
        for (int i = rows.size() - 1; i > 0; i--) {
            List<String> before = rows.get(i - 1);
            boolean onlyNotesFollow = rows.subList(i + 1, rows.size()).stream().noneMatch(this::namesEach);
            if (covers(before) && onlyNotesFollow && (before.contains("y") || (width > 1 && areUnits(rows.get(i)))))
                return write(before, rows.get(i));
        }
        for (int i = rows.size() - 1; i > 0 && width > 1; i--) {
            List<String> before = rows.get(i - 1);
            boolean twoHeaders = covers(before)
                    && namesEach(before)
                    && before.stream().noneMatch(cell -> Cells.isValue(cell) || cell.endsWith(":"))
                    && rows.subList(i + 1, rows.size()).stream().noneMatch(this::namesEach);
            if (twoHeaders
                    && rows.get(i).stream()
                            .anyMatch(cell -> cell.length() > 2
                                    && !Cells.isValue(cell)
                                    && Units.isUnit(cell)
                                    && !cell.contains("/"))) return write(before, rows.get(i));
            if (twoHeaders && before.size() == width && namesEach(rows.get(i)))
                warn.accept("two lines could name the columns, and the lower was used; for the one that has '"
                        + before.get(valued[0]) + "' give --header");
        }
        List<String> names = rows.get(rows.size() - 1);
        boolean isNote = rows.size() > 1
                && !namesEach(names)
                && names.size() <= width
                && namesEach(rows.get(rows.size() - 2))
                && rows.get(rows.size() - 2).size() == width;
        return write(isNote ? rows.get(rows.size() - 2) : names, List.of());
    }

    private static List<List<String>> last(List<List<String>> rows) {
        return rows.subList(Math.max(0, rows.size() - MOST_ROWS), rows.size());
    }

    private boolean areNames(List<String> comment) {
        return comment.size() == width
                && !(width == 2
                        && TITLE.matcher(comment.get(0)).matches()
                        && comment.get(1).matches("[A-Z]|[0-9]+"));
    }

    private boolean covers(List<String> row) {
        return row.size() >= width && !row.get(valued[0]).isEmpty();
    }

    /** Whether it gives every column of values a name of its own. */
    private boolean namesEach(List<String> row) {
        return row.size() >= width - 1
                && Arrays.stream(valued)
                                .mapToObj(k -> k < row.size() ? row.get(k) : "(unnamed)")
                                .filter(name -> !name.isEmpty())
                                .distinct()
                                .count()
                        >= valued.length
                                - (row.get(0).isEmpty() && valued.length > 2 && row.size() >= width && !hasRepeats(row)
                                        ? 1
                                        : 0);
    }

    private static boolean hasRepeats(List<String> row) {
        return Set.copyOf(row).size() < row.size();
    }

    private static boolean areUnits(List<String> row) {
        long said = row.stream().filter(cell -> !cell.isEmpty()).count();
        long units = row.stream()
                .filter(cell -> !cell.isEmpty() && Units.isUnit(cell))
                .count();
        return said > 0 && (units == said || 3 * units >= 2 * said);
    }

    /** NumPy parts the names in a comment by spaces, whatever parts the data. */
    private List<String> uncommented(Row row) {
        List<String> cells = new ArrayList<>(row.cells());
        cells.set(0, cells.get(0).replaceFirst("^[#%!/]+\\s*", ""));
        if (cells.size() > width && cells.get(0).isEmpty()) cells.remove(0);
        if (cells.size() == width) return cells;
        String whole = String.join(" ", cells).replaceFirst("(?i)^(columns?|fields?) ?: ?", "");
        return new Row(0, whole.contains(",") ? List.of(whole.split(",", -1)) : Delimiter.words(whole)).cells();
    }

    private List<String> write(List<String> given, List<String> units) {
        List<String> names = given;
        boolean rowNames = names.size() == width - 1 && !names.isEmpty() && hasRowNames();
        if (!rowNames
                && (names.size() < width
                        ? names.size() <= Math.max(1, valued[valued.length - 1] - 1)
                        : names.size() > width && delimiter == Delimiter.SPACE)) {
            if (names.size() > 1)
                warn.accept("the line above the data has " + names.size() + " names for " + width
                        + " columns, so it was not used; put quotes round names with spaces, or give --header");
            names = List.of();
        } else if (names.size() == width - 1) {
            warn.accept("the header has one name too few, so "
                    + (rowNames
                            ? "the first column was taken for row names, as R and pandas write them"
                            : "the last column has none")
                    + "; if that is wrong, add a name");
        }
        List<String> headers = new ArrayList<>(Collections.nCopies(rowNames ? 1 : 0, ""));
        for (int k = 0; headers.size() < Math.max(width, names.size()); k++) {
            String unit = k < units.size() ? units.get(k).replaceAll("^[(\\[]|[)\\]]$|^-+$", "") : "";
            headers.add(
                    k >= names.size()
                            ? ""
                            : names.get(k).replaceAll("\\s+", " ") + (unit.isEmpty() ? "" : " (" + unit + ")"));
        }
        return headers;
    }

    /** R leaves the column of row names without a header. They are distinct words or whole numbers, and by default in quotes. */
    private boolean hasRowNames() {
        // One word above two columns is more likely a title.
        if (width == 2 && !quotedNumbers) return false;
        List<Row> rows = data.stream()
                .filter(row -> !row.isComment() && row.size() == width)
                .toList();
        List<String> firsts = rows.stream().map(row -> row.cell(0)).toList();
        if (hasRepeats(firsts)) return false;
        if (valued[0] > 0) return true;
        boolean usual = delimiter == Delimiter.SPACE || delimiter == Delimiter.TAB || quotedNumbers;
        // pandas prints its index from 0.
        return usual
                && firsts.stream()
                        .allMatch(cell -> cell.matches(delimiter == Delimiter.SPACE ? "0|[1-9][0-9]*" : "[1-9][0-9]*"));
    }
}
