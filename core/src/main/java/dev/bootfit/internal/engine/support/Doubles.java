package dev.bootfit.internal.engine.support;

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

    /** Four sums at once, so that each addition need not wait for the last. */
    public static double dot(double[] a, double[] b) {
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        double s3 = 0;
        int i = 0;
        for (; i < a.length - 3; i += 4) {
            s0 += a[i] * b[i];
            s1 += a[i + 1] * b[i + 1];
            s2 += a[i + 2] * b[i + 2];
            s3 += a[i + 3] * b[i + 3];
        }
        for (; i < a.length; i++) s0 += a[i] * b[i];
        return (s0 + s1) + (s2 + s3);
    }

    /** Adds a multiple of one array to another. */
    public static void addMultiple(double[] to, double factor, double[] values) {
        for (int i = 0; i < to.length; i++) to[i] += factor * values[i];
    }

    /** The values less their mean. */
    public static double[] centred(double[] values) {
        double mean = 0;
        for (double value : values) mean += value;
        mean /= values.length;
        double[] centred = new double[values.length];
        for (int i = 0; i < values.length; i++) centred[i] = values[i] - mean;
        return centred;
    }

    /** The Euclidean length. */
    public static double norm(double[] values) {
        return Math.sqrt(dot(values, values));
    }
}
