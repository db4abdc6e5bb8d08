package dev.bootfit.resample;

import dev.bootfit.data.InputException;
import dev.bootfit.internal.engine.run.LocalMapper;
import dev.bootfit.internal.engine.run.Runner;
import dev.bootfit.internal.engine.run.StateStore;
import dev.bootfit.internal.engine.run.TaskJob;
import dev.bootfit.internal.engine.strip.Fma;
import dev.bootfit.internal.engine.support.Backing;
import dev.bootfit.internal.engine.sweep.Kernels;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ForkJoinPool;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.IntFunction;

/** Where and how replicates are run. Short of cancelling, nothing here changes a result. Immutable and thread-safe. */
public final class Execution {
    private static final int MOST_THREADS = 4096;

    static {
        Backing.register(Execution.class, face -> face.runner);
        Backing.registerMaker(Runner.class, Execution::new);
    }

    private final Runner runner;

    private Execution(Runner runner) {

        this.runner = runner;
    }

    /** On every core. */
    public static Execution parallel() {
        return new Execution(Runner.DEFAULT);
    }

    /** On so many threads, the caller's among them. */
    public Execution threads(int threads) {
        if (threads < 1 || threads > MOST_THREADS)
            throw new InputException("the threads must number from 1 to " + MOST_THREADS + "; got " + threads);
        return local(new LocalMapper(threads, null));
    }

    /** On the caller's thread and this pool, which is left running: as many threads in all as its parallelism. */
    public Execution pool(ForkJoinPool pool) {
        return local(new LocalMapper(pool.getParallelism(), pool));
    }

    /** Replicates that were sent to a cluster stay there. */
    private Execution local(LocalMapper mapper) {
        return new Execution(
                runner.on(runner.mapper() instanceof LocalMapper ? mapper : runner.mapper(), mapper.threads()));
    }

    /** Reporting (replicates done, replicates in all) to a listener, from any thread. */
    public Execution onProgress(BiConsumer<Long, Long> listener) {
        Objects.requireNonNull(listener, "listener");
        return new Execution(new Runner(runner.mapper(), threads(), listener, runner.cancelled(), runner.checkpoint()));
    }

    /** Stopping soon after this turns true. The result then rests on the replicates done, and says how many they are. */
    public Execution cancelWhen(BooleanSupplier cancelled) {
        Objects.requireNonNull(cancelled, "cancelled");
        return new Execution(new Runner(runner.mapper(), threads(), runner.progress(), cancelled, runner.checkpoint()));
    }

    /** Saving progress there, and going on from what it holds. */
    public Execution checkpoint(Checkpoint store) {
        return new Execution(runner.saving(new StateStore(store::load, store::save, store::isDue, store::adopt)));
    }

    /**
     * Runs the tasks of these numbers on its threads or its cluster, and hands over what each gives, in order and to one thread at a time. It serves work
     * that is too varied for a {@link Batch}, such as a whole analysis of each of many sets. A task should itself run on one thread.
     */
    public void forEach(int from, int to, IntFunction<byte[]> task, Consumer<byte[]> action) {
        runner.stream(new TaskJob(task), from, to, chunk -> {
            for (int row = 0; row < chunk.size(); row++)
                action.accept((byte[]) Objects.requireNonNull(chunk.detail(row)));
        });
    }

    /** The number of threads. */
    public int threads() {
        return runner.threads();
    }

    /** Which kernels have done most of the work in this JVM, and why: a line each, for people to read. */
    public static List<String> kernels() {
        return Kernels.describe();
    }

    /** Whether the processor fuses multiply and add. The last bits of results differ between machines that differ in this. */
    public static boolean usesFusedMultiplyAdd() {
        return Fma.FUSED;
    }

    /** The number of threads, and whether progress is saved. */
    @Override
    public String toString() {
        return threads()
                + (threads() == 1 ? " thread" : " threads")
                + (runner.checkpoint() == null ? "" : ", with a checkpoint");
    }
}
