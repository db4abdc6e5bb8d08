package dev.bootfit.spark;

import dev.bootfit.internal.run.FoldingMapper;
import dev.bootfit.internal.run.Job;
import dev.bootfit.internal.run.LocalMapper;
import dev.bootfit.internal.run.Tally;
import dev.bootfit.internal.summary.ReplicateTable;
import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.function.Predicate;
import org.apache.spark.api.java.JavaFutureAction;
import org.apache.spark.api.java.JavaSparkContext;

/** Runs ranges of chunks on executors, in waves, and hands their rows or tallies over in order. It holds no statistics. */
record SparkMapper(JavaSparkContext context, OnSpark.Program<?> program) implements FoldingMapper {

    private static final long BYTES_OF_MOMENTS = 64;

    /** What an executor does with a range of a job. */
    private interface Task<T> extends Serializable {
        List<T> run(Job job, long from, long to);
    }

    @Override
    public void map(Job job, long from, long to, Predicate<ReplicateTable> sink) {
        long bytes = 8L * (job.columns() + 1) * job.chunk();
        inWaves(
                job,
                from,
                to,
                bytes,
                (found, first, end) -> {
                    List<ReplicateTable> chunks = new ArrayList<>();
                    new LocalMapper(1, null).map(found, first, end, chunks::add);
                    return chunks;
                },
                sink);
    }

    @Override
    public void fold(Job job, long from, long to, Tally empty, Predicate<Tally> sink) {
        inWaves(
                job,
                from,
                to,
                BYTES_OF_MOMENTS * job.columns(),
                (found, first, end) -> List.of(empty.of(found, first, end)),
                sink);
    }

    private <T> void inWaves(Job job, long from, long to, long bytesOfChunk, Task<T> task, Predicate<T> sink) {
        String fingerprint = job.fingerprint();
        // Executors outlive a program, so what they keep is marked with the run that it is for.
        String run = UUID.randomUUID().toString();
        OnSpark.Program<?> recipe = program;
        Waves waves = new Waves(from, to, job.chunk(), bytesOfChunk);
        Deque<JavaFutureAction<List<T>>> running = new ArrayDeque<>();
        try {
            while (waves.hasNext() || !running.isEmpty()) {
                while (waves.hasNext() && running.size() < Waves.AT_ONCE) {
                    List<long[]> ranges = waves.next(
                            context.getConf().getInt("spark.bootfit.tasks", 4 * context.defaultParallelism()),
                            System.nanoTime());
                    running.add(context.parallelize(ranges, ranges.size())
                            .flatMap(range -> task.run(Replay.find(recipe, run, fingerprint), range[0], range[1])
                                    .iterator())
                            .collectAsync());
                }

                for (T chunk : await(running.element())) if (!sink.test(chunk)) return;
                running.remove();
                waves.ended(System.nanoTime());
            }
        } finally {
            for (JavaFutureAction<List<T>> wave : running) wave.cancel(true);
        }
    }

    /** A failure is thrown as Spark's own exception, as it is by an action that waits. */
    private static <T> T await(Future<T> wave) {
        try {
            return wave.get();
        } catch (ExecutionException e) {
            throw SparkMapper.<RuntimeException>unchecked(Objects.requireNonNullElse(e.getCause(), e));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("interrupted");
        }
    }

    @SuppressWarnings("unchecked") // Scala has no checked exceptions, so Spark throws its own undeclared.
    private static <E extends Throwable> RuntimeException unchecked(Throwable failure) throws E {
        throw (E) failure;
    }
}
