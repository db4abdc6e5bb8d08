package dev.bootfit.lanes;

import java.util.Arrays;

/** The numbers that the cell body of a sweep reads and writes, and the loop that takes it over every row. */
final class Frame {
    /** The shared numbers, then those of the current point. */
    final double[] scalars;
    /** The hoisted numbers of every point, point by point. */
    final double[] table;

    final double[][] lanes;
    final double[][] cells;
    final double[][] outputs;
    final int[] offsets;
    final double[][] sums;
    final Streams streams = new Streams();

    private final Layout layout;
    private final int columns;
    private final Tape tape;

    Frame(Plan plan, Layout layout) {
        this.layout = layout;
        columns = plan.point.outputs().size();
        scalars = new double[plan.cell.scalars().size()];
        table = new double[columns * layout.points()];
        tape = tape(plan.cell);
        lanes = new double[plan.lane.outputs().size()][];
        Arrays.setAll(lanes, tape::input);
        cells = new double[plan.cell.rows().size() - lanes.length][];
        outputs = new double[plan.cell.outputs().size()][];
        offsets = new int[outputs.length];
        sums = new double[plan.cell.sums()][];
        Arrays.setAll(sums, tape::sum);
    }

    Tape tape(Body body) {
        return new Tape(body, scalars, streams);
    }

    /** Runs on so many replicates, and returns how much of each sum's row is in use. */
    int run(int replicates) {
        int width = layout.isAlong() ? Math.min(Layout.WIDTH, layout.points()) : replicates;
        for (double[] sum : sums) Arrays.fill(sum, 0, width, 0);
        if (layout.isAlong()) {
            int rows = layout.points() / width;
            plain(0, rows, width, width);
            if (rows * width < layout.points()) plain(rows, rows + 1, width, layout.points() - rows * width);
        } else {
            plain(0, layout.points(), layout.stride(), width);
        }
        return width;
    }

    private void plain(int from, int to, int stride, int n) {
        for (int row = from; row < to; row++) {
            for (int k = 0; k < columns; k++) scalars[scalars.length - columns + k] = table[row * columns + k];
            for (int k = 0; k < cells.length; k++) {
                System.arraycopy(cells[k], row * stride, tape.input(lanes.length + k), 0, n);
            }
            if (layout.isAlong() && n < stride) tape.runExactly(n);
            else tape.run(n);
            for (int k = 0; k < outputs.length; k++)
                System.arraycopy(tape.output(k), 0, outputs[k], offsets[k] + row * stride, n);
        }
    }
}
