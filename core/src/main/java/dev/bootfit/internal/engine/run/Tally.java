package dev.bootfit.internal.engine.run;

import dev.bootfit.internal.engine.summary.Outcome;
import dev.bootfit.internal.engine.summary.SketchPart;
import java.io.Serializable;
import java.util.Arrays;

/** Consecutive chunks of a job, folded where they were run. It takes a small share of the room of their rows. */
public final class Tally implements Serializable {
    private static final long serialVersionUID = 1;

    final SketchPart[] columns;
    final long[] outcomes = new long[Outcome.values().length];

    Tally(SketchPart[] columns) {
        this.columns = columns;
    }

    /** Runs a range of whole chunks on this thread, and folds them with the bins of this tally. */
    public Tally of(Job job, long from, long to) {
        Tally tally =
                new Tally(Arrays.stream(columns).map(SketchPart::emptyLike).toArray(SketchPart[]::new));
        new LocalMapper(1, null).map(job, from, to, chunk -> {
            boolean converged = chunk.countInto(tally.outcomes);
            for (int i = 0; i < columns.length; i++)
                tally.columns[i].add(converged ? chunk.columns[i] : job.ranked(chunk, i));
            return !tally.laysOutBins();
        });
        return tally;
    }

    /** Takes in the tally of the chunks that follow these. */
    public void append(Tally next) {
        if (laysOutBins()) return;
        for (int i = 0; i < outcomes.length; i++) outcomes[i] += next.outcomes[i];
        for (int i = 0; i < columns.length; i++) columns[i].append(next.columns[i]);
    }

    /**
     * Whether it ends with the first finite values of a column, and so perhaps short of its range. They lay out that column's bins, so
     * what follows must be folded again with those. To send its rows instead would take room without bound.
     */
    boolean laysOutBins() {
        return Arrays.stream(columns).anyMatch(SketchPart::laysOutBins);
    }

    /** The bytes that each chunk adds to a tally like this one when it is sent. */
    public long bytesOfChunk() {
        return SketchPart.BYTES_OF_BATCH * columns.length;
    }

    /** The bytes that its counts usually come to, however many chunks it holds. */
    public long bytesOfCounts() {
        return SketchPart.BYTES_OF_COUNTS * columns.length;
    }
}
