package dev.bootfit.internal.engine.run;

import dev.bootfit.data.InputException;
import dev.bootfit.internal.engine.summary.ReplicateTable;
import dev.bootfit.internal.engine.sweep.Kernels;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Runs jobs to their summaries: maps their chunks, folds them in order, and reports, saves and stops between chunks. */
public record Runner(
        Mapper mapper,
        int threads,
        BiConsumer<Long, Long> progress,
        BooleanSupplier cancelled,
        @Nullable StateStore checkpoint) {
    private static final int CORES = Runtime.getRuntime().availableProcessors();
    public static final Runner DEFAULT =
            new Runner(new LocalMapper(CORES, null), CORES, (done, total) -> {}, () -> false, null);

    /** This runner with its chunks mapped elsewhere. */
    public Runner on(Mapper other, int itsThreads) {
        return new Runner(other, itsThreads, progress, cancelled, checkpoint);
    }

    /** This runner with another store for its progress, or none. */
    public Runner saving(@Nullable StateStore store) {
        return new Runner(mapper, threads, progress, cancelled, store);
    }

    public Summary summarise(Job job, long total) {
        mapper.meet(job);
        Summary summary = new Summary(job, total);
        SavedJob saved = checkpoint == null ? null : new SavedJob(job, checkpoint);
        if (saved != null) saved.load(total).ifPresent(state -> summary.restore(state, total));
        // Only whole chunks are saved, so that a longer run can go on from them with the bits of an unbroken one.
        long whole = total - total % job.chunk();
        long resumed = summary.replicates();
        if (cancelled.getAsBoolean()) {
            if (resumed == 0) summary.add(job.run(job.worker(), 0, (int) Math.min(total, job.block())));
            return summary;
        }
        if (resumed == total) return summary;
        Kernels.Forecast forecast = new Kernels.Forecast();
        long sample = (long) threads * job.chunk();
        AtomicBoolean stopped = new AtomicBoolean();
        BooleanSupplier goesOn = () -> {
            if (summary.replicates() - resumed == sample)
                forecast.expect((double) (total - resumed) / (double) sample - 1, threads);
            progress.accept(summary.replicates(), total);
            boolean stop = cancelled.getAsBoolean();
            boolean atWholeChunk = summary.replicates() <= whole;
            boolean lastChance = stop || summary.replicates() == whole;
            if (saved != null && atWholeChunk && (lastChance || saved.isDue())) saved.save(summary.save());
            stopped.set(stop);
            return !stop;
        };
        Predicate<ReplicateTable> sink = chunk -> {
            summary.add(chunk);
            return goesOn.getAsBoolean();
        };
        if (!(mapper instanceof FoldingMapper far) || summary.isStored()) {
            mapper.map(job, resumed, total, sink);
            return summary;
        }
        // The first chunk lays out the bins, and the last may be short, so those two are run here.
        Mapper here = new LocalMapper(threads, null);
        if (resumed == 0) here.map(job, 0, Math.min(total, job.chunk()), sink);
        AtomicBoolean newBins = new AtomicBoolean(true);
        while (!stopped.get() && newBins.getAndSet(false))
            far.fold(job, summary.replicates(), whole, summary.emptyTally(), tally -> {
                summary.add(tally);
                newBins.set(tally.laysOutBins());
                return goesOn.getAsBoolean() && !newBins.get();
            });
        if (!stopped.get()) here.map(job, summary.replicates(), total, sink);
        return summary;
    }

    /** Every replicate, however many. */
    public ReplicateTable run(Job job, int replicates) {
        mapper.meet(job);
        ReplicateTable table = new ReplicateTable(job.columns(), replicates);
        int[] at = {0};
        mapper.map(job, 0, replicates, chunk -> {
            table.put(0, chunk.columns, chunk.size(), at[0]);
            System.arraycopy(chunk.outcomes, 0, table.outcomes, at[0], chunk.size());
            at[0] += chunk.size();
            return true;
        });
        return table;
    }

    /** 100,000; beyond 1,000 rows, 10⁸/rows in whole thousands, and at least 1,000. */
    public static long usualCount(int rows) {
        return Math.max(1, Math.min(100, 100_000 / rows)) * 1000L;
    }

    public static long checkedCount(long count) {
        if (count < 2 || count > 10_000_000_000_000L)
            throw new InputException("the replicates must number from 2 to 1e13; got " + count);
        return count;
    }

    public Runner uncancelled() {
        return new Runner(mapper, threads, progress, () -> false, checkpoint);
    }
}
