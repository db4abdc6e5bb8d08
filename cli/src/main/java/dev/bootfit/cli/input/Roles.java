package dev.bootfit.cli.input;

import dev.bootfit.cli.table.Cells;
import dev.bootfit.cli.table.Column;
import dev.bootfit.cli.table.DataTable;
import dev.bootfit.cli.table.DateAndTime;
import dev.bootfit.data.InputException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Decides which column is the response, and which are predictors. */
final class Roles {
    private static final Pattern ROW_NUMBER = Pattern.compile(
            "(?i)(no|nr|n[°º]|№|num|number|#|index|idx|id|row|record|pt|obs|point|trial|run|sample|reading|measurement|unnamed: 0)\\.?( ?(no\\.?|#|number|id))?");

    private static final Pattern TIME =
            Pattern.compile("(?i)x|t|time|(second|minute|hour|day|week|month|year|reading|step|cycle)s?");

    /** By their names in the model, x first. */
    final Map<String, Column> predictors = new LinkedHashMap<>();

    /** Null only in a design whose truth is given. */
    final @Nullable Column response;

    private final DataTable table;
    /** The column of the trials, or those of the edges. */
    final List<Column> counting;

    Roles(DataTable table, List<String> names, Optional<String> left, Points.Choice choice, boolean needsResponse) {
        this.table = table;
        counting = choice.counting().columns(table);
        boolean usesX = names.contains("x");
        Column y = choice.y() != null
                ? table.find("--y", choice.y())
                : left.filter(name -> !name.equals("y"))
                        .map(name -> table.find("the left side of --model", name))
                        .orElse(null);
        if (choice.x() != null)
            predictors.put(usesX ? "x" : nameOf(table.find("--x", choice.x()), names), table.find("--x", choice.x()));
        else if (usesX)
            table.namedLoosely("x")
                    .filter(column -> !column.equals(y))
                    .ifPresent(column -> predictors.put("x", column));
        // The middle of a bin stands for x, so an edge does as well as any column.
        if (counting.size() == 2
                && predictors.isEmpty()
                && (usesX || names.stream().allMatch(name -> table.named(name).isEmpty())))
            predictors.put("x", counting.get(0));
        for (String name : names)
            if (!name.equals("x")) table.named(name).ifPresent(column -> predictors.putIfAbsent(name, column));
        // Case may be all that tells a parameter V from a column v, so single letters match loosely only as a last
        // resort.
        for (String name : names) {
            if (predictors.containsKey(name) || (name.length() == 1 && (usesX || !predictors.isEmpty()))) continue;
            table.namedLoosely(name)
                    .filter(column -> !column.equals(y) && !predictors.containsValue(column))
                    .ifPresent(column -> predictors.put(name, column));
        }
        response = y != null
                ? y
                : table.namedLoosely("y")
                        .filter(column -> !predictors.containsValue(column))
                        .orElseGet(() -> defaultResponse(usesX, needsResponse));
        if (response != null && predictors.containsValue(response)) {
            throw new InputException("column '" + response.name()
                    + "' is both the response and in the model; choose another response with --y");
        }
        if (usesX && !predictors.containsKey("x")) {
            predictors.put(
                    "x",
                    spare().stream()
                            .filter(column -> !column.equals(response))
                            .findFirst()
                            .map(this::nearestOfItsName)
                            .orElseThrow(() -> new InputException(
                                    table.source() + " has no column for x; it has " + table.headers() + texts())));
        }
        List<Column> taken = all();
        predictors.replaceAll((name, column) -> DateAndTime.timeOf(table, column)
                .filter(times -> !taken.contains(times))
                .map(times -> DateAndTime.joined(table, column, times))
                .orElse(column));
    }

    /** Where pairs of columns stand side by side, each response has the x on its left. */
    private Column nearestOfItsName(Column x) {
        return table.columnsWithValues().stream()
                .filter(column -> response != null
                        && column.number < response.number
                        && x.hasHeader()
                        && column.name().equals(x.name()))
                .reduce((a, b) -> b)
                .orElse(x);
    }

    private static String nameOf(Column column, List<String> names) {
        return names.stream().filter(column.spellings()::contains).findFirst().orElse("x");
    }

    private @Nullable Column defaultResponse(boolean usesX, boolean needed) {
        List<Column> rest = spare();
        int index = (usesX ? !predictors.containsKey("x") : predictors.isEmpty() && rest.size() > 1) ? 1 : 0;
        if (index < rest.size()) return rest.get(index);
        if (needed)
            throw new InputException(table.source() + " has no column of numbers left for y; it has " + table.headers()
                    + texts() + ". Check --y, --delimiter and --decimal");
        return null;
    }

    /** The columns of values that have no part yet. One with no header among named ones holds row numbers. */
    private List<Column> spare() {
        boolean named = table.columns().stream().anyMatch(Column::hasHeader);
        List<Column> spare = table.columnsWithValues().stream()
                .filter(c -> !predictors.containsValue(c)
                        && !counting.contains(c)
                        && !ErrorColumns.looksLikeOne(c)
                        && (c.hasHeader() || !named))
                .toList();
        List<Column> halves = table.columns().stream()
                .flatMap(dates ->
                        DateAndTime.timeOf(table, dates)
                                .map(times -> predictors.containsValue(times) ? dates : times)
                                .stream())
                .toList();
        spare = passingOver(spare, halves);
        spare = passingOver(
                spare,
                spare.stream()
                        .filter(column -> ErrorColumns.looksLikeOne(table, column))
                        .toList());
        return passingOver(
                spare,
                spare.stream().limit(2).filter(this::numbersTheRows).limit(1).toList());
    }

    /** Columns that seem to serve others are x or y after all if too few others are left. */
    private List<Column> passingOver(List<Column> spare, List<Column> serving) {
        List<Column> rest =
                spare.stream().filter(column -> !serving.contains(column)).toList();
        return rest.size() + predictors.size() >= 2 ? rest : spare;
    }

    /** Says why a column that looks like numbers was passed over. */
    private String texts() {
        for (Column column : table.columns()) {
            Optional<String> time = RoleDoubts.unreadTime(table, column);
            if (time.isPresent()) return ". " + time.get();
            String cell = table.firstText(column);
            if (!column.hasValues() && cell.matches("[-+]?[0-9].*|=.*"))
                return ". In " + column.describe() + ", '" + cell + "' on line " + table.line(0) + " is no number; "
                        + (cell.startsWith("=")
                                ? "open and save the workbook in a spreadsheet program"
                                : "move any unit to the header");
        }
        return "";
    }

    /** The first column of numbers that does not merely number the rows. */
    static Optional<Column> firstOfValues(DataTable table) {
        return table.columnsWithValues().stream()
                .filter(column -> !Cells.areRowNumbers(table.numbersOrNaN(column)))
                .findFirst();
    }

    private boolean numbersTheRows(Column column) {
        return ROW_NUMBER.matcher(column.bareName()).matches() && Cells.areRowNumbers(table.numbersOrNaN(column));
    }

    /** For a model that uses no column: whether one before the response shows that these rows are in the order of measurement. */
    boolean isTimed(DataTable rows) {
        return predictors.isEmpty()
                && table.columnsWithValues().stream()
                        .anyMatch(column -> response != null
                                && column.number < response.number
                                && !ErrorColumns.looksLikeOne(table, column)
                                && isTime(column, rows));
    }

    /** Dates and times, or numbers that rise. Those of the rows may have been given after sorting, so they need a name that says more. */
    private static boolean isTime(Column column, DataTable rows) {
        double[] values = rows.numbersOrNaN(column);
        if (Double.isNaN(values[0])) return Cells.isValue(rows.firstText(column));
        return IntStream.range(1, values.length).allMatch(i -> values[i] > values[i - 1])
                && (TIME.matcher(column.bareName()).matches()
                        || values[0] != 1
                        || values[values.length - 1] != values.length);
    }

    List<Column> all() {
        return Stream.of(predictors.values().stream(), Stream.ofNullable(response), counting.stream())
                .flatMap(some -> some)
                .distinct()
                .toList();
    }
}
