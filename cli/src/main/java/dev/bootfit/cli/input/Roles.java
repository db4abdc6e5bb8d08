package dev.bootfit.cli.input;

import dev.bootfit.cli.table.Cells;
import dev.bootfit.cli.table.Column;
import dev.bootfit.cli.table.DataTable;
import dev.bootfit.data.InputException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Decides which column is the response, and which are predictors. */
final class Roles {
    private static final Pattern ROW_NUMBER = Pattern.compile(
            "(?i)(no|nr|n[°º]|№|num|number|#|index|idx|id|row|record|pt|obs|point|trial|run|sample|reading|measurement|unnamed: 0)\\.?( ?(no\\.?|#|number|id))?");

    /** By their names in the model, x first. */
    final Map<String, Column> predictors = new LinkedHashMap<>();

    /** Null only in a design whose truth is given. */
    final @Nullable Column response;

    private final DataTable table;

    Roles(DataTable table, List<String> names, Optional<String> left, Points.Choice choice, boolean needsResponse) {
        this.table = table;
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
                                    table.source() + " has no column for x; it has " + table.headers())));
        }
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

    /** What the headers of the chosen columns do not show. */
    List<String> doubts(Points.Choice choice) {
        Column x = predictors.get("x");
        if (x == null || choice.x() != null) return List.of();
        if (table.columns().stream()
                        .filter(column -> column.name().equals(x.name()))
                        .count()
                > 1)
            return List.of("several columns have one name, and x is " + x.describe()
                    + "; for another give --x with its number");
        Column first = table.columns().get(0);
        boolean empty = first.hasHeader() && table.length(first) == 0;
        return empty && table.namedLoosely("x").isEmpty()
                ? List.of(first.describe() + " is empty, so x is " + x.describe())
                : List.of();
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
                .filter(c -> !predictors.containsValue(c) && !ErrorColumns.looksLikeOne(c) && (c.hasHeader() || !named))
                .toList();
        if (spare.size() + predictors.size() <= 2) return spare;
        Optional<Column> counter =
                spare.stream().limit(2).filter(this::numbersTheRows).findFirst();
        return spare.stream()
                .filter(column -> counter.isEmpty() || !column.equals(counter.get()))
                .toList();
    }

    /** Says why a column that looks like numbers was passed over. */
    private String texts() {
        for (Column column : table.columns()) {
            String cell = table.texts(column).get(0);
            if (!column.hasValues() && cell.matches("[-+]?[0-9].*|=.*"))
                return ". In " + column.describe() + ", '" + cell + "' on line " + table.line(0) + " is no number; "
                        + (cell.startsWith("=")
                                ? "open and save the workbook in a spreadsheet program"
                                : "move any unit to the header");
        }
        return "";
    }

    private boolean numbersTheRows(Column column) {
        return ROW_NUMBER.matcher(column.bareName()).matches() && Cells.areRowNumbers(table.numbersOrNaN(column));
    }

    List<Column> all() {
        return Stream.concat(predictors.values().stream(), Stream.ofNullable(response))
                .toList();
    }
}
