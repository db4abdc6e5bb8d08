package dev.bootfit.cli.reader;

import dev.bootfit.cli.table.Column;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;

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
        return !isNumbered(cell) && SURE.matcher(cell).matches();
    }

    /** Whether it has a digit before any bracket. Most labels of rows do, and this tells far sooner than the pattern that they are no summary. */
    private static boolean isNumbered(String cell) {
        for (int i = 0; i < cell.length() && cell.charAt(i) != '('; i++)
            if (Character.isDigit(cell.charAt(i))) return true;
        return false;
    }

    static boolean isLikely(String cell) {
        return LIKELY.matcher(cell).matches()
                || SURE.matcher(cell.split(" ", 2)[0]).matches();
    }

    /** The first of the last few rows, if it stands apart and holds the sums or means of those above; else the number of rows. */
    static int firstUnlabelled(List<Column> columns, int[] valued, IntList lines) {
        int size = lines.size();

        for (int row = Math.max(3, size - MOST_UNLABELLED); row < size; row++) {
            boolean apart = isOnlyGap(lines, row) || columns.get(valued[0]).isMissing(row);
            if (apart && (sumsUp(columns, valued, row, false) || sumsUp(columns, valued, row, true))) return row;
        }
        return size;
    }

    /** Lines rise, so a run of rows has no gap if it spans no more lines than it has rows. */
    private static boolean isOnlyGap(IntList lines, int row) {
        int last = lines.size() - 1;
        return lines.getInt(row) > lines.getInt(row - 1) + 1
                && lines.getInt(row - 1) - lines.getInt(0) <= row - 1
                && lines.getInt(last) - lines.getInt(row) <= last - row;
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
                    double sum = 0;
                    int count = 0;
                    double least = Double.POSITIVE_INFINITY;
                    double most = Double.NEGATIVE_INFINITY;
                    for (int i = 0; i < row; i++) {
                        double value = column.value(i);
                        if (!Double.isFinite(value)) continue;
                        sum += value;
                        count++;
                        if (value < least) least = value;
                        if (value > most) most = value;
                    }
                    return most > least
                            && Math.abs(column.value(row) - (mean ? sum / count : sum)) <= 1e-3 * (most - least);
                });
    }
}
