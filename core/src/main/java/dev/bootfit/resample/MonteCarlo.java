package dev.bootfit.resample;

import dev.bootfit.data.InputException;
import dev.bootfit.internal.engine.random.JavaStream;
import dev.bootfit.internal.engine.run.Job;
import dev.bootfit.internal.engine.run.Runner;
import dev.bootfit.internal.engine.strip.Layout;
import dev.bootfit.internal.engine.summary.Outcome;
import dev.bootfit.internal.engine.summary.ReplicateTable;
import dev.bootfit.internal.engine.support.Backing;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * The distribution of any function of random numbers. Immutable and thread-safe: each method returns a changed copy.
 *
 * <p>Each replicate has a stream of its own, so the same seed gives the same bits on any number of threads, and after a checkpoint. The function is
 * called from several threads, and must draw only from the generator that it is given. If it throws, that replicate fails and the run goes on. Memory
 * stays bounded however many replicates there are.
 */
public final class MonteCarlo {
    private final List<String> names;
    private final Function<RandomGenerator, double[]> function;
    private final long replicates;
    private final long seed;

    private MonteCarlo(List<String> names, Function<RandomGenerator, double[]> function, long replicates, long seed) {
        this.names = names;
        this.function = function;
        this.replicates = replicates;
        this.seed = seed;
    }

    /** Of one number, which is called {@code value}. It is NaN where it is undefined. */
    public static MonteCarlo of(ToDoubleFunction<RandomGenerator> function) {
        Objects.requireNonNull(function, "function");
        return of(List.of("value"), random -> new double[] {function.applyAsDouble(random)});
    }

    /** Of several numbers, one for each name. */
    public static MonteCarlo of(List<String> names, Function<RandomGenerator, double[]> function) {
        if (names.isEmpty() || Set.copyOf(names).size() < names.size())
            throw new InputException("give at least one name, and each only once; got " + names);
        return new MonteCarlo(List.copyOf(names), Objects.requireNonNull(function, "function"), 100_000, 1);
    }

    /** With so many replicates; the default is 100,000. */
    public MonteCarlo replicates(long count) {
        return new MonteCarlo(names, function, Runner.checkedCount(count), seed);
    }

    /** With this seed; the default is 1. */
    public MonteCarlo seed(long value) {
        return new MonteCarlo(names, function, replicates, value);
    }

    /** Runs one replicate, counted from 1, on the caller's thread. Whatever it throws is thrown on, so a failure can be looked at. */
    public double[] replicate(long number) {
        if (number < 1) throw new InputException("replicates are counted from 1; got " + number);
        double[] values = function.apply(new JavaStream(seed, number - 1));
        if (values.length != names.size())
            throw new InputException("the function must give " + names.size() + " numbers, but gave " + values.length);
        return values;
    }

    /** Runs on every core. */
    public MonteCarloResult run() {
        return run(Execution.parallel());
    }

    /** Runs in the given way. */
    public MonteCarloResult run(Execution execution) {
        Runner runner = Backing.of(execution, Runner.class);
        Job job = new Replicates();
        return new MonteCarloResult(names, job, runner.summarise(job, replicates), runner);
    }

    private final class Replicates implements Job {
        @Override
        public int columns() {
            return names.size();
        }

        @Override
        public int block() {
            return Layout.WIDTH;
        }

        @Override
        public boolean mayBeSlow() {
            return true;
        }

        @Override
        public String definition() {
            return names + " " + seed;
        }

        /** A few replicates are enough to know it by, and each may take long. */
        @Override
        public String fingerprint() {
            return fingerprint(run(worker(), 0, Layout.BUNDLE));
        }

        @Override
        public Worker worker() {
            return new Caller();
        }
    }

    private final class Caller implements Job.Worker {
        private @Nullable Throwable thrown;

        @Override
        public void run(long first, int count, ReplicateTable out, int at) {
            for (int row = at; row < at + count; row++) {
                try {
                    double[] values = replicate(first + row - at + 1);
                    for (int k = 0; k < values.length; k++) out.columns[k][row] = values[k];
                } catch (RuntimeException e) {
                    thrown = e;
                    out.outcomes[row] = Outcome.THREW.code();
                    for (double[] column : out.columns) column[row] = Double.NaN;
                }
            }
        }

        @Override
        public Optional<Throwable> thrown() {
            return Optional.ofNullable(thrown);
        }
    }

    /** The names, the replicates and the seed. */
    @Override
    public String toString() {
        return replicates + " replicates of " + String.join(", ", names) + "; seed " + seed;
    }
}
