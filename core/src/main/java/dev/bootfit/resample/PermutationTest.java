package dev.bootfit.resample;

import dev.bootfit.data.InputException;
import dev.bootfit.internal.engine.run.Runner;
import dev.bootfit.internal.engine.run.Summary;
import dev.bootfit.internal.engine.summary.Ranks;
import dev.bootfit.internal.engine.support.Spelling;
import dev.bootfit.internal.engine.sweep.Mapping;
import dev.bootfit.internal.simulate.statistic.PermutationJob;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/**
 * Where some statistics stand among their values under permutation. Thread-safe.
 *
 * <p>The two-sided P is twice the smaller tail, and at most 1. A tail is the share of the permutations that lie at or
 * beyond the observed value. Among random permutations the observed one is counted too, so P is never 0 (Phipson and
 * Smyth 2010). A permutation for which a statistic is undefined counts in both tails.
 */
public final class PermutationTest {
    private final PermutationJob job;
    private final List<String> names;
    private final Runner runner;
    private final Summary summary;

    PermutationTest(PermutationJob job, List<String> names, Runner runner) {
        this.job = job;
        this.names = names;
        this.runner = runner;
        for (int q = 0; q < names.size(); q++) {
            if (!Double.isFinite(job.observed[q]))
                throw new InputException(
                        "'" + names.get(q)
                                + "' is undefined for these data; look for a division by zero, a constant column or a condition that no row meets");
        }
        // A part of an enumeration is no sample of it.
        summary = (job.exact ? runner.uncancelled() : runner).summarise(job, job.permutations);
    }

    /** The names of the statistics. */
    public List<String> names() {
        return names;
    }

    /** A statistic's value for the data as they are. */
    public double estimate(String name) {
        return job.observed[indexOf(name)];
    }

    /** The permutations that were taken. */
    public long permutations() {
        return summary.replicates();
    }

    /** Whether those were all that differ, so that P has no Monte Carlo error. */
    public boolean isExact() {
        return job.exact;
    }

    /** The two-sided P-value. */
    public double pValue(String name) {
        return Math.min(1, 2 * smallerTail(name));
    }

    /** Its Monte Carlo standard error. */
    public double pValueMcse(String name) {
        return 2 * mcse(Math.min(0.5, smallerTail(name)));
    }

    /** The Monte Carlo standard error of a {@linkplain #tail one-sided P-value}. */
    public double tailMcse(String name, boolean upper) {
        return mcse(tail(name, upper));
    }

    private double mcse(double tail) {
        return job.exact ? 0 : Math.sqrt(tail * (1 - tail) / (double) permutations());
    }

    /** The one-sided P-value: of a statistic so large if {@code upper}, and else of one so small. */
    public synchronized double tail(String name, boolean upper) {
        Ranks sides = summary.ranks(names.size() + indexOf(name));
        long opposite = upper ? sides.below(-0.5) : sides.size() - sides.below(0.5);
        int own = job.exact ? 0 : 1;
        return (double) (permutations() - opposite + own) / (double) (permutations() + own);
    }

    private double smallerTail(String name) {
        return Math.min(tail(name, false), tail(name, true));
    }

    /** The distribution of a statistic over the permutations. */
    public synchronized Distribution distribution(String name) {
        return new ReplicateDistribution(summary.ranks(indexOf(name)), estimate(name), false);
    }

    /** The permutations for which a statistic is undefined. */
    public synchronized long undefined(String name) {
        return summary.ranks(indexOf(name)).missing();
    }

    /** Hands over the statistics of every permutation, in order. They are run again for this. */
    public void forEachSample(Consumer<double[]> action) {
        runner.mapper().map(job, 0, permutations(), table -> {
            for (int i = 0; i < table.size(); i++)
                action.accept(Arrays.copyOf(Mapping.lane(table.columns, i), names.size()));
            return true;
        });
    }

    private int indexOf(String name) {
        if (!names.contains(name))
            throw new InputException("there is no statistic '" + name + "'; " + Spelling.hint(name, names));
        return names.indexOf(name);
    }

    /** Each P-value. */
    @Override
    public String toString() {
        return names.stream()
                .map(name -> name + ": P = " + pValue(name))
                .collect(Collectors.joining(", ", "", " from " + permutations() + " permutations"));
    }
}
