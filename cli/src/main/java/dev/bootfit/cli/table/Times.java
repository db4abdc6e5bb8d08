package dev.bootfit.cli.table;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Dates and times of day in cells. */
public final class Times {
    static final Map<String, Double> UNITS =
            Map.of("s", 1.0, "min", 60.0, "h", 3600.0, "d", 86_400.0, "yr", 365.25 * 86_400);

    private static final List<String> MONTHS =
            List.of("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec");
    private static final Pattern TIME = Pattern.compile(
            "(?i)(?:(?<a>\\d{1,4}|[a-z]{3,9})(?<mark>[-/. ])(?<b>\\d{1,2}|[a-z]{3,9}),?\\k<mark>(?<c>\\d{1,4})[T ]?)?"
                    + "(?:(?<minus>(?<!.)-)?(?<h>\\d{1,7}):(?<m>[0-5]\\d)(?::(?<s>[0-5]\\d(?:[.,]\\d{1,9})?))? ?(?<half>[ap]m)? ?(?:Z|UTC|(?<zone>[-+]\\d\\d):?(?<zoneMinutes>\\d\\d)?)?)?");

    private static final Pattern STOPWATCH = Pattern.compile("[0-5]\\d:\\d\\d[.,]\\d+");

    private static final Pattern TIME_OF_DAY = Pattern.compile("([01]?\\d|2[0-4]):");

    private Times() {}

    static boolean isTime(String cell) {
        return !Double.isNaN(seconds(cell, true)) || !Double.isNaN(seconds(cell, false));
    }

    /** Whether it is a date with no time. */
    public static boolean isDate(String cell) {
        return cell.indexOf(':') < 0 && isTime(cell);
    }

    /** Whether it is a time with no date, which a clock could show. */
    public static boolean isTimeOfDay(String cell) {
        return TIME_OF_DAY.matcher(cell).lookingAt() && isTime(cell);
    }

    /** Seconds since 1970, or since midnight if there is no date; NaN if it is neither. {@code dayFirst} settles 01/02/2024. */
    static double seconds(String cell, boolean dayFirst) {
        // Only a stopwatch writes two fields with a fraction.
        Matcher m = TIME.matcher(STOPWATCH.matcher(cell).matches() ? "0:" + cell : cell);
        if (cell.length() < 4 || cell.length() > 50 || !m.matches()) return Double.NaN;
        double seconds = m.group("a") == null ? 0 : 86_400.0 * day(m, dayFirst);
        if (m.group("h") == null) return seconds;
        int hour = Integer.parseInt(m.group("h"));
        if (m.group("half") != null) hour = hour % 12 + (m.group("half").equalsIgnoreCase("pm") ? 12 : 0);
        seconds += 3600.0 * hour
                + 60 * Integer.parseInt(m.group("m"))
                + (m.group("s") == null ? 0 : Double.parseDouble(m.group("s").replace(',', '.')));
        if (m.group("zone") == null) return m.group("minus") == null ? seconds : -seconds;
        int minutes = 60 * Integer.parseInt(m.group("zone").substring(1))
                + (m.group("zoneMinutes") == null ? 0 : Integer.parseInt(m.group("zoneMinutes")));
        return seconds - (m.group("zone").startsWith("-") ? -60 : 60) * minutes;
    }

    private static double day(Matcher m, boolean dayFirst) {
        String a = m.group("a");
        String b = m.group("b");
        boolean yearFirst = a.matches("\\d{4}");
        boolean named = Character.isLetter(a.charAt(0)) || Character.isLetter(b.charAt(0));
        if (!yearFirst && m.group("c").length() % 2 != 0) return Double.NaN;
        if (!named && m.group("mark").equals(" ")) return Double.NaN;
        int c = Integer.parseInt(m.group("c"));
        int year = c < 100 ? c + (c < 70 ? 2000 : 1900) : c;
        boolean swap = named
                ? Character.isLetter(a.charAt(0))
                : !dayFirst && !m.group("mark").equals(".");
        try {
            return (double) (yearFirst
                            ? LocalDate.of(field(a), field(b), c)
                            : LocalDate.of(year, field(swap ? a : b), field(swap ? b : a)))
                    .toEpochDay();
        } catch (DateTimeException impossible) {
            return Double.NaN;
        }
    }

    private static int field(String text) {
        return Character.isLetter(text.charAt(0))
                ? MONTHS.indexOf(text.substring(0, 3).toLowerCase(Locale.ROOT)) + 1
                : Integer.parseInt(text);
    }
}
