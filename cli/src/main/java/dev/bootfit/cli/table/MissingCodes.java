package dev.bootfit.cli.table;

import it.unimi.dsi.fastutil.doubles.DoubleOpenHashSet;
import it.unimi.dsi.fastutil.doubles.DoubleSet;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;

/** Finds numbers such as −99.99 and 9999, which instruments and archives write where they have no reading. */
final class MissingCodes {
    private static final DoubleSet SIZES = new DoubleOpenHashSet(
            new double[] {
                9.99, 9.999, 99, 99.9, 99.99, 99.999, 99.9999, 888, 999, 999.25, 999.9, 999.99, 999.999, 7777, 8888,
                9999, 9999.9, 9999.99, 32767, 32768, 65535, 99999, 99999.9, 999999, 9999999, 99999999, 1e20, 1e30, 1e36,
                9.9e37, 9.91e37, 1e38, 1e99
            },
            0.1f);

    /** A code lies so many times the span of the other values away from them, unless it alone is negative. */
    private static final double FAR = 5;

    private MissingCodes() {}

    private static boolean isCode(double value) {
        return SIZES.contains(Math.abs(value));
    }

    /** A code lies beyond the other values, so there is none unless the least or the greatest value is one. */
    private static boolean endsInCode(Numbers values) {
        double least = Double.POSITIVE_INFINITY;
        double most = Double.NEGATIVE_INFINITY;

        for (int row = 0, size = values.size(); row < size; row++) {
            double value = values.getDouble(row);
            if (value < least && Double.isFinite(value)) least = value;
            if (value > most && Double.isFinite(value)) most = value;
        }
        return isCode(least) || isCode(most);
    }

    static int[] rows(Numbers values) {
        if (!endsInCode(values)) return new int[0];
        IntArrayList found = new IntArrayList();
        for (int row = 0; row < values.size(); row++) if (isCode(values.getDouble(row))) found.add(row);
        int[] rows = found.toIntArray();
        if (rows.length == 0) return rows;
        DoubleSummaryStatistics rest = values.stream()
                .filter(value -> Double.isFinite(value) && !isCode(value))
                .summaryStatistics();
        double span = rest.getMax() - rest.getMin();
        return Arrays.stream(rows)
                .filter(row -> {
                    double value = values.getDouble(row);
                    double beyond = Math.max(rest.getMin() - value, value - rest.getMax());
                    return rest.getCount() > 1
                            && (beyond > FAR * span || (value < 0 && (rest.getMin() >= 0 || beyond > span)));
                })
                .toArray();
    }
}
