package dev.bootfit.cli.table;

import dev.bootfit.data.InputException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A column of dates or times, as the time since its first row. */
final class TimeColumn {
    private static final double DAY = 86_400;
    private static final Pattern TWO_FIELDS = Pattern.compile("-?\\d+:\\d\\d");
    private static final Pattern MINUTES = Pattern.compile("(?i)(?<![:\\p{L}])(m|mm|mins?|minutes?) ?: ?s");

    final double[] values;

    /** The unit and the origin, and whatever was assumed. */
    final String description;

    TimeColumn(
            String header, List<String> cells, ReadOptions options, BiFunction<Integer, String, InputException> fault) {
        double[] seconds = read(cells, options, fault);
        String assumed = "";
        if (cells.stream().allMatch(TWO_FIELDS.asMatchPredicate())) {
            boolean minutes = MINUTES.matcher(header).find();
            if (minutes) Arrays.setAll(seconds, row -> seconds[row] / 60);
            else assumed = ", read as hh:mm";
        }
        if (passMidnight(seconds)) assumed += ", past midnight";
        else if (fallsByHours(seconds)) assumed += ", all taken as on one day; if they pass midnight, add the dates";
        String unit = options.timeUnit != null
                ? options.timeUnit
                : Arrays.stream(seconds).allMatch(s -> s % DAY == 0) ? "d" : "s";
        double length = Objects.requireNonNull(ReadOptions.choose("--time-unit", unit, Times.UNITS));
        description = unit + " since " + cells.get(0) + assumed;
        values = Arrays.stream(seconds).map(s -> (s - seconds[0]) / length).toArray();
    }

    private static double[] read(
            List<String> cells, ReadOptions options, BiFunction<Integer, String, InputException> fault) {
        Boolean dayFirst = ReadOptions.choose("--date-order", options.dateOrder, Map.of("dmy", true, "mdy", false));
        List<double[]> readings = Stream.of(true, false)
                .filter(order -> dayFirst == null || dayFirst.equals(order))
                .map(order -> cells.stream()
                        .mapToDouble(cell -> Times.seconds(cell, order))
                        .toArray())
                .sorted(Comparator.comparingLong(
                        times -> Arrays.stream(times).filter(Double::isNaN).count()))
                .toList();
        double[] seconds = readings.get(0);
        for (int row = 0; row < seconds.length; row++)
            if (Double.isNaN(seconds[row]))
                throw fault.apply(
                        row, "'" + cells.get(row) + "' is not a date or time like the others; correct it, or write NA");
        double[] other = readings.get(readings.size() - 1);
        int differs = Arrays.mismatch(seconds, other);
        if (differs >= 0 && Arrays.stream(other).noneMatch(Double::isNaN))
            throw fault.apply(
                    differs,
                    "'" + cells.get(differs)
                            + "' could be day first or month first; give --date-order dmy or --date-order mdy");
        return seconds;
    }

    private static boolean fallsByHours(double[] seconds) {
        return Arrays.stream(seconds).allMatch(s -> s >= 0 && s < DAY)
                && IntStream.range(1, seconds.length).anyMatch(row -> seconds[row - 1] - seconds[row] > 3600);
    }

    /** Adds the days to times of day that fall only where the clock passes midnight, in a step not much longer than the others. */
    private static boolean passMidnight(double[] seconds) {
        double[] steps = IntStream.range(1, seconds.length)
                .mapToDouble(row -> seconds[row] - seconds[row - 1])
                .toArray();
        double longest = Math.min(
                DAY / 2, Math.max(DAY / 8, 3 * Arrays.stream(steps).max().orElse(0)));
        boolean passes = Arrays.stream(seconds).allMatch(s -> s >= 0 && s < DAY)
                && Arrays.stream(steps).anyMatch(step -> step < 0)
                && Arrays.stream(steps).allMatch(step -> step >= 0 || step + DAY <= longest);
        for (int row = 1, days = 0; passes && row < seconds.length; row++) {
            if (steps[row - 1] < 0) days++;
            seconds[row] += days * DAY;
        }
        return passes;
    }
}
