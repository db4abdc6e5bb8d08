package dev.bootfit.spark;

import dev.bootfit.data.InputException;
import dev.bootfit.internal.engine.run.FoldingMapper;
import dev.bootfit.internal.engine.run.Job;
import dev.bootfit.internal.engine.run.LocalMapper;
import dev.bootfit.internal.engine.run.Tally;
import dev.bootfit.internal.engine.summary.ReplicateTable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import scala.Tuple2;

/**
 * Runs ranges of chunks on executors, in waves, and hands their rows or tallies over in order. It holds no statistics.
 *
 * <p>What the cluster cannot do is left to the driver: a job that has no {@linkplain JobNumbers number}, and whatever is still asked for
 * once the run is cancelled, since Spark stops its context on Ctrl-C.
 */
final class SparkMapper implements FoldingMapper {
    /** What one wave may send to the driver, whose heap is 1 GB unless the user says otherwise. */
    private static final long MOST_BYTES = 100_000_000;

    private static final long POLL_MILLIS = 100;

    private final JavaSparkContext context;
    private final OnSpark.Program<?> program;
    private final int threads;
    private final BooleanSupplier cancelled;
    private final JobNumbers numbers = new JobNumbers();

    private record Wave<T>(JavaRDD<T> tasks, Future<List<T>> results, long end) {}

    /** It must be made on the thread that runs the program. */
    SparkMapper(JavaSparkContext context, OnSpark.Program<?> program, int threads, BooleanSupplier cancelled) {
        this.context = context;
        this.program = program;
        this.threads = threads;
        this.cancelled = cancelled;
    }

    @Override
    public void meet(Job job) {
        numbers.meet(job);
    }

    @Override
    public void map(Job job, long from, long to, Predicate<ReplicateTable> sink) {
        Waves waves = new Waves(from, to, job.chunk(), 8L * (job.columns() + 1) * job.chunk(), room());
        long reached = inWaves(
                job,
                waves,
                (ranges, replay) -> ranges.flatMap(range -> {
                    List<ReplicateTable> chunks = new ArrayList<>();
                    new LocalMapper(1, null).map(replay.value().job(), range[0], range[1], chunks::add);
                    return chunks.iterator();
                }),
                sink);
        if (reached < to) new LocalMapper(threads, null).map(job, reached, to, sink);
    }

    @Override
    public void fold(Job job, long from, long to, Tally empty, Predicate<Tally> sink) {
        // Half the room is for what grows with the chunks, and half for what grows with the tallies.
        long half = room() / 2;
        int most = (int) Math.max(1, half / empty.bytesOfCounts());
        inWaves(
                job,
                new Waves(from, to, job.chunk(), empty.bytesOfChunk(), half),
                (ranges, replay) -> Tallies.joined(
                        ranges.mapToPair(range -> new Tuple2<>(
                                TaskContext.getPartitionId(),
                                Tallies.bytes(empty.of(replay.value().job(), range[0], range[1])))),
                        most),
                bytes -> sink.test(Tallies.read(bytes)));
    }

    /** Spark ends a job whose results pass its limit, and the sizes here are estimates, so only half of that is used. */
    private long room() {
        long limit = context.getConf().getSizeAsBytes("spark.driver.maxResultSize", "1g");
        return limit > 0 ? Math.min(MOST_BYTES, limit / 2) : MOST_BYTES;
    }

    /** Returns the first replicate that is left to the driver, which is the largest number if the sink wants no more. */
    private <T> long inWaves(
            Job job, Waves waves, BiFunction<JavaRDD<long[]>, Broadcast<Replay>, JavaRDD<T>> work, Predicate<T> sink) {
        long reached = waves.first();
        OptionalLong number = numbers.of(job);
        if (number.isEmpty() || !waves.hasNext() || cancelled.getAsBoolean()) return reached;
        Deque<Wave<T>> running = new ArrayDeque<>();
        boolean handingOver = false;
        try {
            // An executor keeps one copy of a broadcast value, so it rebuilds the job once, and lets go of it when the
            // driver does.
            Broadcast<Replay> replay = context.broadcast(new Replay(program, number.getAsLong(), job));
            while (waves.hasNext() || !running.isEmpty()) {
                while (waves.hasNext() && running.size() < Waves.AT_ONCE) {
                    List<long[]> ranges = waves.next(
                            context.getConf().getInt("spark.bootfit.tasks", 4 * context.defaultParallelism()),
                            System.nanoTime());
                    JavaRDD<T> tasks = work.apply(context.parallelize(ranges, ranges.size()), replay);
                    running.add(new Wave<>(tasks, tasks.collectAsync(), waves.first()));
                }
                Wave<T> wave = running.element();
                List<T> results = await(wave.results);
                handingOver = true;
                for (T result : results) if (!sink.test(result)) return Long.MAX_VALUE;
                handingOver = false;
                reached = running.remove().end;
                waves.ended(System.nanoTime());
                wave.tasks.rdd().cleanShuffleDependencies(false);
            }
        } catch (Exception e) {
            // A context that is being stopped may throw anything. A fault of the sink's is not such a failure.
            if (handingOver || !cancelled.getAsBoolean()) throw e;
        } finally {
            for (Wave<T> wave : running) wave.results.cancel(true);
        }
        return reached;
    }

    /** Bad input is thrown as it is in a local run, and any other failure as Spark's own exception. */
    private <T> T await(Future<T> wave) {
        while (!cancelled.getAsBoolean()) {
            try {
                return wave.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
            } catch (TimeoutException stillRunning) {
                // It is time to look for Ctrl-C again.
            } catch (ExecutionException e) {
                Throwable failure = Objects.requireNonNullElse(e.getCause(), e);
                if (failure.getCause() instanceof InputException refusal) throw refusal;
                throw SparkMapper.<RuntimeException>unchecked(failure);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                break;
            }
        }
        throw new CancellationException("interrupted");
    }

    @SuppressWarnings("unchecked") // Scala has no checked exceptions, so Spark throws its own undeclared.
    private static <E extends Throwable> RuntimeException unchecked(Throwable failure) throws E {
        throw (E) failure;
    }
}
