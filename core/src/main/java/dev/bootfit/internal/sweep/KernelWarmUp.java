package dev.bootfit.internal.sweep;

import com.sun.management.ThreadMXBean;
import dev.bootfit.internal.random.Xoshiro;
import dev.bootfit.internal.rows.Layout;
import dev.bootfit.internal.sweep.plan.Plan;
import dev.bootfit.internal.sweep.vector.VectorBody;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.concurrent.locks.LockSupport;

/** Runs new vector code on made-up numbers until the JIT has compiled it, and holds it to the row loops. */
final class KernelWarmUp {
    private static final Layout LAYOUT = new Layout(4, 64);
    private static final long PATIENCE_NANOS = 8_000_000_000L;

    /** More than the calls after which HotSpot hands a method to C2. */
    private static final int EAGER_CALLS = 6000;

    private final Plan plan;
    private final VectorBody body;

    KernelWarmUp(Plan plan, VectorBody body) {
        this.plan = plan;
        this.body = body;
    }

    /** Whether the vector code became the faster. */
    boolean warm() {
        SweepFrame frame = frame();
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long started = System.nanoTime();
        for (int round = 0; System.nanoTime() - started < PATIENCE_NANOS; round++) {
            for (int i = 0; i < 200; i++) frame.vector(body, i % 16 == 0 ? 4 : i % 2 + 1, LAYOUT.stride(), 1);
            long before = threads.getCurrentThreadAllocatedBytes();
            frame.vector(body, 4, LAYOUT.stride(), 1);
            // Until C2 has compiled it, every operation allocates a vector.
            boolean compiled = threads.getCurrentThreadAllocatedBytes() == before;
            if (compiled
                    && time(() -> frame.vector(body, 4, LAYOUT.stride(), 64))
                            < time(() -> frame.plain(0, 4, LAYOUT.stride(), 64))) return true;
            if (round * 200 > EAGER_CALLS) LockSupport.parkNanos(20_000_000);
        }
        return false;
    }

    boolean agrees() {
        SweepFrame plain = frame();
        SweepFrame vector = frame();
        plain.plain(0, 4, LAYOUT.stride(), 64);
        vector.vector(body, 4, LAYOUT.stride(), 64);
        return Arrays.deepEquals(plain.sums, vector.sums) && Arrays.deepEquals(plain.outputs, vector.outputs);
    }

    private static long time(Runnable work) {
        long least = Long.MAX_VALUE;
        for (int i = 0; i < 3; i++) {
            long before = System.nanoTime();
            work.run();
            least = Math.min(least, System.nanoTime() - before);
        }
        return least;
    }

    private SweepFrame frame() {
        SweepFrame frame = new SweepFrame(plan, LAYOUT);
        Xoshiro random = new Xoshiro(1);
        Arrays.setAll(frame.cells, i -> LAYOUT.newCells());
        Arrays.setAll(frame.outputs, i -> LAYOUT.newCells());
        for (double[][] group : new double[][][] {frame.lanes, frame.cells, {frame.scalars, frame.table}}) {
            for (double[] numbers : group) Arrays.setAll(numbers, i -> 0.5 + random.uniform());
        }
        frame.streams.seed(1, 0, 64);
        return frame;
    }
}
