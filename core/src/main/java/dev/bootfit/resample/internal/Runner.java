package dev.bootfit.resample.internal;

import dev.bootfit.data.InputException;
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

    public Summary summarise(Job job, long replicates) {
        return new Summary(run(job, (int) replicates));
    }

    /** 100,000; beyond 1,000 rows, 10⁸/rows in whole thousands, and at least 1,000. */
    public static long usualCount(int rows) {
        return Math.max(1, Math.min(100, 100_000 / rows)) * 1000L;
    }

    public static long checkedCount(long count) {
        if (count < 2 || count > 1_000_000_000)
            throw new InputException("the replicates must number from 2 to 1e9; got " + count);
        return count;
    }
}
