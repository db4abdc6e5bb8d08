package dev.bootfit.internal.engine.strip;

/**
 * How a block of replicates lies in a flat array of cells, one cell to a point of a replicate.
 *
 * <p>Small data sets lie <em>across</em>: a strip holds one point of many replicates. Large ones lie <em>along</em>: a
 * block is one replicate, and a strip holds consecutive points. The choice rests on the size of the problem alone.
 *
 * @param points points in a replicate
 * @param lanes replicates in a block
 */
public record Layout(int points, int lanes) {
    /** The longest strip. */
    public static final int WIDTH = 256;

    /**
     * The length to give a strip's array. With its header it fills whole cache lines, so strips made together are aligned
     * alike, which makes plain loops about 1.7 times as fast.
     */
    public static final int STRIP_LENGTH = WIDTH + 6;

    /** The lanes in a cache line. */
    public static final int BUNDLE = 8;

    private static final int MOST_POINTS_ACROSS = 16_384;
    private static final int CELLS_IN_A_BLOCK = 1 << 19;

    /** The layout for replicates of so many points. */
    public static Layout of(int points) {
        if (points > MOST_POINTS_ACROSS) return along(points);
        return new Layout(points, Math.max(64, Math.min(WIDTH, Integer.highestOneBit(CELLS_IN_A_BLOCK / points))));
    }

    public static Layout along(int points) {
        return new Layout(points, 1);
    }

    public boolean isAlong() {
        return lanes == 1;
    }

    /** Cells from one point to the next. The padding keeps the strips out of each other's cache sets. */
    public int stride() {
        return isAlong() ? 1 : lanes + 8;
    }

    /** Cells, with one point to spare for noise that is drawn in pairs. */
    public double[] newCells() {
        return new double[(points + 1) * stride()];
    }

    /** Strips that hold one number for each replicate. */
    public double[][] newStrips(int count) {
        return new double[count][lanes];
    }

    /** One replicate's points. */
    public double[] extract(double[] cells, int lane) {
        double[] values = new double[points];
        int stride = stride();
        for (int i = 0; i < points; i++) values[i] = cells[i * stride + lane];
        return values;
    }

    /** Writes {@link #BUNDLE} replicates into consecutive lanes: a cache line at a time, where one would touch it eight times. */
    public void insert(double[][] replicates, double[] cells, int firstLane) {
        int stride = stride();
        for (int i = 0; i < points; i++) {
            for (int k = 0; k < BUNDLE; k++) cells[i * stride + firstLane + k] = replicates[k][i];
        }
    }
}
