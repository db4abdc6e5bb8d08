package dev.bootfit.resample;

import dev.bootfit.data.InputException;
import dev.bootfit.fit.Estimate;
import dev.bootfit.fit.Interval;
import dev.bootfit.fit.internal.Laws;
import dev.bootfit.fit.internal.Outcome;
import dev.bootfit.formula.internal.Spelling;
import dev.bootfit.resample.internal.FitSubject;
import dev.bootfit.resample.internal.Limit;
import dev.bootfit.resample.internal.Ranks;
import dev.bootfit.resample.internal.StoredRanks;
import dev.bootfit.resample.internal.Table;
import dev.bootfit.resample.internal.ValuesJob;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The replicates of a run, and the limits that follow from them. Thread-safe. */
public final class Simulation {
    private final ValuesJob job;
    private final Table table;
    private final List<Ranks> ranks = new ArrayList<>();
    private final long[] counts = new long[Outcome.values().length];

    Simulation(ValuesJob job, Table table) {
        this.job = job;
        this.table = table;
        for (byte outcome : table.outcomes) counts[outcome]++;
        for (int q = 0; q < job.columns(); q++) {
            double[] ranked = new double[table.size()];
            for (int i = 0; i < ranked.length; i++)
                ranked[i] = job.subject().rank(q, table.columns[q][i], table.outcome(i));
            ranks.add(StoredRanks.withMoments(ranked));
        }
    }

    /** The names of the quantities. */
    public List<String> names() {
        return job.subject().names();
    }

    /** The name of the resampling scheme. */
    public String scheme() {
        return job.scheme().name();
    }

    /** The seed. */
    public long seed() {
        return job.seed();
    }

    /** The replicates run. */
    public long replicates() {
        return table.size();
    }

    /** The replicates that gave no estimate. */
    public long failed() {
        return failures().values().stream().mapToLong(count -> count).sum();
    }

    /** The failed replicates, counted by cause. */
    public Map<String, Long> failures() {
        Map<String, Long> failures = new LinkedHashMap<>();
        for (Outcome outcome : Outcome.values()) {
            if (!outcome.usable && counts[outcome.code()] > 0)
                failures.put(outcome.description, counts[outcome.code()]);
        }
        return Collections.unmodifiableMap(failures);
    }

    /** The distribution of a quantity. */
    public Distribution distribution(String name) {
        return new Distribution(ranks.get(indexOf(name)), job.subject().estimate(indexOf(name)));
    }

    /** A quantity in every replicate, in order; NaN in those that failed. */
    public double[] samples(String name) {
        double[] values = table.columns[indexOf(name)].clone();
        for (int i = 0; i < values.length; i++) if (!table.outcome(i).usable) values[i] = Double.NaN;
        return values;
    }

    /** Percentile limits. */
    public Interval interval(String name, double level) {
        Ranks values = ranks.get(indexOf(name));
        double tail = (1 - Laws.checkedLevel(level)) / 2;
        return Limit.interval(Limit.of(values, tail, true, true), Limit.of(values, 1 - tail, false, true));
    }

    /** Whether the covariance limits of a quantity agree with its percentile limits. */
    public Verdict verdict(String name, double level) {
        FitSubject subject = (FitSubject) job.subject();
        Estimate estimate = subject.fit.estimate(name);
        // Only the parametric scheme allows for the uncertainty of an estimated σ, so only it is held to Student's t.
        double factor = scheme().equals("parametric") && subject.fitted.noiseIsEstimated()
                ? subject.fitted.coverageFactor(level)
                : Laws.twoSided(level, Double.POSITIVE_INFINITY);
        return Verdict.of(estimate.value(), factor * estimate.standardError(), interval(name, level));
    }

    /** What a reader of these results should know. */
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        failures()
                .forEach(
                        (cause, count) -> warnings.add(count + " of " + replicates() + " replicates failed: " + cause));
        if (counts[Outcome.THROUGH_VERTICAL.code()] > 0) {
            warnings.add(
                    "in " + counts[Outcome.THROUGH_VERTICAL.code()]
                            + " replicates the line passed through vertical; they count as steeper than any other, and are left out of the mean and sd");
        }
        if (counts[Outcome.SWITCHED.code()] > 0) {
            warnings.add(
                    "in " + counts[Outcome.SWITCHED.code()]
                            + " replicates signs or labels switched to an equivalent solution; each was mapped back to the one nearest the fit");
        }
        return warnings;
    }

    private int indexOf(String name) {
        if (!names().contains(name))
            throw new InputException("there is no quantity '" + name + "'; " + Spelling.hint(name, names()));
        return names().indexOf(name);
    }
}
