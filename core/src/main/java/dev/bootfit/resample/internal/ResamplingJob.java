package dev.bootfit.resample.internal;

import dev.bootfit.fit.internal.Outcome;
import dev.bootfit.lanes.Layout;

/** A task on the replicates of the user's data. */
public record ResamplingJob(Subject subject, Scheme scheme, Task task, long seed) implements Job {
    @Override
    public int columns() {
        return subject.names().size();
    }

    @Override
    public int block() {
        return task == Task.LEVELS ? Math.min(Layout.BUNDLE, subject.block()) : subject.block();
    }

    @Override
    public Replicator worker() {
        return new Replicator(this);
    }

    @Override
    public double rank(int column, double value, Outcome outcome) {
        return task == Task.VALUES
                ? subject.rank(column, value, outcome)
                : task == Task.DELTAS || outcome.usable ? value : Double.NaN;
    }
}
