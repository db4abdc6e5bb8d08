package dev.bootfit.internal.sweep.vector;

import dev.bootfit.internal.sweep.plan.Plan;
import java.lang.invoke.MethodHandles;

/** The generated kernels of a cell body. They hold no numbers, so they serve every sweep of the same shape. */
public final class VectorBody {
    /** Rows are taken this many at a time, so that the cells in use and the buffer stay in the cache. */
    static final int TILE = 64;

    final int width;

    /** The length of the buffer between stages. */
    public final int bufferLength;

    private final Kernel[] kernels;

    public VectorBody(Plan plan, int width) throws ReflectiveOperationException {
        this.width = width;
        Stages stages = new Stages(plan.cell);
        bufferLength = TILE * width * stages.buffered.size();
        kernels = new Kernel[stages.stages.size()];
        for (int i = 0; i < kernels.length; i++) {
            Class<?> type = MethodHandles.lookup()
                    .defineHiddenClass(KernelWriter.write(plan, stages, stages.stages.get(i), width), true)
                    .lookupClass();
            kernels[i] = (Kernel) type.getConstructor().newInstance();
        }
    }

    /** Runs the first {@code rows} rows on {@code lanes} lanes, rounded up to whole vectors. */
    public void run(
            double[] scalars,
            double[] table,
            double[][] arrays,
            int[] offsets,
            long[][] streams,
            int rows,
            int stride,
            int lanes) {
        for (int from = 0; from < rows; from += TILE) {
            for (int lane = 0; lane < lanes; lane += width) {
                for (Kernel kernel : kernels)
                    kernel.run(
                            scalars, table, arrays, offsets, streams, from, Math.min(rows, from + TILE), stride, lane);
            }
        }
    }
}
