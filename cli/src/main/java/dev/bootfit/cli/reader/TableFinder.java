package dev.bootfit.cli.reader;

import dev.bootfit.cli.table.Cells;
import dev.bootfit.cli.table.Column;
import dev.bootfit.cli.table.DataTable;
import dev.bootfit.cli.table.Heading;
import dev.bootfit.cli.table.ReadOptions;
import dev.bootfit.data.InputException;
import dev.bootfit.result.Note;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the table among the rows of a file: what stands above it, its header and units, its data, and its footer. */
final class TableFinder {
    static final long MOST_CELLS = 1_000_000_000;

    private static final int SAMPLE_ROWS = 2000;
    private static final int MOST_FOOTER_ROWS = 200;
    private final String source;
    private final ReadOptions options;
    private final Delimiter delimiter;
    private final List<Note> warnings;
    private final List<Column> columns = new ArrayList<>();
    private final IntList lines = new LineNumbers();
    private final List<Row> maybeFooter = new ArrayList<>();
    private int[] valued = new int[0];
    private int firstNote;
    private int firstCommented;

    /** Whether the first cell of a row of numbers is in quotes, and the next is not. */
    boolean quotedNumbers;

    TableFinder(String source, ReadOptions options, Delimiter delimiter, List<Note> warnings) {
        this.source = source;
        this.options = options;
        this.delimiter = delimiter;
        this.warnings = warnings;
    }

    DataTable read(Iterator<Row> all) {
        Selection selection = new Selection(source, all, options);
        Blocks rows = new Blocks(source, selection, options.block);
        List<Row> whole = new ArrayList<>();
        while (whole.size() < SAMPLE_ROWS && rows.hasNext()) whole.add(rows.next());
        Margins margins = new Margins(whole);
        margins.warning().ifPresent(this::warn);
        List<Row> sample =
                whole.stream().map(margins::cut).filter(row -> row.size() > 0).toList();
        DataStart start = new DataStart(source, sample);
        valued = start.valued;
        int first = start.first();
        boolean numbered = selection.header == null
                && selection.headerLine != 0
                && first == 0
                && sample.size() > 2
                && numbersColumns(sample.get(0), sample.get(1));
        if (numbered) first++;
        List<Row> data = sample.subList(first, sample.size());
        List<Heading> headers = headers(selection, sample.subList(0, first), data);
        char[] decimals = Decimals.of(sample.subList(0, first), data, headers.size(), delimiter, options);
        for (int k = 0; k < headers.size(); k++)
            columns.add(new Column(headers.get(k), k + 1, decimals[k], delimiter == Delimiter.CELLS));
        try {
            data.forEach(this::add);
            rows.forEachRemaining(row -> add(margins.cut(row)));
        } catch (InputException e) {
            throw new InputException(e.getMessage() + rows.hint());
        }
        if (lines.isEmpty()) throw new InputException(source + " has no rows of numbers");
        selection.warning().ifPresent(warnings::add);
        dropSummaries();
        rows.warning(lines.getInt(0), lines.getInt(lines.size() - 1)).ifPresent(warnings::add);
        if (firstNote > 0)
            warn(Note.of(
                    "notes-left-out",
                    "the notes beyond column " + columns.size() + " were left out, the first on line " + firstNote));
        if (firstCommented > 0)
            warn(Note.of(
                    "comments-left-out",
                    "rows of data that are marked as comments were left out, the first on line " + firstCommented));
        if (columns.size() > 5 && columns.size() > 3 * lines.size() && valued[0] > 0)
            warn(Note.of(
                    "wide-table",
                    "the table has " + columns.size() + " columns and " + lines.size()
                            + " rows; if each series runs along a row, turn the table so that it runs down a column"));
        return new DataTable(source, columns, lines, options, warnings);
    }

    private void warn(Note warning) {
        warnings.add(warning.after(source + ": "));
    }

    private void dropSummaries() {
        int end = Summaries.firstUnlabelled(columns, valued, lines);
        if (end < lines.size()) {
            warn(
                    Note.of(
                            "totals-left-out",
                            "from line " + lines.getInt(end)
                                    + " on was left out, since it holds the sums or means of the rows above; if it is data, close the gap before it"));
            lines.size(end);
            columns.forEach(column -> column.truncate(end));
        } else if (end > 4 && valued.length > 1 && Summaries.sumsUp(columns, valued, end - 1, false)) {
            warn(Note.of(
                    "total-used",
                    "line " + lines.getInt(end - 1)
                            + " holds the sums of the rows above, and was used; if it is a total, give --exclude "
                            + lines.getInt(end - 1)));
        }
        if (maybeFooter.stream()
                .anyMatch(row ->
                        row.cells().stream().anyMatch(cell -> Cells.isValue(cell) || QuotedLines.looksLikeRow(cell)))) {
            warn(Note.of(
                    "footer-left-out",
                    "from line " + maybeFooter.get(0).line() + " on ("
                            + maybeFooter.stream()
                                    .limit(4)
                                    .map(row -> "'"
                                            + row.cells().stream()
                                                    .filter(cell -> !cell.isEmpty())
                                                    .findFirst()
                                                    .orElse("")
                                            + "'")
                                    .collect(Collectors.joining(", "))
                            + ") was taken for a footer and left out"));
        }
    }

    /** Whether the first row counts the columns, as that of a plate does. Without labels beside it, it could as well be data. */
    private boolean numbersColumns(Row row, Row next) {
        boolean counts = valued.length > 1
                && IntStream.of(0, 1)
                        .anyMatch(from -> IntStream.range(0, valued.length)
                                .allMatch(k -> row.cell(valued[k]).equals(Integer.toString(from + k))));
        if (!counts || Arrays.stream(valued).allMatch(k -> next.cell(k).matches("[0-9]{1,2}"))) return false;
        boolean sure = valued[0] > 0 && valued.length > 3;
        if (sure)
            warn(
                    Note.of(
                            "header-guessed",
                            "line " + row.line()
                                    + " numbers the columns, and was taken for their names; if it is data, give --header none"));
        else if (Arrays.stream(valued).noneMatch(k -> next.cell(k).matches("-?[0-9]+"))
                && row.cell(valued[0]).equals("0"))
            warn(Note.of(
                    "header-guessed",
                    "line " + row.line() + " was taken for data; if it numbers the columns, give --header "
                            + row.line()));
        return sure;
    }

    private List<Heading> headers(Selection selection, List<Row> above, List<Row> data) {
        int width = data.stream()
                .filter(this::isClean)
                .collect(Collectors.groupingBy(Row::size, TreeMap::new, Collectors.counting()))
                .entrySet()
                .stream()
                .max(Map.Entry.comparingByValue())
                .orElseThrow()
                .getKey();
        Headers headers = new Headers(
                data, width, valued, delimiter, quotedNumbers, doubt -> warn(Note.of("header-guessed", doubt)));
        if (selection.header != null) return headers.given(selection.header, above);
        return headers.found(selection.headerLine == 0 ? List.of() : above.isEmpty() ? selection.above : above);
    }

    private boolean isClean(Row row) {
        return !row.isComment() && Arrays.stream(valued).allMatch(k -> Cells.isValue(row.cell(k)));
    }

    private void add(Row row) {
        if (row.isComment()
                && firstCommented == 0
                && row.size() >= columns.size()
                && isClean(new Row(
                        0,
                        Stream.concat(
                                        Stream.of(row.cell(0).replaceFirst("^[#%!/]+", "")),
                                        row.cells().stream().skip(1))
                                .dropWhile(cell -> cell.isBlank() && delimiter == Delimiter.SPACE)
                                .toList()))) firstCommented = row.line();
        if (row.size() == 0 || row.isComment()) return;
        if (isProse(row) && maybeFooter.size() < MOST_FOOTER_ROWS) {
            maybeFooter.add(row);
            return;
        }
        maybeFooter.forEach(this::store);
        maybeFooter.clear();
        store(row);
    }

    /** Whether a row would be a footer, if no data follow it. */
    private boolean isProse(Row row) {
        String key = row.cell(valued[0]);
        if (valued[0] > 0 && (Summaries.isSure(row.cell(0)) || row.size() <= valued[0])) return true;
        if (valued[0] > 0 && !maybeFooter.isEmpty() && Summaries.isLikely(row.cell(0))) return true;
        if (key.isEmpty()
                && row.cells().stream()
                        .anyMatch(
                                cell -> Summaries.isSure(cell) || (!maybeFooter.isEmpty() && Summaries.isLikely(cell))))
            return true;
        if (key.isEmpty() || Character.isDigit(key.charAt(0)))
            return !key.isEmpty() && row.size() == 1 && valued.length > 1 && key.matches("(?s).*\\d \\p{L}{3}.*");
        return !Cells.isMissing(key)
                && !Cells.isValue(key)
                && (row.size() != columns.size()
                        || Summaries.isSure(key)
                        || Summaries.isLikely(key)
                        || row.cells().stream().noneMatch(Cells::isValue)
                        || key.endsWith(":"));
    }

    private void store(Row row) {
        // A number next to the table may come of a stray delimiter, but words, or anything beyond a gap, are a note.
        boolean hasNote = row.size() > columns.size() && !Cells.isValue(row.cell(columns.size())) && isClean(row);
        if (hasNote && firstNote == 0) firstNote = row.line();
        if ((row.size() > columns.size() && !hasNote)
                || (delimiter == Delimiter.SPACE && row.size() < columns.size())) {
            throw new InputException(source + ", line " + row.line() + ", column "
                    + (Math.min(row.size(), columns.size()) + 1) + ": " + row.size() + " cells where the table has "
                    + columns.size() + " columns; correct the row, write NA for a gap, or give --delimiter or --lines");
        }
        if ((lines.size() + 1L) * columns.size() > MOST_CELLS)
            throw new InputException(
                    source + ", line " + row.line() + ": more than 1e9 cells; drop the columns that are not needed");
        for (int k = 0; k < columns.size(); k++) columns.get(k).add(row.cell(k));
        lines.add(row.line());
    }
}
