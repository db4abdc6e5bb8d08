package dev.bootfit.internal.solve.line;

import dev.bootfit.internal.model.problem.Block;
import dev.bootfit.internal.model.problem.Sample;

/** Finds the best line through each data set of a block, in the coordinates of a {@link LineFrame}. It serves one thread. */
public abstract class LineFinder {
    /** Steeper than this, a line is vertical to within rounding. */
    public static final double STEEPEST = 1e12;

    /** By lane: v at u = 0, dv/du, and χ². The slope is NaN where all slopes are equally good. */
    public final double[] offset;

    public final double[] slope;
    final double[] loss;

    LineFinder(int lanes) {
        offset = new double[lanes];
        slope = new double[lanes];
        loss = new double[lanes];
    }

    public abstract void base(Sample sample);

    public abstract void find(Block block, int lanes);
}
