package dev.bootfit.cli.table;

import it.unimi.dsi.fastutil.doubles.DoubleList;
import java.time.YearMonth;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Dates and times of day in cells. */
public final class Times {
    static final Map<String, Double> UNITS =
            Map.of("s", 1.0, "min", 60.0, "h", 3600.0, "d", 86_400.0, "yr", 365.25 * 86_400);

    /** The order of day, month and year, where a date does not show it. */
    enum Order {
        DMY(0),
        MDY(1),
        YMD(2);

        private final int place;

        Order(int place) {
            this.place = place;
        }
    }

    /**
     * A cell taken apart.
     *
     * @param days for each order, the days since 1970 or NaN if there is no such day; empty if it is only a time
     * @param clock the seconds since midnight
     * @param offset the seconds ahead of UTC, if it gives them in digits; else NaN
     * @param zone the name of its zone, if it gives only that; else empty
     */
    record Stamp(DoubleList days, boolean namesMonth, double clock, double offset, String zone) {
        boolean hasDate() {
            return !days.isEmpty();
        }

        boolean hasZone() {
            return !zone.isEmpty() || !Double.isNaN(offset);
        }

        /** Seconds since 1970 as its clock shows them, or since midnight if there is no date; NaN if there is no such day. */
        double seconds(Order order) {
            return hasDate() ? 86_400 * days.getDouble(order.place) + clock : clock;
        }
    }

    private static final List<String> MONTHS =
            List.of("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec");
    private static final String WEEKDAY = "(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]{0,6},? )?";
    private static final String DATE =
            "(?<a>\\d{1,4}|[a-z]{3,9})(?<mark>[-/. ])(?<b>\\d{1,2}|[a-z]{3,9}),?\\k<mark>(?<c>\\d{1,4})(?!\\d)";
    private static final String CLOCK =
            "(?<minus>(?<!.)-)?(?<h>\\d{1,7}):(?<m>[0-5]\\d)(?::(?<s>[0-5]\\d(?:[.,]\\d{1,20})?))? ?(?:(?<half>[ap])\\.?m\\.?)?";
    private static final String NAME = "(?:Z|UTC|GMT|(?-i:[A-Z]{1,4}T|MES?Z|MSK))";

    /** An offset with any name or region beside it, or a name alone. */
    private static final String ZONE = " ?(?:(?:UTC|GMT)?(?<offset>[-+]\\d\\d?)(?::?(?<minutes>\\d\\d))?(?: \\(?" + NAME
            + "\\)?|\\[[\\w/+-]+])?|\\(?(?<zone>" + NAME + ")\\)?)?";

    private static final Pattern TIME =
            Pattern.compile("(?i)(?:" + WEEKDAY + DATE + "(?:[T_]|,? {1,2})?)?(?:" + CLOCK + ZONE + ")?");

    /** C and Unix put the year last, as in "Tue Jan 14 01:00:00 CET 2025". */
    private static final Pattern YEAR_LAST =
            Pattern.compile("(\\p{Alpha}{3} \\p{Alpha}{3}) +(\\d\\d?) (\\d.*) (\\d{4})");

    private static final Pattern STOPWATCH = Pattern.compile("[0-5]\\d:\\d\\d[.,]\\d+");
    private static final Pattern TIME_OF_DAY = Pattern.compile("([01]?\\d|2[0-4]):");
    private static final int LONGEST = 70;

    private Times() {}

    static boolean isTime(String cell) {
        Stamp stamp = parse(cell);
        return stamp != null && Arrays.stream(Order.values()).anyMatch(order -> !Double.isNaN(stamp.seconds(order)));
    }

    /** Whether it is a date with no time. */
    public static boolean isDate(String cell) {
        return cell.indexOf(':') < 0 && isTime(cell);
    }

    /** Whether it is a time with no date, which a clock could show. */
    public static boolean isTimeOfDay(String cell) {
        return TIME_OF_DAY.matcher(cell).lookingAt() && isTime(cell);
    }

    /** Null if it has the form of neither a date nor a time. */
    static @Nullable Stamp parse(String cell) {
        if (cell.length() < 4 || cell.length() > LONGEST) return null;
        // Only a stopwatch writes two fields with a fraction.
        Matcher m = TIME.matcher(
                STOPWATCH.matcher(cell).matches()
                        ? "0:" + cell
                        : isWord(cell) ? YEAR_LAST.matcher(cell).replaceFirst("$1 $2 $4 $3") : cell);
        if (!m.matches()) return null;
        boolean dated = m.group("a") != null;
        return new Stamp(
                dated ? DoubleList.of(day(m, Order.DMY), day(m, Order.MDY), day(m, Order.YMD)) : DoubleList.of(),
                dated && namesMonth(m),
                m.group("h") == null ? 0 : clock(m),
                m.group("offset") == null ? Double.NaN : offset(m),
                Objects.requireNonNullElse(m.group("zone"), "").toUpperCase(Locale.ROOT));
    }

    private static boolean namesMonth(Matcher m) {
        return isWord(m.group("a")) || isWord(m.group("b"));
    }

    /** A year of four digits or a month's name shows the order by itself, and so do points, which no one writes with the month first. */
    private static double day(Matcher m, Order order) {
        String a = m.group("a");
        String b = m.group("b");
        String c = m.group("c");
        boolean named = namesMonth(m);
        if (!named && m.group("mark").equals(" ")) return Double.NaN;
        if (!isWord(a) && (a.length() == 4 || (order == Order.YMD && a.length() == 2 && c.length() <= 2)))
            return epochDay(a, b, c);
        if (c.length() % 2 != 0 || (order == Order.YMD && !named)) return Double.NaN;
        boolean monthFirst =
                named ? isWord(a) : order == Order.MDY && !m.group("mark").equals(".");
        return monthFirst ? epochDay(c, a, b) : epochDay(c, b, a);
    }

    private static double clock(Matcher m) {
        int hour = Integer.parseInt(m.group("h"));
        if (m.group("half") != null) hour = hour % 12 + (m.group("half").equalsIgnoreCase("p") ? 12 : 0);
        double seconds = 3600.0 * hour
                + 60 * Integer.parseInt(m.group("m"))
                + (m.group("s") == null ? 0 : Double.parseDouble(m.group("s").replace(',', '.')));
        return m.group("minus") == null ? seconds : -seconds;
    }

    private static double offset(Matcher m) {
        int minutes = 60 * Integer.parseInt(m.group("offset").substring(1))
                + (m.group("minutes") == null ? 0 : Integer.parseInt(m.group("minutes")));
        return (m.group("offset").startsWith("-") ? -60.0 : 60.0) * minutes;
    }

    private static double epochDay(String year, String month, String day) {
        int monthNumber = isWord(month)
                ? MONTHS.indexOf(month.substring(0, 3).toLowerCase(Locale.ROOT)) + 1
                : Integer.parseInt(month);
        if (isWord(day) || monthNumber < 1 || monthNumber > MONTHS.size()) return Double.NaN;
        int number = Integer.parseInt(year);
        YearMonth whole = YearMonth.of(number < 100 ? number + (number < 70 ? 2000 : 1900) : number, monthNumber);
        int dayNumber = Integer.parseInt(day);
        return whole.isValidDay(dayNumber) ? (double) whole.atDay(dayNumber).toEpochDay() : Double.NaN;
    }

    private static boolean isWord(String text) {
        return Character.isLetter(text.charAt(0));
    }
}
