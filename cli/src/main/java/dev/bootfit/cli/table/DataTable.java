package dev.bootfit.cli.table;

import com.fasterxml.jackson.core.io.NumberOutput;
import dev.bootfit.data.InputException;
import dev.bootfit.result.Note;
import dev.bootfit.result.Note.Term;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The columns of a file, or those of its rows that are complete. */
public final class DataTable {
    /** Rows that stand for several are written out, which takes memory and time for each. */
    private static final int MOST_COUNTED = 10_000_000;

    private final String source;
    private final List<Column> columns;
    private final IntList lines;
    private final ReadOptions options;
    private final List<Note> warnings;
    private final Map<Column, String> timeUnits = new HashMap<>();

    private final Map<Column, Note> clockChanges = new HashMap<>();

    private ColumnFinder finder;

    /** The rows in use; null for all. */
    private int @Nullable [] rows;

    /** The rows that the user chose to leave out, by their places among all. */
    int[] omitted = new int[0];

    private @Nullable String doubt;

    public DataTable(String source, List<Column> columns, IntList lines, ReadOptions options, List<Note> warnings) {
        this.source = source;
        this.columns = columns;
        this.lines = lines;
        this.options = options;
        this.warnings = new ArrayList<>(warnings);
        finder = new ColumnFinder(source, columns, lines.size());
    }

    /** A table of columns that no file holds. */
    public static DataTable of(String source, Map<String, double[]> numbers) {
        List<Column> columns = new ArrayList<>();
        numbers.forEach((name, values) -> {
            columns.add(new Column(name, columns.size() + 1, '.'));
            Arrays.stream(values).forEach(columns.get(columns.size() - 1).values::add);
        });
        return new DataTable(
                source,
                columns,
                IntArrayList.toList(
                        IntStream.rangeClosed(1, columns.get(0).values.size())),
                new ReadOptions(),
                List.of());
    }

    public static DataTable of(String source, String name, double[] x) {
        return of(source, Map.of(name, x));
    }

    /** This table with a column "cluster", which parts the rows into so many runs of about one length. */
    public DataTable withClusters(int count) {
        if (count < 2 || count > size())
            throw new InputException("the clusters must number from 2 to the " + size() + " rows; got " + count);
        Column cluster = new Column("cluster", columns.size() + 1, '.');
        for (long row = 0; row < lines.size(); row++) cluster.add("c" + row * count / lines.size());
        return new DataTable(
                source, Stream.concat(columns.stream(), Stream.of(cluster)).toList(), lines, options, warnings);
    }

    /** The file's name, for messages. */
    public String source() {
        return source;
    }

    public List<Column> columns() {
        return columns;
    }

    public List<Column> columnsWithValues() {
        return columns.stream().filter(Column::hasValues).toList();
    }

    public List<Note> warnings() {
        return warnings;
    }

    public int size() {
        return rows == null ? lines.size() : rows.length;
    }

    public int line(int row) {
        return lines.getInt(index(row));
    }

    int index(int row) {
        return rows == null ? row : rows[row];
    }

    /** The rows that have no empty or NA cell in these columns, with a warning that counts the others. */
    public DataTable complete(Collection<Column> used) {
        Column[] checked = used.toArray(new Column[0]);
        IntPredicate whole = row -> {
            for (Column column : checked) if (column.isMissing(index(row))) return false;
            return true;
        };
        int[] dropped = IntStream.range(0, size()).filter(whole.negate()).toArray();
        if (dropped.length == 0) return withCodesNamed(used);
        if (dropped.length == size())
            throw new InputException(source + " has no row with values in all of "
                    + used.stream().map(Column::name).toList()
                    + "; fill in the empty column, or choose others with --x, --y and --sy none");
        DataTable kept = only(IntStream.range(0, size()).filter(whole).toArray());
        boolean stacked = IntStream.range(1, size()).anyMatch(row -> line(row) == line(row - 1));
        kept.warnings.add(Note.of(
                "missing-cells",
                dropped.length + (stacked ? " reading" : " row") + (dropped.length == 1 ? "" : "s")
                        + " with an empty or NA cell left out, the first on line " + line(dropped[0])));
        return kept.withCodesNamed(used);
    }

    private DataTable withCodesNamed(Collection<Column> used) {
        List<Note> found = new ArrayList<>();
        for (Column column : used) {
            int[] codes = column.codes();
            if (codes.length == 0) continue;
            IntStream.range(0, size())
                    .filter(row -> Arrays.binarySearch(codes, index(row)) >= 0)
                    .findFirst()
                    .ifPresent(row -> {
                        String code = label(column, index(row));
                        found.add(Note.of(
                                "missing-code",
                                cell(row, column),
                                code
                                        + " looks like a code for a missing value, and was used as a number; to leave such rows out give --na "
                                        + code));
                    });
        }
        found.removeAll(warnings);
        if (found.isEmpty()) return this;
        DataTable same = only(new int[0]);
        same.rows = rows;
        found.stream().distinct().forEach(same.warnings::add);
        return same;
    }

    /** This table, with a warning that its two columns may be one. */
    public DataTable withDoubt(String question) {
        doubt = question;
        warnings.add(Note.of("decimal-comma", question));
        return this;
    }

    /** For a command that could use either reading: stops if the two columns may be one. */
    public DataTable withoutDoubt() {
        if (doubt != null) throw new InputException(doubt);
        return this;
    }

    /** Which rows of a column are written as percentages. */
    public IntPredicate percents(Column column) {
        return row -> column.percents.get(index(row));
    }

    /** Each row as many times as a column says. */
    public DataTable repeated(Column counts) {
        double[] times = numbers(counts);
        for (int row = 0; row < times.length; row++)
            if (times[row] < 0 || times[row] != Math.rint(times[row]))
                throw fault(row, counts.describe(), "a count must be a whole number from 0; correct it");
        double total = Arrays.stream(times).sum();
        if (total < 2 || total > MOST_COUNTED)
            throw new InputException(source + ": the counts in " + counts.name()
                    + " must add up to between 2 and 1e7; they give " + total);
        return only(IntStream.range(0, times.length)
                .flatMap(row -> IntStream.range(0, (int) times[row]).map(unused -> row))
                .toArray());
    }

    DataTable only(int[] some) {
        DataTable part = new DataTable(source, columns, lines, options, warnings);
        part.finder = finder;
        part.omitted = omitted;
        part.rows = rows == null ? some : Arrays.stream(some).map(this::index).toArray();
        return part;
    }

    /** The rows that the user chose, with a record of the others. */
    DataTable choosing(IntPredicate keeps, String option) {
        DataTable kept = only(IntStream.range(0, size()).filter(keeps).toArray());
        if (kept.size() == 0) throw new InputException(option + " leaves no row of " + source + "; correct it");
        kept.omitted = IntStream.concat(
                        Arrays.stream(omitted),
                        IntStream.range(0, size()).filter(keeps.negate()).map(this::index))
                .toArray();
        return kept;
    }

    /**
     * These rows, with those of the file between and beside them that carry on their even steps in the first of some columns and have numbers in
     * all. It is empty if what lies between them does not.
     */
    public Optional<DataTable> withEvenNeighbours(List<Column> used) {
        int from = index(0), to = index(size() - 1);
        if (to <= from) return Optional.empty();
        Column axis = used.get(0);
        double step = (axis.values.getDouble(to) - axis.values.getDouble(from)) / (to - from);
        IntPredicate whole = row -> used.stream().allMatch(column -> Double.isFinite(column.values.getDouble(row)));
        IntPredicate follows = row -> whole.test(row - 1)
                && whole.test(row)
                && Math.abs(axis.values.getDouble(row) - axis.values.getDouble(row - 1) - step) < step / 4;
        if (!IntStream.rangeClosed(from + 1, to).allMatch(follows)) return Optional.empty();
        while (from > 0 && follows.test(from)) from--;
        while (to + 1 < lines.size() && follows.test(to + 1)) to++;
        DataTable all = only(new int[0]);
        all.rows = IntStream.rangeClosed(from, to).toArray();
        return Optional.of(all);
    }

    /** The rows that the user chose to leave out, if there are any. */
    public Optional<DataTable> leftOut() {
        DataTable others = only(new int[0]);
        others.rows = omitted;
        return omitted.length == 0 ? Optional.empty() : Optional.of(others);
    }

    /** The numbers of a column, with NaN for any cell that holds none. */
    public double[] numbersOrNaN(Column column) {
        return IntStream.range(0, size())
                .mapToDouble(row -> column.values.getDouble(index(row)))
                .toArray();
    }

    /** Other columns on other lines of the same file. */
    DataTable with(List<Column> others, int[] theirLines) {
        return new DataTable(source, others, IntArrayList.wrap(theirLines), options, warnings);
    }

    /** The rows of each label, in order of first appearance. */
    public Map<String, DataTable> groups(Column by) {
        Groups groups = new Groups(this, by);
        Map<String, DataTable> all = new LinkedHashMap<>();
        for (int group = 0; group < groups.size(); group++) all.put(groups.label(group), groups.rows(group));
        return all;
    }

    /** A column by one of its spellings, exactly. */
    public Optional<Column> named(String name) {
        return finder.named(name);
    }

    /** The same, or failing that in any case. */
    public Optional<Column> namedLoosely(String name) {
        return finder.namedLoosely(name);
    }

    /** The column for a purpose, by a rule that does not depend on which rows are in use. */
    public Optional<Column> chooseOnce(List<?> purpose, Supplier<Optional<Column>> rule) {
        return finder.chooseOnce(purpose, rule);
    }

    /** A column by name, or by number from 1. */
    public Column find(String option, String text) {
        return finder.find(option, text);
    }

    public String headers() {
        return finder.headers();
    }

    /** A column's name for labels; for times, with the unit that {@link #numbers} gave them. */
    public String label(Column column) {
        return column.name() + (column.percents.isEmpty() ? "" : " (100 % = 1)") + timeUnits.getOrDefault(column, "");
    }

    /** Finite numbers; dates and times count from the first row's. */
    public double[] numbers(Column column) {
        double[] values = limits(column);
        for (int row = 0; row < values.length; row++) {
            if (Double.isInfinite(values[row]))
                throw fault(row, column.describe(), "the value is infinite; correct it or remove the row");
        }
        return values;
    }

    /** Numbers that may be infinite. */
    public double[] limits(Column column) {
        if (isTime(column)) return times(column);
        double[] values = new double[size()];
        for (int row = 0; row < values.length; row++) {
            values[row] = column.values.getDouble(index(row));
            if (!Double.isNaN(values[row])) continue;
            if (column.isNumberAsLabel(index(row)))
                throw fault(row, column.describe(), "the column holds text or categories; convert it to numbers");
            String text = column.text(index(row));
            throw fault(
                    row,
                    column.describe(),
                    column.isAmbiguous(text)
                            ? "'" + text
                                    + "' could hold a decimal mark or a thousands separator; give --decimal point or --decimal comma"
                            : Cells.isMissing(text)
                                    ? "the value is missing; fill it in or remove the row"
                                    : "'"
                                            + (text.length() > 80
                                                    ? text.substring(0, text.offsetByCodePoints(0, 40)) + "..."
                                                    : text)
                                            + "' is not a number; correct it, or write NA or give --na to leave the row out"
                                            + (row == 0 && !column.hasHeader()
                                                    ? ". If this line names the columns, give --header " + line(0)
                                                    : ""));
        }
        return values;
    }

    /** Whether a column holds dates or times, which count from the first row of each table. */
    public boolean isTime(Column column) {
        return Times.isTime(column.text(index(0)));
    }

    private double[] times(Column column) {
        TimeColumn times = new TimeColumn(
                column.name(),
                IntStream.range(0, size())
                        .mapToObj(row -> column.text(index(row)))
                        .toList(),
                options,
                (row, problem) -> fault(row, column.describe(), problem));
        timeUnits.put(column, " (" + times.description + ")");
        times.clockChange.ifPresent(
                row -> clockChanges.put(
                        column,
                        Note.of(
                                "clock-change",
                                cell(row, column),
                                "the clock "
                                        + (times.values[row] > times.values[row - 1] ? "skips an hour" : "runs back")
                                        + ", as at a change of summer time, and was read as it stands; give the region whose clocks changed then, as in --time-zone Europe/Berlin, or --time-zone UTC if it was not changed")));
        return times.values;
    }

    /** A warning if {@link #numbers} found that the clock of a column was changed. */
    public Optional<Note> clockChange(Column column) {
        return Optional.ofNullable(clockChanges.get(column));
    }

    /** The uncertainties written in a column's own cells, if it has any. */
    public Optional<double[]> errors(Column column) {
        if (column.errors.isEmpty()) return Optional.empty();
        double[] errors = IntStream.range(0, size())
                .map(this::index)
                .mapToDouble(i -> i < column.errors.size() ? column.errors.getDouble(i) : Double.NaN)
                .toArray();
        for (int row = 0; row < errors.length; row++) {
            if (Double.isNaN(errors[row]))
                throw fault(
                        row,
                        column.describe(),
                        "this cell has no uncertainty, though others do; add it or remove the row");
        }
        return Optional.of(errors);
    }

    /** Every cell of a column as it might be typed. */
    public List<String> texts(Column column) {
        return IntStream.range(0, size())
                .mapToObj(row -> index(row) < column.errors.size() && !Double.isNaN(column.errors.getDouble(index(row)))
                        ? column.values.getDouble(index(row)) + "+-" + column.errors.getDouble(index(row))
                        : label(column, index(row)))
                .toList();
    }

    /** The first cell of a column as it might be typed. */
    public String firstText(Column column) {
        return label(column, index(0));
    }

    static String label(Column column, int index) {
        double value = column.values.getDouble(index);
        if (Double.isNaN(value)) return column.text(index);
        String number = NumberOutput.toString(value, true);
        return number.endsWith(".0") ? number.substring(0, number.length() - 2) : number;
    }

    public List<String> labels(Column column) {
        return IntStream.range(0, size())
                .mapToObj(row -> label(column, index(row)))
                .toList();
    }

    public InputException fault(int row, String where, String problem) {
        return new InputException(source + ", line " + line(row) + ", " + where + ": " + problem);
    }

    /** The rows up to the last that has something in a column. */
    public int length(Column column) {
        int length = size();
        while (length > 0 && column.isMissing(index(length - 1))) length--;
        return length;
    }

    public boolean hasErrorsInCells(Column column) {
        return !column.errors.isEmpty();
    }

    private Term cell(int row, Column column) {
        String place = source + ", line " + line(row) + ", " + column.describe() + ": ";
        return new Term("cell", place, place);
    }
}
