package dev.bootfit.internal.engine.run;

import dev.bootfit.internal.engine.summary.ReplicateTable;
import java.util.function.Predicate;

/** Runs a range of a job's replicates somewhere, and hands over their chunks in order. */
public interface Mapper {
    /** Is told of each job that is asked for, in order, even of one that a checkpoint has already finished. */
    default void meet(Job job) {}

    /** {@code from} is the start of a chunk. It stops early once {@code sink} returns false. */
    void map(Job job, long from, long to, Predicate<ReplicateTable> sink);
}
