package dev.bootfit.spark;

import dev.bootfit.internal.run.FoldingMapper;
import dev.bootfit.internal.run.Job;
import dev.bootfit.internal.run.LocalMapper;
import dev.bootfit.internal.run.Tally;
import dev.bootfit.internal.summary.ReplicateTable;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.function.Predicate;
import org.apache.spark.api.java.JavaSparkContext;

/** Runs ranges of chunks on executors, in waves, and hands their rows or tallies over in order. It holds no statistics. */
record SparkMapper(JavaSparkContext context, OnSpark.Program<?> program) implements FoldingMapper {
    /** Waves grow until they take this long, so that scheduling costs little and checkpoints still come often. */
    private static final long WAVE_NANOS = 8_000_000_000L;

    private static final long MOST_BYTES_IN_A_WAVE = 400_000_000;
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
        long chunks = 1;
        for (long first = from; first < to; ) {
            int tasks = context.getConf().getInt("spark.bootfit.tasks", 4 * context.defaultParallelism());
            List<long[]> ranges = new ArrayList<>();
            for (; ranges.size() < tasks && first < to; first += chunks * job.chunk())
                ranges.add(new long[] {first, Math.min(to, first + chunks * job.chunk())});
            long began = System.nanoTime();
            for (T chunk : context.parallelize(ranges, ranges.size())
                    .flatMap(range -> task.run(Replay.find(recipe, run, fingerprint), range[0], range[1])
                            .iterator())
                    .collect()) {
                if (!sink.test(chunk)) return;
            }
            long most = Math.max(1, MOST_BYTES_IN_A_WAVE / (bytesOfChunk * tasks));
            long even = Math.max(1, (to - first) / ((long) job.chunk() * tasks) + 1);
            chunks = Math.min(
                    Math.min(most, even),
                    Math.max(1, Math.min(16 * chunks, chunks * WAVE_NANOS / (System.nanoTime() - began))));
        }
    }
}
