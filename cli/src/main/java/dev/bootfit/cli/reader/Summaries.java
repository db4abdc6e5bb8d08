package dev.bootfit.cli.reader;

import dev.bootfit.cli.table.Column;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Recognises the rows below a table that sum it up: by their label, or where they have none by their numbers. */
final class Summaries {
    private static final Pattern SURE = Pattern.compile(
            "(?iu)(grand |sub)?(totals?|sum|summe|somme|gesamt|Σ|mean|average|avg|mittel(wert)?|moyenne|median|std|st\\.? ?dev|std\\.? ?(dev|err(or)?)|standard (deviation|error)|variance)\\.?( ?[:=]| \\(.*\\))?");

    /** These may be the label of an ordinary row, such as a state or an element. */
    private static final Pattern LIKELY = Pattern.compile(
            "(?iu)(s\\.?d|s\\.?e\\.?m?|σ|sigma|var|min(imum)?|max(imum)?|range|n|count|%? ?(cv|rsd) ?%?|slope|intercept|r\\^?[2²]?|error|uncertainty|stabw|stdabw|ci|95 ?% ?ci)\\.?( ?[:=]| \\(.*\\))?");

    private static final int MOST_UNLABELLED = 4;

    private Summaries() {}

    static boolean isSure(String cell) {
        return SURE.matcher(cell).matches();
    }

    static boolean isLikely(String cell) {
        return LIKELY.matcher(cell).matches()
                || SURE.matcher(cell.split(" ", 2)[0]).matches();
    }

    /** The first of the last few rows, if it stands apart and holds the sums or means of those above; else the number of rows. */
    static int firstUnlabelled(List<Column> columns, int[] valued, IntArrayList lines) {
        int size = lines.size();
        int[] gaps = IntStream.range(1, size)
                .filter(row -> lines.getInt(row) > lines.getInt(row - 1) + 1)
                .limit(2)
                .toArray();
        for (int row = Math.max(3, size - MOST_UNLABELLED); row < size; row++) {
            boolean apart = (gaps.length == 1 && gaps[0] == row)
                    || columns.get(valued[0]).isMissing(row);
            if (apart && (sumsUp(columns, valued, row, false) || sumsUp(columns, valued, row, true))) return row;
        }
        return size;
    }

    /** Whether every number in a row is the sum, or the mean, of those above it. */
    static boolean sumsUp(List<Column> columns, int[] valued, int row, boolean mean) {
        if (Arrays.stream(valued)
                .mapToObj(columns::get)
                .anyMatch(column -> Double.isNaN(column.value(row)) && !column.isMissing(row))) return false;
        List<Column> filled = Arrays.stream(valued)
                .mapToObj(columns::get)
                .filter(column -> !Double.isNaN(column.value(row)))
                .toList();
        return !filled.isEmpty()
                && filled.stream().allMatch(column -> {
                    DoubleSummaryStatistics above = IntStream.range(0, row)
                            .mapToDouble(column::value)
                            .filter(Double::isFinite)
                            .summaryStatistics();
                    double spread = above.getMax() - above.getMin();
                    return spread > 0
                            && Math.abs(column.value(row) - (mean ? above.getAverage() : above.getSum()))
                                    <= 1e-3 * spread;
                });
    }
}
