package dev.bootfit.internal.model.problem;

import org.jspecify.annotations.Nullable;

/** What may differ between data sets of one design. The arrays are shared and never written. */
public final class Sample {
    private static final double[][] NO_OTHERS = {};

    public final double[] x;
    public final double[] y;

    /** How many times each point counts; null for once each. */
    public final double @Nullable [] count;

    /** The predictors after the first, where they are this data set's own and not the design's; else none. */
    public final double[][] others;

    public Sample(double[] x, double[] y, double @Nullable [] count) {
        this(x, y, count, NO_OTHERS);
    }

    public Sample(double[] x, double[] y, double @Nullable [] count, double[][] others) {
        this.others = others;
        this.x = x;
        this.y = y;
        this.count = count;
    }

    public int size() {
        return y.length;
    }

    public double count(int point) {
        return count == null ? 1 : count[point];
    }
}
