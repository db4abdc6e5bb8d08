package dev.bootfit.cli.table;

import dev.bootfit.data.InputException;
import dev.bootfit.formula.Formula;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say which rows of a table are used. */
public final class RowOptions {
    private static final int MOST_LINES_NAMED = 8;

    @Option(
            names = "--where",
            paramLabel = "CONDITION",
            description = "Use only the rows that meet it, as in 'x > 2 and run != \"B\"'.")
    List<String> conditions = new ArrayList<>();

    @Option(names = "--exclude", paramLabel = "17,23..25", description = "Lines of the file to leave out.")
    List<String> excluded = new ArrayList<>();

    public boolean isGiven() {
        return !conditions.isEmpty() || !excluded.isEmpty();
    }

    /** The names that the conditions use. */
    public List<String> names() {
        return conditions.stream()
                .flatMap(condition -> Formula.parse(condition).names().stream())
                .toList();
    }

    /** In a condition, x and y stand for the columns that are given here, if the table has none of those names. */
    public DataTable choose(DataTable table, @Nullable String x, @Nullable String y) {
        if (!isGiven()) return table;
        DataTable kept = withoutExcluded(table);
        for (String condition : conditions) {
            Formula formula = Formula.parse(condition);
            Map<String, Column> used = new HashMap<>();
            for (String name : formula.names())
                used.put(name, column(table, name, name.equals("x") ? x : name.equals("y") ? y : null));
            DataTable whole = kept.complete(used.values());
            Map<String, double[]> values = new HashMap<>();
            used.forEach((name, column) -> values.put(name, whole.limits(column)));
            double[] met = formula.evaluate(values, whole.size());
            kept = whole.choosing(row -> Math.abs(met[row]) > 0, "--where '" + condition + "'");
        }
        return kept;
    }

    private static Column column(DataTable table, String name, @Nullable String chosen) {
        int place = List.of("x", "y").indexOf(name);
        if (place < 0 || table.namedLoosely(name).isPresent()) return table.find("--where", name);
        if (chosen != null) return table.find("--where", chosen);
        // Among more columns, the formula may choose others than the first two.
        List<Column> numbers = table.columnsWithValues();
        return numbers.size() > place && (numbers.size() <= 3 || !numbers.get(0).hasHeader())
                ? numbers.get(place)
                : table.find("--where", name);
    }

    private DataTable withoutExcluded(DataTable table) {
        List<int[]> ranges = excluded.stream()
                .flatMap(text -> Arrays.stream(text.split(",", -1)))
                .map(text -> ReadOptions.lines("--exclude", text))
                .toList();
        for (int[] range : ranges) {
            if (IntStream.range(0, table.size())
                    .map(table::line)
                    .noneMatch(line -> line >= range[0] && line <= range[1]))
                throw new InputException("--exclude: line " + range[0] + " of " + table.source()
                        + " holds no row of data; those are on lines " + table.line(0) + " to "
                        + table.line(table.size() - 1) + ", counted from the top of the file");
        }
        return table.choosing(
                row -> ranges.stream().noneMatch(range -> table.line(row) >= range[0] && table.line(row) <= range[1]),
                "--exclude");
    }

    /** The line of each row, in order. */
    public static int[] lines(DataTable rows) {
        return IntStream.range(0, rows.size()).map(rows::line).sorted().toArray();
    }

    /** A sentence on the rows that were left out of a file. */
    public String describe(String source, int[] rows) {
        int[] lines = Arrays.stream(rows).distinct().toArray();
        String by = conditions.isEmpty() ? "--exclude" : excluded.isEmpty() ? "--where" : "--where and --exclude";
        return String.format(
                Locale.ROOT,
                "%,d %s of %s left out by %s: %s %s%s.",
                lines.length,
                lines.length == 1 ? "row" : "rows",
                source,
                by,
                lines.length == 1 ? "line" : "lines",
                Arrays.stream(lines)
                        .limit(MOST_LINES_NAMED)
                        .mapToObj(Integer::toString)
                        .collect(Collectors.joining(", ")),
                lines.length > MOST_LINES_NAMED ? " and more" : "");
    }
}
