package dev.bootfit.internal.engine.run;

import dev.bootfit.data.InputException;
import dev.bootfit.internal.engine.summary.Outcome;
import dev.bootfit.internal.engine.summary.ReplicateTable;
import dev.bootfit.internal.engine.support.Doubles;
import dev.bootfit.internal.engine.sweep.Kernels;
import dev.bootfit.internal.engine.sweep.Mapping;
import dev.bootfit.result.Failure;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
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
        // Stored replicates need no such care, and those of a slow job are each worth saving.
        long whole = job.mayBeSlow() && summary.isStored() ? total : total - total % job.chunk();
        long resumed = summary.replicates();
        if (cancelled.getAsBoolean()) {
            if (resumed == 0)
                summary.add(job.run(job.worker(), 0, (int) Math.min(total, job.mayBeSlow() ? 2 : job.block())));
            return summary;
        }
        if (resumed == total) return summary;
        Kernels.Forecast forecast = new Kernels.Forecast();
        long sample = (long) threads * job.chunk();
        AtomicBoolean stopped = new AtomicBoolean();
        AtomicBoolean foreseen = new AtomicBoolean();
        BooleanSupplier goesOn = () -> {
            long done = summary.replicates() - resumed;
            if (done >= sample && !foreseen.getAndSet(true))
                forecast.expect((double) (total - resumed) / (double) done - 1, threads);
            progress.accept(summary.replicates(), total);
            boolean stop = summary.replicates() > 0 && cancelled.getAsBoolean();
            boolean atWholeChunk = summary.replicates() <= whole;
            boolean lastChance = stop || summary.replicates() == whole;
            if (saved != null && atWholeChunk && (lastChance || saved.isDue())) saved.save(summary.save());
            stopped.set(stop);
            return !stop;
        };
        Predicate<ReplicateTable> sink = chunk -> {
            summary.add(chunk, total);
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
            table.put(chunk, at[0]);
            at[0] += chunk.size();
            return true;
        });
        return table;
    }

    /** Hands over the chunks of a job in order, and keeps none. It reports its progress, and stops between chunks once it is cancelled. */
    public void stream(Job job, long from, long to, Consumer<ReplicateTable> sink) {
        mapper.meet(job);
        Kernels.Forecast forecast = new Kernels.Forecast();
        long[] done = {from};
        mapper.map(job, from, to, chunk -> {
            sink.accept(chunk);
            if (done[0] == from) forecast.expect((double) (to - from) / chunk.size() / threads - 1, threads);
            done[0] += chunk.size();
            progress.accept(done[0], to);
            return done[0] == to || !cancelled.getAsBoolean();
        });
    }

    /** Hands over the first so many replicates of a run, with NaN for those that failed. One that was too large to store is run again. */
    public void forEach(Job job, Summary summary, long limit, Consumer<double[]> action) {
        Predicate<ReplicateTable> sink = table -> {
            for (int i = 0; i < Math.min(limit, table.size()); i++)
                action.accept(
                        table.outcome(i).usable
                                ? Mapping.lane(table.columns, i)
                                : Doubles.constant(table.columns.length, Double.NaN));
            return true;
        };
        if (summary.isStored()) {
            boolean unused = sink.test(summary.table());
        } else mapper.map(job, 0, Math.min(limit, summary.replicates()), sink);
    }

    /** The first replicate of a run in which the user's code threw. A run that was too large to store is run again as far as that. */
    public Optional<Failure> firstThrow(Job job, Summary summary) {
        if (summary.count(Outcome.THREW) == 0) return Optional.empty();
        long[] number = {0};
        Predicate<ReplicateTable> search = table -> {
            for (int row = 0; row < table.size(); row++, number[0]++)
                if (table.outcome(row) == Outcome.THREW) return false;
            return true;
        };
        if (summary.isStored()) {
            boolean unused = search.test(summary.table());
        } else mapper.map(job, 0, summary.replicates(), search);
        Job.Worker worker = job.worker();
        job.run(worker, number[0], 1);
        return Optional.of(
                new Failure(
                        number[0] + 1,
                        worker.thrown()
                                .map(Throwable::toString)
                                .orElse(
                                        "nothing was thrown when it was run again, so it rests on more than its random numbers")));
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
