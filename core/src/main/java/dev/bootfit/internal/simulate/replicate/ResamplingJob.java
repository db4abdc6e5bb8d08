package dev.bootfit.internal.simulate.replicate;

import dev.bootfit.internal.engine.run.Job;
import dev.bootfit.internal.engine.strip.Layout;
import dev.bootfit.internal.engine.summary.Outcome;
import dev.bootfit.internal.simulate.scheme.Scheme;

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
    public boolean mayBeSlow() {
        return subject.callsJava();
    }

    @Override
    public Replicator worker() {
        return new Replicator(this);
    }

    @Override
    public double rank(int column, double value, Outcome outcome) {
        if (task == Task.VALUES) return subject.rank(column, value, outcome);
        return task == Task.DELTAS || outcome.usable ? value : Double.NaN;
    }

    @Override
    public String conditions() {
        return subject.conditions()
                + scheme.name()
                + scheme.noise().name()
                + (task == Task.LEVELS ? scheme.inner() : 0);
    }
}
