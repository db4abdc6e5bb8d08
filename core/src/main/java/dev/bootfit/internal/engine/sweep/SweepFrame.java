package dev.bootfit.internal.engine.sweep;

import dev.bootfit.internal.engine.random.LaneStreams;
import dev.bootfit.internal.engine.strip.Elementary;
import dev.bootfit.internal.engine.strip.Layout;
import dev.bootfit.internal.engine.sweep.loops.Tape;
import dev.bootfit.internal.engine.sweep.plan.Plan;
import dev.bootfit.internal.engine.sweep.vector.VectorBody;
import java.util.Arrays;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The numbers that the cell body of a sweep reads and writes, and the loop that takes it over every strip. */
final class SweepFrame {

    /** The shared numbers, then those of the current point. */
    final double[] scalars;

    /** The hoisted numbers of the points. */
    final double[][] columns;

    final double[][] lanes;
    final double[][] cells;
    final double[][] outputs;
    final int[] offsets;
    final double[][] sums;
    final LaneStreams streams = new LaneStreams();

    private final Program program;
    private final Layout layout;

    private final Tape tape;
    /** All that vector code takes, once there is any. */
    private double @Nullable [][] arrays;
    /** Twice the greatest angle that vector code met in each lane. */
    private double[] angles = new double[0];

    private final boolean hasAngles;

    /** The points that are run, from the first to before the last. */
    private int first, end;

    SweepFrame(Program program, Layout layout) {
        Plan plan = program.plan;
        this.program = program;
        this.layout = layout;
        columns = new double[plan.point.outputs().size()][layout.points()];
        scalars = new double[plan.cell.scalars().size()];

        tape = tape(program.cell, layout.isAlong() ? layout.points() : layout.lanes());
        lanes = new double[plan.laneStrips][];
        Arrays.setAll(lanes, tape::input);
        cells = new double[plan.cell.strips().size() - lanes.length][];
        outputs = new double[plan.cell.outputs().size()][];
        offsets = new int[outputs.length];
        sums = new double[plan.cell.sums()][];
        Arrays.setAll(sums, tape::sum);

        hasAngles = program.hasAngles;
        end = layout.points();
    }

    void window(int first, int count) {
        this.first = first;
        end = first + count;
        Arrays.fill(offsets, -first);
    }

    Tape tape(Tape.Code code, int widest) {
        return new Tape(code, widest, scalars, streams);
    }

    /** Runs on so many replicates, and returns how much of each sum's strip is in use. */
    int run(int replicates) {
        int width = layout.isAlong() ? Math.min(Layout.WIDTH, layout.points()) : replicates;
        int from = first / width;
        int to = layout.isAlong() ? end / width : end;
        int stride = layout.isAlong() ? width : layout.stride();
        clearSums(width);
        if (!runVector(from, to, stride, width)) plain(from, to, stride, width);
        if (layout.isAlong() && to * width < end) plain(to, to + 1, width, end - to * width);
        return width;
    }

    /** False if there is no vector code yet, or it met an angle that it cannot reduce and has been undone. */
    private boolean runVector(int from, int to, int stride, int width) {
        int strips = to - from;
        // One strip is not worth a kernel, and along the points it may not fill its last vector.
        if (strips <= 1) return false;
        Kernels.Shape shape = program.shape;
        if (shape == null) {
            shape = Kernels.shape(program, tape.cost());
            program.shape = shape;
        }
        VectorBody body = shape.body;
        if (body == null || (hasAngles && overwritesInput())) {
            shape.spend((long) strips * width);
            return false;
        }
        if (hasAngles) streams.save();
        Arrays.fill(angles, 0);
        vector(body, from, to, stride, width);
        for (int lane = 0; hasAngles && lane < width; lane++) {
            if (angles[lane] <= 2 * Elementary.ANGLE_RANGE) continue;
            streams.restore();
            clearSums(width);
            return false;
        }
        return true;
    }

    private boolean overwritesInput() {
        for (double[] output : outputs) for (double[] input : cells) if (output == input) return true;
        return false;
    }

    private void clearSums(int width) {
        for (double[] sum : sums) Arrays.fill(sum, 0, width, 0);
    }

    void vector(VectorBody body, int from, int to, int stride, int n) {
        body.run(scalars, arrays(body), offsets, streams.state, from, to, stride, n);
    }

    boolean rehearse(VectorBody body, int calls) throws ReflectiveOperationException {
        return body.rehearse(scalars, arrays(body), offsets, streams.state, layout.stride(), calls);
    }

    private double[][] arrays(VectorBody body) {
        if (arrays == null) {
            angles = new double[Layout.WIDTH];
            arrays = body.withScratch(Stream.of(lanes, cells, outputs, sums, new double[][] {angles}, columns)
                    .flatMap(Arrays::stream)
                    .toArray(double[][]::new));
        }
        System.arraycopy(cells, 0, arrays, lanes.length, cells.length);
        System.arraycopy(outputs, 0, arrays, lanes.length + cells.length, outputs.length);
        return arrays;
    }

    void plain(int from, int to, int stride, int n) {
        for (int strip = from; strip < to; strip++) {
            for (int k = 0; k < columns.length; k++) scalars[scalars.length - columns.length + k] = columns[k][strip];
            for (int k = 0; k < cells.length; k++)
                System.arraycopy(cells[k], strip * stride, tape.input(lanes.length + k), 0, n);
            if (layout.isAlong() && n < stride) tape.runExactly(n);
            else tape.run(n);
            for (int k = 0; k < outputs.length; k++)
                System.arraycopy(tape.output(k), 0, outputs[k], offsets[k] + strip * stride, n);
        }
    }
}
