package dev.bootfit.cli.table;

import dev.bootfit.cli.table.Times.Order;
import dev.bootfit.cli.table.Times.Stamp;
import dev.bootfit.data.InputException;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/** Reads a column of dates in the one order of day, month and year that suits it, and asks where several do. */
final class DateOrder {
    private DateOrder() {}

    /** The seconds that each row's clock shows. {@code fault} is given a row, and what is wrong with its cell. */
    static double[] seconds(
            List<Stamp> stamps, ReadOptions options, BiFunction<Integer, String, InputException> fault) {
        Order given = ReadOptions.choose(
                "--date-order", options.dateOrder, Map.of("dmy", Order.DMY, "mdy", Order.MDY, "ymd", Order.YMD));
        double[] first = read(stamps, given == null ? Order.DMY : given);
        double[] second = given == null ? read(stamps, Order.MDY) : first;
        double[] best = faults(second) < faults(first) ? second : first;
        double[] yearFirst = given == null ? read(stamps, Order.YMD) : best;
        boolean mayBeYearFirst = faults(yearFirst) == 0;
        for (int row = 0; row < best.length; row++)
            if (Double.isNaN(best[row]))
                throw fault.apply(
                        row,
                        TimeColumn.UNLIKE + (mayBeYearFirst ? ". If the year comes first, give --date-order ymd" : ""));
        boolean rival =
                mayBeYearFirst && !stamps.get(0).namesMonth() && isLikelier(yearFirst, best) && !areEndsOfMonths(best);
        int differs = faults(first) + faults(second) == 0 ? firstDifference(first, second) : -1;
        if (differs >= 0)
            throw fault.apply(
                    differs,
                    rival
                            ? "could be day, month or year first; give --date-order dmy, --date-order mdy or --date-order ymd"
                            : "could be day first or month first; give --date-order dmy or --date-order mdy");
        if (rival)
            throw fault.apply(
                    0,
                    "could have its year first or last; give --date-order ymd or --date-order "
                            + (best == first ? "dmy" : "mdy"));
        return best;
    }

    private static double[] read(List<Stamp> stamps, Order order) {
        return stamps.stream().mapToDouble(stamp -> stamp.seconds(order)).toArray();
    }

    private static long faults(double[] seconds) {
        return Arrays.stream(seconds).filter(Double::isNaN).count();
    }

    /** Times count from the first row, so within one day the order is of no account. */
    private static int firstDifference(double[] a, double[] b) {
        return IntStream.range(0, a.length)
                .filter(row -> Math.abs((a[row] - a[0]) - (b[row] - b[0])) > 1)
                .findFirst()
                .orElse(-1);
    }

    /**
     * Nearly every date with a short year last is also one with it first, so that alone is no reason to ask. But days read as years
     * spread the rows far wider, or put them out of order.
     */
    private static boolean isLikelier(double[] reading, double[] than) {
        return 2 * span(reading) < span(than) || (isSorted(reading) && !isSorted(than));
    }

    /** Yearly and quarterly figures are dated so, and days that were read as years hardly ever are. */
    private static boolean areEndsOfMonths(double[] seconds) {
        return Arrays.stream(seconds)
                .mapToObj(time -> LocalDate.ofEpochDay((long) Math.floor(time / 86_400)))
                .allMatch(day -> day.getDayOfMonth() == 1 || day.getDayOfMonth() == day.lengthOfMonth());
    }

    private static double span(double[] seconds) {
        DoubleSummaryStatistics all = Arrays.stream(seconds).summaryStatistics();
        return all.getMax() - all.getMin();
    }

    private static boolean isSorted(double[] seconds) {
        return IntStream.range(1, seconds.length).allMatch(row -> seconds[row] >= seconds[row - 1])
                || IntStream.range(1, seconds.length).allMatch(row -> seconds[row] <= seconds[row - 1]);
    }
}
