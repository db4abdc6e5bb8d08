package dev.bootfit.internal.run;

import dev.bootfit.internal.solve.Outcome;
import dev.bootfit.internal.summary.SketchPart;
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
            return true;
        });
        return tally;
    }
}
