package dev.bootfit.internal.engine.support;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The columns of many data sets, as the user's own arrays. A row that has NaN in any column is missing.
 *
 * @param others the predictors, and then any of sy, sx and rho, under those names in brackets
 * @param picked the place in the columns of each set; null if that is its own number
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
public record SetArrays(int size, Cells y, Map<String, Cells> others, int @Nullable [] picked) {
    public static final String SY = "(sy)", SX = "(sx)", RHO = "(rho)";

    /** One column: an array for each set, one that all share, or one in which they follow each other up to their {@code ends}. */
    @SuppressWarnings("ArrayRecordComponent")
    public record Cells(double[][] arrays, int @Nullable [] ends, boolean isShared) {
        public double[] array(int set) {
            return arrays[isShared || ends != null ? 0 : set];
        }

        public int from(int set) {
            return ends == null || set == 0 ? 0 : ends[set - 1];
        }

        public int length(int set) {
            return ends == null ? array(set).length : ends[set] - from(set);
        }
    }

    /** Where the sets come from. It must give the same whenever, and on whatever thread, it is asked. */
    public interface Source {
        SetArrays pick(int[] sets);
    }

    public static boolean isStated(String name) {
        return name.equals(SY) || name.equals(SX) || name.equals(RHO);
    }

    public int place(int set) {
        return picked == null ? set : picked[set];
    }

    public SetArrays pick(int[] sets) {
        return new SetArrays(
                sets.length,
                y,
                others,
                picked == null ? sets : IntStream.of(sets).map(this::place).toArray());
    }

    /** The rows of a set that are not missing: y, and then each of the others. */
    public double[][] rows(int set) {
        int place = place(set), length = y.length(place);
        double[][] columns = new double[1 + others.size()][];
        int k = 0;
        columns[k++] = Arrays.copyOfRange(y.array(place), y.from(place), y.from(place) + length);
        for (Cells other : others.values())
            columns[k++] = Arrays.copyOfRange(other.array(place), other.from(place), other.from(place) + length);
        int kept = 0;
        for (int i = 0; i < length; i++) {
            boolean whole = true;
            for (double[] column : columns) whole &= !Double.isNaN(column[i]);
            if (whole && kept < i) for (double[] column : columns) column[kept] = column[i];
            if (whole) kept++;
        }
        for (k = 0; kept < length && k < columns.length; k++) columns[k] = Arrays.copyOf(columns[k], kept);
        return columns;
    }
}
