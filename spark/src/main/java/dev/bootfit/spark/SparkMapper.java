package dev.bootfit.spark;

import dev.bootfit.internal.run.Job;
import dev.bootfit.internal.run.Mapper;
import dev.bootfit.internal.summary.ReplicateTable;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.function.Predicate;
import org.apache.spark.api.java.JavaSparkContext;

/** Maps ranges of chunks on executors, in waves, and hands the chunks over in order. It holds no statistics. */
record SparkMapper(JavaSparkContext context, OnSpark.Program<?> program) implements Mapper {
    /** Waves grow until they take this long, so that scheduling costs little and checkpoints still come often. */
    private static final long WAVE_NANOS = 8_000_000_000L;

    private static final long MOST_BYTES_IN_A_WAVE = 400_000_000;

    @Override
    public void map(Job job, long from, long to, Predicate<ReplicateTable> sink) {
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
            for (ReplicateTable chunk : context.parallelize(ranges, ranges.size())
                    .flatMap(range -> Replay.run(recipe, run, fingerprint, range[0], range[1])
                            .iterator())
                    .collect()) {
                if (!sink.test(chunk)) return;
            }
            long most = Math.max(1, MOST_BYTES_IN_A_WAVE / (8L * (job.columns() + 1) * job.chunk() * tasks));
            long even = Math.max(1, (to - first) / ((long) job.chunk() * tasks) + 1);
            chunks = Math.min(
                    Math.min(most, even),
                    Math.max(1, Math.min(16 * chunks, chunks * WAVE_NANOS / (System.nanoTime() - began))));
        }
    }
}
