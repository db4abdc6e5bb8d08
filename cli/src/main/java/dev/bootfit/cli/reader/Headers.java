package dev.bootfit.cli.reader;

import dev.bootfit.cli.table.Cells;
import dev.bootfit.cli.table.Heading;
import dev.bootfit.cli.table.Times;
import dev.bootfit.cli.table.Units;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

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
    List<Heading> given(Row header, List<Row> below) {
        List<String> names = isComment(header) ? uncommented(header) : header.cells();
        List<String> units = below.stream()
                .map(row -> isComment(row) ? uncommented(row) : row.cells())
                .filter(Headers::areUnits)
                .findFirst()
                .orElse(List.of());
        return write(names, units).stream().map(Heading::new).toList();
    }

    List<Heading> found(List<Row> above) {
        List<List<String>> rows = candidates(above);
        List<String> texts = rows.isEmpty() ? write(List.of(), List.of()) : choose(rows);
        if (!above.isEmpty()) doubtMark(above.get(above.size() - 1));
        List<List<String>> others =
                rows.stream().filter(row -> row.size() == width && isWords(row)).toList();
        return IntStream.range(0, texts.size())
                .mapToObj(k -> new Heading(
                        texts.get(k),
                        others.stream()
                                .filter(row -> !texts.get(k).isEmpty() && k < row.size())
                                .map(row -> row.get(k))
                                .filter(name -> !name.isEmpty() && !name.equals(texts.get(k)))
                                .toList(),
                        delimiter != Delimiter.SPACE))
                .toList();
    }

    private boolean isWords(List<String> row) {
        return covers(row)
                && namesEach(row)
                && row.stream().noneMatch(cell -> Cells.isValue(cell) || cell.endsWith(":"));
    }

    /** The rows that may hold names or units. Comments count only if the other rows do not. */
    private List<List<String>> candidates(List<Row> above) {
        List<List<String>> rows = last(
                above.stream().filter(row -> !isComment(row)).map(Row::cells).toList());
        if (rows.isEmpty()
                || (isComment(above.get(above.size() - 1))
                        && rows.get(rows.size() - 1).size() < width)) {
            List<List<String>> commented = last(above.stream()
                    .filter(this::isComment)
                    .map(this::uncommented)
                    .toList());
            while (!commented.isEmpty()
                    && commented.get(commented.size() - 1).stream().allMatch(cell -> cell.matches("[-=_ ]*")))
                commented = commented.subList(0, commented.size() - 1);
            if (!commented.isEmpty() && areNames(commented.get(commented.size() - 1))) rows = commented;
        }
        return rows;
    }

    private List<String> choose(List<List<String>> rows) {
        for (int i = rows.size() - 1; i > 0; i--) {
            List<String> before = rows.get(i - 1);
            boolean onlyNotesFollow = rows.subList(i + 1, rows.size()).stream().noneMatch(this::namesEach);
            if (covers(before) && onlyNotesFollow && (before.contains("y") || (width > 1 && areUnits(rows.get(i)))))
                return write(before, rows.get(i));
        }
        for (int i = rows.size() - 1; i > 0 && width > 1; i--) {
            List<String> before = rows.get(i - 1);
            boolean twoHeaders =
                    isWords(before) && rows.subList(i + 1, rows.size()).stream().noneMatch(this::namesEach);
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

    /**
     * A lone # heads a column that counts the rows, if the row fits the data with it. Otherwise it only marks a comment, whose names
     * follow.
     */
    private boolean isComment(Row row) {
        if (!row.cell(0).equals("#") || delimiter == Delimiter.SPACE || width < 2 || row.size() < width)
            return row.isComment();
        boolean fits = row.size() == width
                || delimiter == Delimiter.CELLS
                || (width > 2
                        && (row.size() > width + 1
                                || data.stream()
                                        .anyMatch(other -> !other.isComment() && other.fields() >= row.fields())));
        return !fits || !startsWithCount();
    }

    /** Few programs put a comma after the mark of a comment, so it may head a count, with the last column left unfilled. */
    private void doubtMark(Row row) {
        if ((delimiter == Delimiter.COMMA || delimiter == Delimiter.SEMICOLON)
                && row.cell(0).equals("#")
                && width > 2
                && row.size() == width + 1
                && isComment(row)
                && startsWithCount())
            warn.accept("the # on line " + row.line() + " was taken to mark a comment, so column 1 is '" + row.cell(1)
                    + "'; if it heads the numbers of the rows, choose by number, as in --x 2 --y 3");
    }

    private boolean startsWithCount() {
        double[] firsts = data.stream()
                .filter(row -> !row.isComment() && Row.looksLikeNumber(row.cell(0)))
                .mapToDouble(row -> Cells.plain(row.cell(0)))
                .toArray();
        return firsts.length > 1 && Cells.areRowNumbers(firsts);
    }

    private static List<List<String>> last(List<List<String>> rows) {
        return rows.subList(Math.max(0, rows.size() - MOST_ROWS), rows.size());
    }

    private boolean areNames(List<String> comment) {
        return (comment.size() == width || namesUnfilledColumns(comment.size()))
                && !(width == 2
                        && TITLE.matcher(comment.get(0)).matches()
                        && comment.get(1).matches("[A-Z]|[0-9]+"));
    }

    /** Whether so many names fit rows of data that end in empty cells. */
    private boolean namesUnfilledColumns(int names) {
        return names > width
                && delimiter != Delimiter.SPACE
                && data.stream().filter(row -> row.fields() == names).count() > data.size() / 2;
    }

    /** Spaces part a date from its time, though the two have one name. */
    private List<String> withGapForTime(List<String> names) {
        if (delimiter != Delimiter.SPACE || names.size() != width - 1) return names;
        Row row = data.get(0);
        for (int k = 1; k < width; k++) {
            if (!Times.isDate(row.cell(k - 1)) || !Times.isTimeOfDay(row.cell(k))) continue;
            List<String> spaced = new ArrayList<>(names);
            spaced.add(k, "");
            return spaced;
        }
        return names;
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
        if (cells.size() == width || namesUnfilledColumns(cells.size())) return cells;
        String whole = String.join(" ", cells).replaceFirst("(?i)^(columns?|fields?) ?: ?", "");
        return new Row(0, whole.contains(",") ? List.of(whole.split(",", -1)) : Delimiter.words(whole)).cells();
    }

    private List<String> write(List<String> given, List<String> givenUnits) {
        List<String> names = withGapForTime(given);
        List<String> units = withGapForTime(givenUnits);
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
            String unit = k < units.size() ? units.get(k).replaceAll("^[(\\[]|[)\\]]$|^-+$|^#$", "") : "";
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
                        .allMatch(cell -> cell.matches(
                                quotedNumbers
                                        ? "[0-9]+"
                                        : delimiter == Delimiter.SPACE ? "0|[1-9][0-9]*" : "[1-9][0-9]*"));
    }
}
