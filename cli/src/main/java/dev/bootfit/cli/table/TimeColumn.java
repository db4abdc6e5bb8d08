package dev.bootfit.cli.table;

import dev.bootfit.cli.table.Times.Stamp;
import dev.bootfit.data.InputException;
import java.time.zone.ZoneRules;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** A column of dates or times, as the time since its first row. */
final class TimeColumn {
    static final String UNLIKE = "is not a date or time like the others; correct it, or write NA";

    private static final double DAY = 86_400;
    private static final Pattern TWO_FIELDS = Pattern.compile("-?\\d+:\\d\\d");
    static final Pattern MINUTES = Pattern.compile("(?i)(?<![:\\p{L}])(m|mm|mins?|minutes?) ?: ?s");

    final double[] values;

    /** The unit and the origin, and whatever was assumed. */
    final String description;

    /** The first row before which a clock seems to have been changed, where no zone accounts for that. */
    final OptionalInt clockChange;

    TimeColumn(
            String header, List<String> cells, ReadOptions options, BiFunction<Integer, String, InputException> fault) {
        BiFunction<Integer, String, InputException> inCell =
                (row, problem) -> fault.apply(row, "'" + cells.get(row) + "' " + problem);
        List<Stamp> stamps = new ArrayList<>();
        for (String cell : cells) {
            Stamp stamp = Times.parse(cell);
            if (stamp == null) throw inCell.apply(stamps.size(), UNLIKE);
            stamps.add(stamp);
        }
        double[] seconds = DateOrder.seconds(stamps, options, inCell);
        boolean local = stamps.stream().noneMatch(stamp -> stamp.hasZone() || !stamp.hasDate());
        clockChange = local
                ? Zones.firstChange(seconds).stream()
                        .filter(row -> options.timeZone == null || !Zones.explains(options.timeZone, seconds[row]))
                        .findFirst()
                : OptionalInt.empty();
        boolean wholeDays = Arrays.stream(seconds).allMatch(s -> s % DAY == 0);
        removeOffsets(seconds, stamps, options, inCell);
        String assumed = "";
        if (cells.stream().allMatch(TWO_FIELDS.asMatchPredicate())) {
            boolean minutes = MINUTES.matcher(header).find();
            if (minutes) Arrays.setAll(seconds, row -> seconds[row] / 60);
            else assumed = ", read as hh:mm";
        }
        if (passMidnight(seconds)) assumed += ", past midnight";
        else if (fallsByHours(seconds)) assumed += ", all taken as on one day; if they pass midnight, add the dates";
        String unit = options.timeUnit != null ? options.timeUnit : wholeDays ? "d" : "s";
        double length = Objects.requireNonNull(ReadOptions.choose("--time-unit", unit, Times.UNITS));
        description = unit + " since " + cells.get(0) + assumed;
        values = Arrays.stream(seconds).map(s -> (s - seconds[0]) / length).toArray();
    }

    /** Times count from the first row, so a zone that every row names need not be known. */
    private static void removeOffsets(
            double[] seconds,
            List<Stamp> stamps,
            ReadOptions options,
            BiFunction<Integer, String, InputException> fault) {
        ZoneRules region = options.timeZone == null ? null : Zones.rules(options.timeZone);
        String first = stamps.get(0).zone();
        if (!first.isEmpty() && stamps.stream().allMatch(stamp -> stamp.zone().equals(first))) return;
        for (int row = 0; row < seconds.length; row++) {
            Stamp stamp = stamps.get(row);
            double offset = stamp.zone().isEmpty() ? stamp.offset() : Zones.offset(stamp.zone());
            if (Double.isNaN(offset) && region != null && stamp.hasDate())
                offset = Zones.offset(region, seconds[row], row == 0 ? Double.NaN : seconds[row - 1]);
            if (!Double.isNaN(offset)) seconds[row] -= offset;
            else if (stamp.hasZone())
                throw fault.apply(
                        row,
                        "names a zone that is not known, and other rows differ; give the region, as in --time-zone Europe/Dublin");
        }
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
