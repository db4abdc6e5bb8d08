package dev.bootfit.internal.engine.sweep.vector;

import com.sun.management.ThreadMXBean;
import dev.bootfit.internal.engine.strip.Layout;
import dev.bootfit.internal.engine.sweep.plan.Plan;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;

/** The generated kernels of a cell body. They hold no numbers, so they serve every sweep of the same shape. */
public final class VectorBody {
    /** The numbers in all buffers together, which should stay in the first cache. */
    private static final int BUFFERED = 3072;

    private static final int MOST_ATTEMPTS = 6;

    /** The lanes that go through all stages together along a strip. So few that memory is still being fetched while exp runs. */
    private static final int PIECE = 128;

    /** Along a strip every vector loads and stores its sums. With more than these, it is quicker to keep them in registers. */
    private static final int MOST_SUMS_ALONG = 3;

    private final Plan plan;
    private final Stages stages;
    private final int width;

    /** Whether kernels go along the strips, in the order of memory, and not down them. */
    private final boolean along;

    private final int buffers;

    /** The vectors in a buffer: so many strips of one vector of lanes, or all the strips of several. */
    private final int tile;

    private final LoadedKernel[] kernels;
    private final int[] attempts;
    private final int[][] places;

    /** Stages that go from buffer to buffer, and so can take a whole tile at once. */
    private final boolean[] flat;

    /** {@code oneReplicate} says that a strip holds consecutive points, so that the plan has no columns. */
    public VectorBody(Plan plan, int width, boolean oneReplicate) throws ReflectiveOperationException {
        along = oneReplicate && plan.cell.sums() <= MOST_SUMS_ALONG;
        this.width = width;
        this.plan = plan;
        stages = new Stages(plan.cell, width);
        buffers = stages.bufferCount;
        tile = along ? Layout.WIDTH / width : Math.max(32, Math.min(128, BUFFERED / width / Math.max(1, buffers)));
        kernels = new LoadedKernel[stages.stages.size()];
        attempts = new int[kernels.length];
        places = new int[kernels.length][];
        flat = new boolean[kernels.length];
        for (int i = 0; i < kernels.length; i++) {
            Stage stage = stages.stages.get(i);
            write(i);
            flat[i] = stage.terms.isEmpty()
                    && stage.outputs.isEmpty()
                    && !stage.draws()
                    && !stage.guards()
                    && stage.needs().stream().allMatch(node -> stages.isBuffered(node) || plan.shared.contains(node));
        }
    }

    private void write(int stage) throws ReflectiveOperationException {
        if (attempts[stage] == MOST_ATTEMPTS) throw new IllegalStateException("the compiler keeps boxing its vectors");
        KernelWriter writer = new KernelWriter(plan, stages, stages.stages.get(stage), width, along, attempts[stage]++);
        kernels[stage] = LoadedKernel.of(writer, width);
        places[stage] = writer.places();
    }

    /** The arrays that {@link #run} takes: those given, in the order of {@link ArrayOrder}, and scratch for one thread. */
    public double[][] withScratch(double[][] given) {
        double[][] all = Arrays.copyOf(given, given.length + 1 + buffers);
        all[given.length] = new double[Layout.STRIP_LENGTH];
        // The padding keeps the buffers out of each other's cache sets.
        for (int i = given.length + 1; i < all.length; i++) all[i] = new double[tile * width + 22];
        return all;
    }

    /** Runs these strips on {@code lanes} lanes, rounded up to whole vectors. */
    public void run(
            double[] scalars,
            double[][] arrays,
            int[] offsets,
            long[][] streams,
            int from,
            int to,
            int stride,
            int lanes) {
        if (along) runAlong(scalars, arrays, offsets, streams, from, to, stride, lanes);
        else runDown(scalars, arrays, offsets, streams, from, to, stride, lanes);
    }

    private void runAlong(
            double[] scalars,
            double[][] arrays,
            int[] offsets,
            long[][] streams,
            int from,
            int to,
            int stride,
            int lanes) {
        for (int strip = from; strip < to; strip++) {
            for (int lane = 0; lane < lanes; lane += PIECE) {
                int vectors = (Math.min(PIECE, lanes - lane) + width - 1) / width;
                for (int i = 0; i < kernels.length; i++)
                    kernels[i].kernel.run(
                            scalars,
                            arrays,
                            places[i],
                            offsets,
                            streams,
                            0,
                            vectors,
                            width,
                            strip * stride + lane,
                            lane);
            }
        }
    }

    private void runDown(
            double[] scalars,
            double[][] arrays,
            int[] offsets,
            long[][] streams,
            int from,
            int to,
            int stride,
            int lanes) {
        int strips = to - from;
        int tiles = (strips + tile - 1) / tile;
        int height = (strips + tiles - 1) / tiles;
        int breadth = tile / height * width;
        for (int strip = from; strip < to; strip += height) {
            for (int lane = 0; lane < lanes; lane += breadth)
                tile(
                        scalars,
                        arrays,
                        offsets,
                        streams,
                        strip,
                        Math.min(height, to - strip),
                        stride,
                        lane,
                        (Math.min(breadth, lanes - lane) + width - 1) / width);
        }
    }

    private void tile(
            double[] scalars,
            double[][] arrays,
            int[] offsets,
            long[][] streams,
            int strip,
            int strips,
            int stride,
            int lane,
            int vectors) {
        for (int i = 0; i < kernels.length; i++) {
            int calls = flat[i] ? 1 : vectors;
            int length = flat[i] ? strips * vectors : strips;
            for (int call = 0; call < calls; call++)
                kernels[i].kernel.run(
                        scalars,
                        arrays,
                        places[i],
                        offsets,
                        streams,
                        strip,
                        length,
                        stride,
                        lane + call * width,
                        call * strips * width);
        }
    }

    /** Calls each kernel that is not yet compiled so many times, on two strips at most, and says whether all now are. One that came out boxed is written anew. */
    public boolean rehearse(double[] scalars, double[][] arrays, int[] offsets, long[][] streams, int stride, int calls)
            throws ReflectiveOperationException {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        Set<LoadedKernel> waiting = new HashSet<>();
        for (int i = 0; i < kernels.length; i++) {
            while (kernels[i].state == LoadedKernel.State.BOXED) write(i);
            LoadedKernel loaded = kernels[i];
            if (loaded.state == LoadedKernel.State.COMPILED || waiting.contains(loaded)) continue;
            long before = 0;
            for (int call = 1; call <= calls; call++) {
                if (call == calls) before = threads.getCurrentThreadAllocatedBytes();
                loaded.kernel.run(scalars, arrays, places[i], offsets, streams, 0, call % 4 == 0 ? 2 : 1, stride, 0, 0);
            }
            loaded.observe(threads.getCurrentThreadAllocatedBytes() - before);
            if (loaded.state != LoadedKernel.State.COMPILED) waiting.add(loaded);
        }
        return waiting.isEmpty();
    }
}
