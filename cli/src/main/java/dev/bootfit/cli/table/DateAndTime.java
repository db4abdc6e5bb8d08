package dev.bootfit.cli.table;

import dev.bootfit.data.InputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A column of dates and the column of times of day beside it, which are one moment. */
public final class DateAndTime {
    private static final Pattern CLOCK = Pattern.compile(
            "(?iu)((local|utc|gmt|system|start)[ _]?)?(time|uhrzeit|zeit|heure|hora|ora|tijd|tid|clock|hour|utc|hh:mm(:ss)?)([ _]?(of[ _]day|stamp|utc|gmt|local))?");

    private DateAndTime() {}

    /** The times of day that belong to a column of dates. Times under another name, one to a date, may be what was measured. */
    public static Optional<Column> timeOf(DataTable table, Column dates) {
        return table.chooseOnce(
                List.of("time of", dates),
                () -> !starts(dates, Times::isDate)
                        ? Optional.empty()
                        : Stream.of(1, -1)
                                .flatMap(side -> at(table, dates.number + side).stream())
                                .filter(times -> starts(times, Times::isTimeOfDay)
                                        && !TimeColumn.MINUTES
                                                .matcher(times.name().replaceAll("(?i)h+ ?: ?m+ ?: ?s", ""))
                                                .find()
                                        && (!times.hasHeader()
                                                || CLOCK.matcher(times.bareName())
                                                        .matches()
                                                || areClockOf(dates, times)))
                                .findFirst());
    }

    /** Whether the times run on within each date, and some date has several. */
    private static boolean areClockOf(Column dates, Column times) {
        int[] repeats = IntStream.range(1, dates.values.size())
                .filter(row -> dates.text(row).equals(dates.text(row - 1)))
                .limit(100)
                .toArray();
        return repeats.length > 0
                && Arrays.stream(repeats).allMatch(row -> {
                    Times.Stamp before = Times.parse(times.text(row - 1));
                    Times.Stamp now = Times.parse(times.text(row));
                    return before == null || now == null || now.clock() > before.clock();
                });
    }

    /** The two as one column. Spaces may have parted AM or a zone's name from the time too. */
    public static Column joined(DataTable table, Column dates, Column times) {
        return table.chooseOnce(List.of("joined", dates, times), () -> {
                    List<Column> parts = new ArrayList<>(List.of(dates, times));
                    at(table, times.number + 1)
                            .filter(next -> starts(next, word -> !word.isEmpty() && Times.isTime("1:00 " + word)))
                            .ifPresent(parts::add);
                    Column all = new Column(
                            dates.name() + (times.hasHeader() ? " + " + times.name() : ""), dates.number, '.');
                    for (int row = 0; row < dates.values.size(); row++) all.add(cell(parts, row));
                    return Optional.of(all);
                })
                .orElseThrow();
    }

    private static String cell(List<Column> parts, int row) {
        return parts.get(0).isMissing(row) || parts.get(1).isMissing(row)
                ? ""
                : parts.stream()
                        .map(part -> DataTable.label(part, row))
                        .collect(Collectors.joining(" "))
                        .strip();
    }

    /** The dates beside a column of times of day, if they would change the times between these rows. */
    public static Optional<Column> datesLeftOut(DataTable table, Column times) {
        return table.columns().stream()
                .filter(dates -> Math.abs(dates.number - times.number) == 1
                        && timeOf(table, dates).filter(times::equals).isPresent()
                        && table.labels(dates).stream().distinct().count() > 1
                        && differ(table, times, joined(table, dates, times)))
                .findFirst();
    }

    private static boolean differ(DataTable table, Column times, Column moments) {
        try {
            double[] alone = table.numbers(times);
            double[] dated = table.numbers(moments);
            return IntStream.range(0, alone.length).anyMatch(row -> Math.abs(alone[row] - dated[row]) > 1e-3);
        } catch (InputException unclear) {
            return true;
        }
    }

    private static Optional<Column> at(DataTable table, int number) {
        return table.columns().stream()
                .filter(column -> column.number == number)
                .findFirst();
    }

    /** Whether the first cell that is filled is text of a kind. */
    private static boolean starts(Column column, Predicate<String> kind) {
        return IntStream.range(0, column.values.size())
                .filter(row -> !column.isMissing(row))
                .limit(1)
                .anyMatch(row -> kind.test(column.text(row)));
    }
}
