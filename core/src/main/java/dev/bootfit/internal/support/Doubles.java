package dev.bootfit.internal.support;

import java.util.Arrays;

/** Small jobs on arrays of numbers. */
public final class Doubles {
    private Doubles() {}

    public static double[] constant(int size, double value) {
        double[] values = new double[size];
        Arrays.fill(values, value);
        return values;
    }

    public static boolean isConstant(double[] values) {
        for (double value : values) if (value != values[0]) return false;
        return true;
    }

    /** The points with the least and the greatest value. */
    public static int[] extremes(double[] values) {
        int[] found = new int[2];
        for (int i = 0; i < values.length; i++) {
            if (values[i] < values[found[0]]) found[0] = i;
            if (values[i] > values[found[1]]) found[1] = i;
        }
        return found;
    }

    /** The values in these places. */
    public static double[] pick(double[] values, int[] rows) {
        double[] picked = new double[rows.length];
        for (int i = 0; i < rows.length; i++) picked[i] = values[rows[i]];
        return picked;
    }
}
