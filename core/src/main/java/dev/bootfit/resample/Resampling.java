package dev.bootfit.resample;

import dev.bootfit.data.InputException;
import dev.bootfit.fit.Fit;
import dev.bootfit.fit.internal.Backing;
import dev.bootfit.formula.internal.Spelling;
import dev.bootfit.resample.internal.FitSubject;
import dev.bootfit.resample.internal.Scheme;
import dev.bootfit.resample.internal.ValuesJob;
import java.util.function.Function;

/** How to make replicates, and how many. Immutable. The same seed gives the same bits on any number of threads. */
public final class Resampling implements Function<Fit, Simulation> {
    private final Scheme scheme;
    private final long replicates;
    private final long seed;
    private final Execution execution;

    private Resampling(Scheme scheme, long replicates, long seed, Execution execution) {
        this.scheme = scheme;
        this.replicates = replicates;
        this.seed = seed;
        this.execution = execution;
    }

    /** New noise about the fitted points, of the stated or estimated size. */
    public static Resampling parametric() {
        return named("parametric");
    }

    /** Whole rows, drawn with replacement. */
    public static Resampling cases() {
        return named("cases");
    }

    /** The fit's residuals, corrected for leverage and drawn with replacement. */
    public static Resampling residuals() {
        return named("residuals");
    }

    /** A scheme by its name on the command line. */
    public static Resampling named(String name) {
        if (!Scheme.NAMES.contains(name))
            throw new InputException(
                    "there is no resampling scheme '" + name + "'; " + Spelling.hint(name, Scheme.NAMES));
        return new Resampling(new Scheme(name), 0, 1, Execution.parallel());
    }

    /** With so many replicates. The default is 100,000; beyond 1,000 rows it is 10⁸/rows, and at least 1,000. */
    public Resampling replicates(long count) {
        if (count < 2 || count > 1_000_000_000)
            throw new InputException("the replicates must number from 2 to 1e9; got " + count);
        return new Resampling(scheme, count, seed, execution);
    }

    /** With this seed; the default is 1. */
    public Resampling seed(long value) {
        return new Resampling(scheme, replicates, value, execution);
    }

    /** Run in this way. */
    public Resampling execution(Execution how) {
        return new Resampling(scheme, replicates, seed, how);
    }

    /** Run on so many threads. */
    public Resampling threads(int threads) {
        return execution(execution.threads(threads));
    }

    /** Resamples a converged fit. */
    @Override
    public Simulation apply(Fit fit) {
        long count = replicates > 0 ? replicates : Math.max(1, Math.min(100, 100_000 / fit.size())) * 1000L;
        ValuesJob job = new ValuesJob(new FitSubject(fit), scheme, seed);
        return new Simulation(job, Backing.of(execution).run(job, (int) count));
    }

    Scheme scheme() {
        return scheme;
    }
}
