package dev.bootfit.resample.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;

/** Runs the replicates of a job on a ForkJoin pool. Each lands in its own row, so the order of work does not matter. */
public record Runner(int threads, BiConsumer<Long, Long> progress) {
    public static final Runner DEFAULT = new Runner(Runtime.getRuntime().availableProcessors(), (done, total) -> {});

    public Table run(Job job, int replicates) {
        Table table = new Table(job.columns(), replicates);
        fill(job, table, 0);
        return table;
    }

    /** Runs the replicates of a table from {@code from} on. */
    public void fill(Job job, Table table, int from) {
        AtomicLong next = new AtomicLong(from);
        AtomicLong done = new AtomicLong(from);
        Runnable share = () -> {
            try {
                Job.Worker worker = job.worker();
                for (long first; (first = next.getAndAdd(job.block())) < table.size(); ) {
                    int count = (int) Math.min(job.block(), table.size() - first);
                    worker.run(first, count, table, (int) first);
                    progress.accept(done.addAndGet(count), (long) table.size());
                }
            } finally {
                next.set(table.size());
            }
        };
        int helpers = Math.min(threads, (table.size() - from + job.block() - 1) / job.block()) - 1;
        if (helpers <= 0) {
            share.run();
            return;
        }
        ForkJoinPool pool = new ForkJoinPool(helpers);
        try {
            List<ForkJoinTask<?>> tasks = new ArrayList<>();
            for (int i = 0; i < helpers; i++) tasks.add(pool.submit(share));
            share.run();
            tasks.forEach(ForkJoinTask::join);
        } finally {
            pool.shutdown();
        }
    }
}
