package dev.bootfit.cli.reader;

import dev.bootfit.cli.table.Cells;
import dev.bootfit.cli.table.ReadOptions;
import dev.bootfit.data.InputException;
import dev.bootfit.result.Note;
import it.unimi.dsi.fastutil.doubles.DoubleOpenHashSet;
import it.unimi.dsi.fastutil.doubles.DoubleSet;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Applies {@code --lines}, {@code --header} and {@code --na} to the rows of a file, and drops those that hold nothing. */
final class Selection implements Iterator<Row> {
    private static final Pattern RULE = Pattern.compile("[-=_+: ]{3,}|\u001a|sep=.?");
    private static final int MOST_ABOVE = 8;

    /** The last rows of words before the chosen lines, which may name their columns. */
    final List<Row> above = new ArrayList<>();

    /** The row that the user named as the header. */
    @Nullable
    Row header;

    /** Its line; 0 if the user said that there is none, and −1 if nothing was said. */
    final int headerLine;

    private final String source;

    private final Iterator<Row> rows;
    private final int[] range;
    private final Set<String> codes = new HashSet<>();
    private final DoubleSet numbers = new DoubleOpenHashSet();
    private boolean afterData;
    private int doubtfulQuotes;
    private String firstDoubt = "";
    private @Nullable Row next;

    Selection(String source, Iterator<Row> rows, ReadOptions options) {
        this.source = source;

        this.rows = rows;
        range = range(options);
        headerLine = headerLine(options);
        for (String given : options.missing) {
            for (String code : Cells.isValue(given) ? new String[] {given} : given.split(",", -1)) {
                codes.add(code.strip());
                numbers.add(number(code.strip()));
            }
        }
        numbers.remove(Double.NaN);
        advance();
        if (headerLine > 0 && header == null)
            throw new InputException("--header: line " + headerLine + " of " + source
                    + " is empty, or has no data below it; count from the top of the file");
        if (next == null && options.lines != null)
            throw new InputException("--lines: " + source + " has nothing on lines " + options.lines
                    + "; count from the top of the file");
    }

    private static int headerLine(ReadOptions options) {
        if (options.header == null) return -1;
        if (!options.header.matches("none|[0-9]{1,9}"))
            throw new InputException("--header takes the number of a line, or none, not '" + options.header + "'");
        return options.header.equals("none") ? 0 : Integer.parseInt(options.header);
    }

    /** The first and last line that may hold data. */
    static int[] range(ReadOptions options) {
        int[] range =
                options.lines == null ? new int[] {1, Integer.MAX_VALUE} : ReadOptions.lines("--lines", options.lines);
        range[0] = Math.max(range[0], headerLine(options) + 1);
        return range;
    }

    private static double number(String cell) {
        double[] value = Cells.measured(cell, cell.contains(".") ? '.' : ',');
        return value.length == 1 ? value[0] : Double.NaN;
    }

    private void advance() {
        next = null;
        while (next == null && rows.hasNext()) {
            Row row = rows.next();
            if (row.line() > range[1]) return;
            checkQuotes(row);
            if (row.size() == 0 || (!row.hasNumber() && isRule(row))) continue;
            if (row.line() == headerLine) header = row;
            else if (row.line() < range[0]) remember(row);
            else
                next = codes.isEmpty()
                        ? row
                        : row.with(row.cells().stream()
                                .map(cell -> codes.contains(cell) || numbers.contains(number(cell)) ? "NA" : cell)
                                .toList());
        }
    }

    private void checkQuotes(Row row) {
        QuotedLines.Quote quote = row.quote();
        if (quote == null || row.lastLine() < range[0]) return;
        String place = source + ", line " + row.line() + ", column " + (quote.column() + 1);
        if (quote.isStray())
            throw new InputException(place + ": a quote opens here and takes in the rows up to line " + row.lastLine()
                    + "; close it on its own line, or remove it");
        if (doubtfulQuotes++ == 0)
            firstDoubt = place + ": the quoted text up to line " + row.lastLine()
                    + " was read as one cell, but looks as if it holds a row of data; if it does, remove the quotes";
    }

    /** Of the quoted cells read so far that may hold rows. */
    Optional<Note> warning() {
        return doubtfulQuotes == 0
                ? Optional.empty()
                : Optional.of(Note.of(
                        "doubtful-quote",
                        firstDoubt + (doubtfulQuotes > 1 ? " (the first of " + doubtfulQuotes + " such cells)" : "")));
    }

    private static boolean isRule(Row row) {
        return RULE.matcher(String.join("", row.cells())).matches();
    }

    private void remember(Row row) {
        boolean isData = row.isNumeric();
        if (!isData && afterData) above.clear();
        if (!isData) above.add(row);
        if (above.size() > MOST_ABOVE) above.remove(0);
        afterData = isData;
    }

    @Override
    public boolean hasNext() {
        return next != null;
    }

    @Override
    public Row next() {
        Row row = Objects.requireNonNull(next);
        advance();
        return row;
    }
}
