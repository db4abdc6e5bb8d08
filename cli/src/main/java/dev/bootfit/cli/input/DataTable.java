package dev.bootfit.cli.input;

import dev.bootfit.data.InputException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The columns of a file. */
public final class DataTable {
    private final String source;
    private final List<Column> columns;
    private final int[] lines;

    DataTable(String source, List<Column> columns, int[] lines) {
        this.source = source;
        this.columns = columns;
        this.lines = lines;
    }

    /** A table of one column, x, that no file holds. */
    public static DataTable ofX(String source, double[] x) {
        Column column = new Column("x", 1);
        column.values.addElements(0, x);
        return new DataTable(
                source, List.of(column), IntStream.rangeClosed(1, x.length).toArray());
    }

    /** The file's name, for messages. */
    public String source() {
        return source;
    }

    public List<Column> columns() {
        return columns;
    }

    public int size() {
        return lines.length;
    }

    public int line(int row) {
        return lines[row];
    }

    public Optional<Column> named(String name) {
        List<Column> found =
                columns.stream().filter(column -> column.name().equals(name)).toList();
        if (found.size() > 1)
            throw new InputException(
                    source + " has " + found.size() + " columns named '" + name + "'; rename one, or choose by number");
        return found.stream().findFirst();
    }

    /** A column by name, or by number from 1. */
    public Column find(String option, String text) {
        Optional<Column> column = named(text);
        if (column.isPresent()) return column.get();
        if (text.matches("[1-9][0-9]{0,5}") && Integer.parseInt(text) <= columns.size())
            return columns.get(Integer.parseInt(text) - 1);
        throw new InputException(option + ": " + source + " has no column '" + text + "'; it has " + headers());
    }

    public String headers() {
        return columns.stream().map(Column::name).collect(Collectors.joining(", "));
    }

    public double[] numbers(Column column) {
        if (column.firstTextRow >= 0)
            throw fault(
                    column.firstTextRow,
                    column.describe(),
                    "'" + column.firstText + "' is not a number; correct it or remove the row");
        return column.values.toDoubleArray();
    }

    public List<String> labels(Column column) {
        return IntStream.range(0, size())
                .mapToObj(row -> column.texts.getOrDefault(row, Double.toString(column.values.getDouble(row))))
                .toList();
    }

    public InputException fault(int row, String where, String problem) {
        return new InputException(source + ", line " + lines[row] + ", " + where + ": " + problem);
    }
}
