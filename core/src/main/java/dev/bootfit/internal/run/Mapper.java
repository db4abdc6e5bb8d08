package dev.bootfit.internal.run;

import dev.bootfit.internal.summary.ReplicateTable;
import java.util.function.Predicate;

/** Runs a range of a job's replicates somewhere, and hands over their chunks in order. */
public interface Mapper {
    /** {@code from} is the start of a chunk. It stops early once {@code sink} returns false. */
    void map(Job job, long from, long to, Predicate<ReplicateTable> sink);
}
