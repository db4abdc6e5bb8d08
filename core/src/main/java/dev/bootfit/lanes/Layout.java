package dev.bootfit.lanes;

/**
 * How a block of replicates lies in a flat array of cells, one cell to a point of a replicate.
 *
 * <p>Small data sets lie <em>across</em>: a row holds one point of many replicates. Large ones lie <em>along</em>: a
 * block is one replicate, and a row holds consecutive points. The choice rests on the size of the problem alone.
 *
 * @param points points in a replicate
 * @param lanes replicates in a block
 */
public record Layout(int points, int lanes) {
    /** The longest row. */
    public static final int WIDTH = 256;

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

    /** Cells from one point to the next. The padding keeps the rows out of each other's cache sets. */
    public int stride() {
        return isAlong() ? 1 : lanes + 8;
    }

    public double[] newCells() {
        return new double[points * stride()];
    }

    /** Rows that hold one number for each replicate. */
    public double[][] newRows(int count) {
        return new double[count][lanes];
    }

    /** One replicate's points. */
    public double[] extract(double[] cells, int lane) {
        double[] values = new double[points];
        int stride = stride();
        for (int i = 0; i < points; i++) values[i] = cells[i * stride + lane];
        return values;
    }
}
