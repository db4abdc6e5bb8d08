package dev.bootfit.internal.engine.sweep;

import dev.bootfit.internal.engine.random.Xoshiro;
import dev.bootfit.internal.engine.strip.Layout;
import dev.bootfit.internal.engine.sweep.plan.Plan;
import dev.bootfit.internal.engine.sweep.vector.VectorBody;
import java.util.Arrays;
import java.util.concurrent.locks.LockSupport;

/** Runs new vector code on made-up numbers until the JIT has compiled it, and holds it to the plain loops. */
final class KernelWarmUp {
    private static final Layout LAYOUT = new Layout(16, 64);
    private static final long PATIENCE_NANOS = 30_000_000_000L;

    /** More than the calls after which HotSpot hands a method to C2. */
    private static final int EAGER_CALLS = Integer.getInteger("bootfit.vector.calls", 6000);

    private static final int BATCH = 20;
    private static final int TIMINGS = 100;

    private final Program program;
    private final VectorBody body;

    KernelWarmUp(Program program, VectorBody body) {
        this.program = program;
        this.body = body;
    }

    /** Whether the vector code became the faster. */
    boolean warm() throws ReflectiveOperationException {
        SweepFrame frame = frame();
        long started = System.nanoTime();
        for (int calls = 0; !frame.rehearse(body, BATCH); calls += BATCH) {
            if (System.nanoTime() - started > PATIENCE_NANOS) return false;
            if (calls >= EAGER_CALLS) LockSupport.parkNanos(5_000_000);
        }
        // The loops about the kernels may still be waiting for the compiler, and one timing may be disturbed.
        for (int i = 0; i < TIMINGS; i++) {
            long vector = time(() -> frame.vector(body, 0, LAYOUT.points(), LAYOUT.stride(), 64));
            if (vector < 2 * time(() -> frame.plain(0, LAYOUT.points(), LAYOUT.stride(), 64))) return true;
            LockSupport.parkNanos(2_000_000);
        }
        return false;
    }

    boolean agrees() {
        SweepFrame plain = frame();
        SweepFrame vector = frame();
        plain.plain(0, LAYOUT.points(), LAYOUT.stride(), 64);
        vector.vector(body, 0, LAYOUT.points(), LAYOUT.stride(), 64);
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
        Plan plan = program.plan;
        SweepFrame frame = new SweepFrame(program, LAYOUT);
        Xoshiro random = new Xoshiro(1);
        Arrays.setAll(frame.cells, i -> LAYOUT.newCells());
        Arrays.setAll(frame.outputs, i -> LAYOUT.newCells());
        for (double[][] group : new double[][][] {frame.lanes, frame.cells, frame.columns, {frame.scalars}}) {
            for (double[] numbers : group) Arrays.setAll(numbers, i -> 0.5 + random.uniform());
        }
        // The plain loops leave out a factor of one, and vector code multiplies by it.
        for (int i = 0; i < plan.shared.size(); i++) if (plan.shared.get(i).is(1)) frame.scalars[i] = 1;
        frame.streams.seed(1, 0, 64);
        return frame;
    }
}
