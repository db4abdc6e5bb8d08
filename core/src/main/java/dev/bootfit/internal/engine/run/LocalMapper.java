package dev.bootfit.internal.engine.run;

import dev.bootfit.internal.engine.summary.ReplicateTable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Runs chunks on the caller's thread and on a ForkJoin pool: the given one, or one made for the run. */
public record LocalMapper(int threads, @Nullable ForkJoinPool pool) implements Mapper {
    /** How many chunks each thread may be ahead of the slowest. */
    private static final int LEAD = 16;

    /** A job that may be slow starts with one replicate at a time, and takes twice as many while they are done within this. No result rests on that. */
    private static final long SHORT_NANOS = 50_000_000;

    /** Hands out chunks, and puts the finished ones back in order. */
    private static final class Queue {
        private final Map<Long, ReplicateTable> finished = new HashMap<>();
        private final long lead;
        private final Predicate<ReplicateTable> sink;
        private long next;
        private long due;
        private boolean stopped;

        Queue(long from, long lead, Predicate<ReplicateTable> sink) {
            this.next = from;
            this.due = from;
            this.lead = lead;
            this.sink = sink;
        }

        /** The start of a chunk, or the largest number if the run is over. */
        synchronized long take(int chunk) {
            if (Thread.currentThread().isInterrupted()) throw new CancellationException("interrupted");
            try {
                while (!stopped && next - due >= lead) wait();
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new CancellationException("interrupted");
            }
            if (stopped) return Long.MAX_VALUE;
            next += chunk;
            return next - chunk;
        }

        synchronized void give(long first, ReplicateTable table) {
            finished.put(first, table);
            for (ReplicateTable ready; !stopped && (ready = finished.remove(due)) != null; due += ready.size())
                stopped = !sink.test(ready);
            notifyAll();
        }

        synchronized void stop() {
            stopped = true;
            notifyAll();
        }
    }

    @Override
    public void map(Job job, long from, long to, Predicate<ReplicateTable> sink) {
        int least = job.mayBeSlow() ? 1 : job.chunk();
        Queue queue = new Queue(from, (long) LEAD * threads * job.chunk(), sink);
        Runnable share = () -> {
            boolean whole = false;
            try {
                Job.Worker worker = null;
                int piece = least;
                for (long first; (first = queue.take(piece)) < to; ) {
                    if (worker == null) worker = job.worker();
                    long began = System.nanoTime();
                    ReplicateTable table = job.run(worker, first, (int) Math.min(piece, to - first));
                    if (System.nanoTime() - began < SHORT_NANOS) piece = Math.min(job.chunk(), 2 * piece);
                    queue.give(first, table);
                }
                whole = true;
            } finally {
                if (!whole) queue.stop();
            }
        };
        int helpers = (int) Math.min(threads, (to - from + least - 1) / least) - 1;
        ForkJoinPool used = pool != null ? pool : new ForkJoinPool(Math.max(1, helpers));
        List<ForkJoinTask<?>> tasks = new ArrayList<>();
        try {
            for (int i = 0; i < helpers; i++) tasks.add(used.submit(share));
            share.run();
            tasks.forEach(ForkJoinTask::join);
        } finally {
            // No worker may go on calling the user's functions once this has thrown.
            queue.stop();
            tasks.forEach(ForkJoinTask::quietlyJoin);
            if (pool == null) used.shutdown();
        }
    }
}
