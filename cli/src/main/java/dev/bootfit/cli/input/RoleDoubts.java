package dev.bootfit.cli.input;

import dev.bootfit.cli.table.Cells;
import dev.bootfit.cli.table.Column;
import dev.bootfit.cli.table.DataTable;
import dev.bootfit.cli.table.DateAndTime;
import dev.bootfit.result.Note;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Warnings that x or y may not be the column that the user expects, for a reason that the headers of the chosen ones do not show. */
final class RoleDoubts {
    /** A time of day among whatever else, or the start of a date with a whole year. */
    private static final Pattern LIKE_A_TIME = Pattern.compile(
            "\\d:\\d\\d(?!\\d)|^(\\d{4}([-/.])\\d\\d?\\2\\d\\d?|\\d\\d?[-/. ]+\\p{L}{3,9}[-/. ]+\\d{4})(?!\\d)");

    private final DataTable table;

    /** For the rows that are fitted. */
    RoleDoubts(DataTable table) {
        this.table = table;
    }

    List<Note> of(Roles roles, Points.Choice choice) {
        List<Note> doubts = new ArrayList<>();
        for (Column times : roles.predictors.values())
            DateAndTime.datesLeftOut(table, times)
                    .filter(dates -> roles.all().stream().noneMatch(column -> column.number == dates.number))
                    .ifPresent(dates -> doubts.add(Note.of(
                            "dates-unused",
                            "the dates in " + dates.describe()
                                    + " were not used; for the date and the time together give --x " + dates.number)));
        Column x = roles.predictors.get("x");
        if (x != null && choice.x() == null) doubts.addAll(doubtsOfDefault(x));
        Column response = roles.response;
        if (x != null && response != null && choice.y() == null)
            doubtOfResponse(x, response).or(() -> doubtOfPairs(x, response)).ifPresent(doubts::add);
        return doubts;
    }

    /** In L, ΔL, F the second column may be an uncertainty or an extension. If F has a column like it too, it is no extension. */
    private Optional<Note> doubtOfResponse(Column x, Column y) {
        if (table.namedLoosely("y").isPresent()
                || table.columns().stream()
                        .anyMatch(column -> column.number > y.number && ErrorColumns.looksLikeOne(table, column)))
            return Optional.empty();
        return table.columnsWithValues().stream()
                .filter(column -> column.number < y.number
                        && !ErrorColumns.looksLikeOne(column)
                        && (ErrorNames.hasLetter(column, x) || ErrorNames.hasWord(column, x)))
                .findFirst()
                .map(column -> Note.of(
                        "doubtful-y",
                        column.describe() + " was taken for the uncertainty of x, so y is " + y.describe()
                                + "; if it is the response, give --y " + column.number));
    }

    /** No list has every name for an error, but in I, DI, U, DU the second name is to the first as the fourth is to the third. */
    private Optional<Note> doubtOfPairs(Column x, Column y) {
        List<Column> next = table.columnsWithValues().stream()
                .filter(column -> column.number > y.number)
                .limit(2)
                .toList();
        boolean paired = next.size() == 2
                && y.number == x.number + 1
                && y.bareName().contains(x.bareName())
                && !y.bareName().equals(x.bareName())
                && y.bareName()
                        .replace(x.bareName(), next.get(0).bareName())
                        .equals(next.get(1).bareName());
        return paired
                ? Optional.of(Note.of(
                        "doubtful-y",
                        "y is " + y.describe() + "; if that holds the uncertainty of x, give --y " + next.get(0).number
                                + " --sx column" + y.number + " --sy column" + next.get(1).number))
                : Optional.empty();
    }

    private List<Note> doubtsOfDefault(Column x) {
        if (table.columns().stream()
                        .filter(column -> column.name().equals(x.name()))
                        .count()
                > 1)
            return List.of(Note.of(
                    "doubtful-x",
                    "several columns have one name, and x is " + x.describe()
                            + "; for another give --x with its number"));
        Column first = table.columns().get(0);
        if (table.namedLoosely("x").isPresent()) return List.of();
        if (first.hasHeader() && first.isEmpty())
            return List.of(Note.of("doubtful-x", first.describe() + " is empty, so x is " + x.describe()));
        return table.columns().stream()
                .filter(column -> column.number < x.number)
                .flatMap(column -> unreadTime(table, column).stream())
                .limit(1)
                .map(why -> Note.of("doubtful-x", why + ". So x is " + x.describe()))
                .toList();
    }

    /** Says why a column that looks like dates or times has no values. */
    static Optional<String> unreadTime(DataTable table, Column column) {
        if (column.hasValues()) return Optional.empty();
        String cell = table.firstText(column);
        return LIKE_A_TIME.matcher(cell).find() && !Cells.isValue(cell)
                ? Optional.of("'" + cell + "' in " + column.describe()
                        + " is not a form of date or time that can be read; write it as in 2024-12-31 14:30:05+01:00")
                : Optional.empty();
    }
}
