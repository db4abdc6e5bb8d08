package dev.bootfit.cli.reader;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.concurrent.ForkJoinTask;
import org.jspecify.annotations.Nullable;

/** Splits the rows of a long file on another thread, a batch ahead of their use. A fault is thrown only when its row is reached. */
final class ReadAhead implements Iterator<Row> {
    private static final int MOST_CELLS = 1 << 15;

    private record Batch(
            Iterator<Row> rows, boolean isLast, @Nullable RuntimeException fault) {}

    private final Iterator<Row> source;
    private Batch batch;
    private @Nullable ForkJoinTask<Batch> coming;

    ReadAhead(Iterator<Row> source) {
        this.source = source;
        batch = read();
        order();
    }

    private Batch read() {
        List<Row> rows = new ArrayList<>();
        int cells = 0;
        try {
            while (cells < MOST_CELLS && source.hasNext()) {
                Row row = source.next();
                rows.add(row);
                cells += 1 + row.size();
            }
        } catch (RuntimeException fault) {
            return new Batch(rows.iterator(), true, fault);
        }
        return new Batch(rows.iterator(), cells < MOST_CELLS, null);
    }

    private void order() {
        coming = batch.isLast ? null : ForkJoinTask.adapt(this::read).fork();
    }

    @Override
    public boolean hasNext() {
        while (!batch.rows.hasNext()) {
            if (batch.fault != null) throw batch.fault;
            if (coming == null) return false;
            batch = coming.join();
            order();
        }
        return true;
    }

    @Override
    public Row next() {
        if (!hasNext()) throw new NoSuchElementException();
        return batch.rows.next();
    }
}
