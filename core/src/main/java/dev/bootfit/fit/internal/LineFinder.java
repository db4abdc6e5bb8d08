package dev.bootfit.fit.internal;

/** Finds the best line through each data set of a block, in the coordinates of a {@link LineFrame}. It serves one thread. */
abstract class LineFinder {
    /** Steeper than this, a line is vertical to within rounding. */
    static final double STEEPEST = 1e12;

    /** By lane: v at u = 0, dv/du, and χ². The slope is NaN where all slopes are equally good. */
    final double[] offset;

    final double[] slope;
    final double[] loss;

    LineFinder(int lanes) {
        offset = new double[lanes];
        slope = new double[lanes];
        loss = new double[lanes];
    }

    abstract void base(Sample sample);

    abstract void find(Block block, int lanes);
}
