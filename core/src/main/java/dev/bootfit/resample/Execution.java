package dev.bootfit.resample;

import dev.bootfit.data.InputException;
import dev.bootfit.fit.internal.Backed;
import dev.bootfit.fit.internal.Backing;
import dev.bootfit.lanes.Fma;
import dev.bootfit.lanes.Kernels;
import dev.bootfit.resample.internal.Runner;
import java.util.List;
import java.util.function.BiConsumer;

/** Where and how replicates are run. Nothing here changes a result. Immutable. */
public final class Execution extends Backed<Runner> {
    private static final int MOST_THREADS = 4096;

    private Execution(Runner runner) {
        super(runner);
    }

    /** On every core. */
    public static Execution parallel() {
        return new Execution(Runner.DEFAULT);
    }

    /** On so many threads, the caller's among them. */
    public Execution threads(int threads) {
        if (threads < 1 || threads > MOST_THREADS)
            throw new InputException("the threads must number from 1 to " + MOST_THREADS + "; got " + threads);
        return new Execution(new Runner(threads, Backing.of(this).progress()));
    }

    /** Reporting (replicates done, replicates in all) to a listener, from any thread. */
    public Execution onProgress(BiConsumer<Long, Long> listener) {
        return new Execution(new Runner(threads(), listener));
    }

    /** The number of threads. */
    public int threads() {
        return Backing.of(this).threads();
    }

    /** Which kernels have done most of the work in this JVM, and why: a line each, for people to read. */
    public static List<String> kernels() {
        return Kernels.describe();
    }

    /** Whether the processor fuses multiply and add. The last bits of results differ between machines that differ in this. */
    public static boolean usesFusedMultiplyAdd() {
        return Fma.FUSED;
    }
}
