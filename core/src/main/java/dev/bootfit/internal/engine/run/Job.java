package dev.bootfit.internal.engine.run;

import dev.bootfit.internal.engine.random.Xoshiro;
import dev.bootfit.internal.engine.strip.Layout;
import dev.bootfit.internal.engine.summary.Outcome;
import dev.bootfit.internal.engine.summary.ReplicateTable;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;

/**
 * An immutable description of numbered replicates. A replicate's numbers depend on its index alone, so any range of
 * them can be run on any thread.
 */
public interface Job {
    /** Runs ranges of a job on one thread. */
    interface Worker {
        /** Runs {@code count} replicates, at most a block, from index {@code first} into the table from row {@code at}. */
        void run(long first, int count, ReplicateTable out, int at);

        /** What the user's code last threw on this thread, in a replicate that was then counted as failed. */
        default Optional<Throwable> thrown() {
            return Optional.empty();
        }
    }

    /** The numbers that each replicate gives. */
    int columns();

    /** The replicates that are best run at once. */
    int block();

    Worker worker();

    /** The replicates that are folded into a summary at once. Results and checkpoints rest on it, so it must not change. */
    default int chunk() {
        return block() > Layout.WIDTH ? block() : 4 * block();
    }

    /** Whether one replicate may take long, as the user's own code may. A mapper then hands out less than a chunk at a time, so its tables may be of any size. */
    default boolean mayBeSlow() {
        return false;
    }

    /** Where a replicate that did not simply converge stands in a column: at its value, beyond one end (±∞), or nowhere (NaN). */
    default double rank(int column, double value, Outcome outcome) {
        return value;
    }

    /** A column with every replicate where it ranks. */
    default double[] ranked(ReplicateTable from, int column) {
        double[] values = from.columns[column].clone();
        for (int i = 0; i < values.length; i++)
            if (from.outcomes[i] != Outcome.CONVERGED.code()) values[i] = rank(column, values[i], from.outcome(i));
        return values;
    }

    default ReplicateTable run(Worker worker, long first, int count) {
        ReplicateTable table = new ReplicateTable(columns(), count);
        for (int at = 0; at < count; at += block()) worker.run(first + at, Math.min(block(), count - at), table, at);
        return table;
    }

    /** What sets this job apart but may not show in its first replicates, such as a bound that is seldom met. */
    default String definition() {
        return "";
    }

    /** More of that kind, which is added to a checkpoint's key and not to the fingerprint, so that keys without it can still be found. */
    default String conditions() {
        return "";
    }

    /** Whether it is short, and nobody asked for it. If a checkpoint holds it as an earlier release ran it, it is run again without a word. */
    default boolean isIncidental() {
        return false;
    }

    /** Tells this job from others by its definition and the bits of its first replicates. */
    default String fingerprint() {
        return fingerprint(run(worker(), 0, block()));
    }

    /** The same, if these were its first block. */
    default String fingerprint(ReplicateTable first) {
        long hash = chunk() + (long) definition().hashCode();
        for (double[] column : first.columns)
            for (double value : column) hash = Xoshiro.child(hash, Double.doubleToLongBits(value));
        return Long.toHexString(hash);
    }

    /** A job of one number a replicate, made from that replicate's own stream. */
    static Job oneByOne(long seed, ToDoubleFunction<Xoshiro> replicate) {
        return of(1, 64, () -> (first, count, out, at) -> {
            for (int i = 0; i < count; i++)
                out.columns[0][at + i] = replicate.applyAsDouble(new Xoshiro(Xoshiro.child(seed, first + i)));
        });
    }

    static Job of(int columns, int block, Supplier<Worker> workers) {
        record Plain(int columns, int block, Supplier<Worker> workers) implements Job {
            @Override
            public Worker worker() {
                return workers.get();
            }
        }
        return new Plain(columns, block, workers);
    }
}
