package dev.bootfit.internal.model.problem;

import dev.bootfit.internal.engine.strip.Layout;
import java.util.Arrays;

/** A block of data sets: cells for whatever varies between them, and an empty array for what does not. */
public final class Block {
    /**
     * What varies from replicate to replicate.
     *
     * @param others the number of predictors after the first, if those vary; else 0. Only a plain loss in y can follow them, and x must vary too
     */
    public record Varying(boolean x, boolean y, boolean count, int others) {
        public Varying(boolean x, boolean y, boolean count) {
            this(x, y, count, 0);
        }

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
    public final double[][] others;

    public Block(Layout layout, Varying varying) {
        this.layout = layout;
        this.varying = varying;
        x = varying.x ? layout.newCells() : new double[0];
        y = varying.y ? layout.newCells() : new double[0];
        count = varying.count ? layout.newCells() : new double[0];
        others = new double[varying.others][];
        Arrays.setAll(others, k -> layout.newCells());
    }

    /** One replicate, taking from {@code base} whatever does not vary. */
    public Sample sample(int lane, Sample base) {
        return new Sample(
                varying.x ? layout.extract(x, lane) : base.x,
                varying.y ? layout.extract(y, lane) : base.y,
                varying.count ? layout.extract(count, lane) : base.count,
                others.length == 0
                        ? base.others
                        : Arrays.stream(others)
                                .map(cells -> layout.extract(cells, lane))
                                .toArray(double[][]::new));
    }

    /** Copies the given lanes of another block to the front of this one. */
    public void gather(Block from, int[] lanes, int n) {
        gather(from.x, x, lanes, n);
        gather(from.y, y, lanes, n);
        gather(from.count, count, lanes, n);
        for (int k = 0; k < others.length; k++) gather(from.others[k], others[k], lanes, n);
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
