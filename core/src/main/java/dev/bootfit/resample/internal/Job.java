package dev.bootfit.resample.internal;

/**
 * An immutable description of numbered replicates. A replicate's numbers depend on its index alone, so any range of
 * them can be run on any thread.
 */
public interface Job {
    /** Runs ranges of a job on one thread. */
    interface Worker {
        /** Runs {@code count} replicates, at most a block, from index {@code first} into the table from row {@code at}. */
        void run(long first, int count, Table out, int at);
    }

    /** The numbers that each replicate gives. */
    int columns();

    /** The replicates that are best run at once. */
    int block();

    Worker worker();
}
