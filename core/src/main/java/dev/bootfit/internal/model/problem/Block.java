package dev.bootfit.internal.model.problem;

import dev.bootfit.internal.engine.strip.Layout;

/** A block of data sets: cells for whatever varies between them, and an empty array for what does not. */
public final class Block {
    /** What varies from replicate to replicate. */
    public record Varying(boolean x, boolean y, boolean count) {
        public static final Varying NOTHING = new Varying(false, false, false);
        public static final Varying Y = new Varying(false, true, false);
        public static final Varying X_AND_Y = new Varying(true, true, false);
        public static final Varying COUNT = new Varying(false, false, true);
    }

    public final Layout layout;
    public final Varying varying;
    public final double[] x;
    public final double[] y;
    public final double[] count;

    public Block(Layout layout, Varying varying) {
        this.layout = layout;
        this.varying = varying;
        x = varying.x ? layout.newCells() : new double[0];
        y = varying.y ? layout.newCells() : new double[0];
        count = varying.count ? layout.newCells() : new double[0];
    }

    /** One replicate, taking from {@code base} whatever does not vary. */
    public Sample sample(int lane, Sample base) {
        return new Sample(
                varying.x ? layout.extract(x, lane) : base.x,
                varying.y ? layout.extract(y, lane) : base.y,
                varying.count ? layout.extract(count, lane) : base.count);
    }

    /** Copies the given lanes of another block to the front of this one. */
    public void gather(Block from, int[] lanes, int n) {
        gather(from.x, x, lanes, n);
        gather(from.y, y, lanes, n);
        gather(from.count, count, lanes, n);
    }

    private void gather(double[] from, double[] to, int[] lanes, int n) {
        for (int row = 0; row < from.length; row += layout.stride()) {
            for (int i = 0; i < n; i++) to[row + i] = from[row + lanes[i]];
        }
    }

    /** A block of one data set, holding its counts. */
    public static Block of(Sample sample) {
        Block block = new Block(Layout.along(sample.size()), Varying.COUNT);
        for (int i = 0; i < sample.size(); i++) block.count[i] = sample.count(i);
        return block;
    }
}
