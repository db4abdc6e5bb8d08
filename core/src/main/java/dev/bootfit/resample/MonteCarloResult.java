package dev.bootfit.resample;

import dev.bootfit.data.InputException;
import dev.bootfit.internal.engine.run.Job;
import dev.bootfit.internal.engine.run.Runner;
import dev.bootfit.internal.engine.run.Summary;
import dev.bootfit.internal.engine.summary.Outcome;
import dev.bootfit.internal.engine.support.Spelling;
import dev.bootfit.result.Failure;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** The replicates of a {@link MonteCarlo} run. Thread-safe. */
public final class MonteCarloResult {
    private final List<String> names;
    private final Job job;
    private final Summary summary;
    private final Runner runner;

    MonteCarloResult(List<String> names, Job job, Summary summary, Runner runner) {
        this.names = names;
        this.job = job;
        this.summary = summary;
        this.runner = runner;
    }

    /** The names of the numbers. */
    public List<String> names() {
        return names;
    }

    /** The replicates run. */
    public long replicates() {
        return summary.replicates();
    }

    /** The distribution of the first number. */
    public Distribution distribution() {
        return distribution(names.get(0));
    }

    /** The distribution of a number, over the replicates in which it is not NaN. Its {@code bias} is NaN, since there is no estimate. */
    public synchronized Distribution distribution(String name) {
        return new ReplicateDistribution(summary.ranks(indexOf(name)), Double.NaN, false);
    }

    /** The replicates in which the function threw. */
    public long failed() {
        return summary.count(Outcome.THREW);
    }

    /** The replicates in which it returned NaN for a number. */
    public synchronized long undefined(String name) {
        return summary.ranks(indexOf(name)).missing() - failed();
    }

    /** The first replicate that threw; empty if none did. It is run again for this, and so are those before it if the run was too large to store. */
    public synchronized Optional<Failure> firstFailure() {
        return runner.firstThrow(job, summary);
    }

    /** Hands over the numbers of every replicate, in order; NaN in those that failed. A run too large to store is run again for this. */
    public synchronized void forEachSample(Consumer<double[]> action) {
        runner.forEach(job, summary, replicates(), action);
    }

    private int indexOf(String name) {
        if (!names.contains(name))
            throw new InputException("there is no number '" + name + "'; " + Spelling.hint(name, names));
        return names.indexOf(name);
    }

    /** Each mean and standard deviation, and any failures. */
    @Override
    public String toString() {
        return names.stream()
                        .map(name -> name + ": mean " + distribution(name).mean() + ", sd "
                                + distribution(name).sd())
                        .collect(Collectors.joining("; ", replicates() + " replicates. ", ""))
                + firstFailure()
                        .map(first -> ". " + failed() + " failed; the first, number " + first.number() + ", threw "
                                + first.cause())
                        .orElse("");
    }
}
