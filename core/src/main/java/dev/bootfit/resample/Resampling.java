package dev.bootfit.resample;

import dev.bootfit.data.InputException;
import dev.bootfit.fit.Fit;
import dev.bootfit.fit.NoFitException;
import dev.bootfit.internal.engine.random.Distributions;
import dev.bootfit.internal.engine.run.Runner;
import dev.bootfit.internal.engine.support.Backing;
import dev.bootfit.internal.model.noise.NoiseShape;
import dev.bootfit.internal.model.problem.Design;
import dev.bootfit.internal.procedure.SingleFit;
import dev.bootfit.internal.simulate.draw.WildWeights;
import dev.bootfit.internal.simulate.replicate.FitSubject;
import dev.bootfit.internal.simulate.replicate.ResamplingJob;
import dev.bootfit.internal.simulate.replicate.Subject;
import dev.bootfit.internal.simulate.replicate.Task;
import dev.bootfit.internal.simulate.scheme.Scheme;
import dev.bootfit.internal.simulate.statistic.PermutationJob;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * How to make replicates, and how many. Immutable and thread-safe: each method returns a changed copy. Pass one to
 * {@link Fit#simulate} or {@link Statistics#simulate}.
 *
 * <p>A parametric replicate is yᵢ = f(xᵢ) + σᵢ·zᵢ with new random z. A replicate of cases draws n rows out of n, with
 * replacement. A residual replicate adds resampled residuals, each divided by √(1 − leverage), to the fitted curve.
 * Every replicate is fitted as the data were.
 *
 * <p>The same seed gives the same bits on any number of threads. A setting that the scheme does not take throws
 * {@link InputException} at once.
 */
public final class Resampling implements Function<Fit, Simulation> {
    private static final int FIRST_STAGE = 4000;
    private static final int USUAL_CAP_FACTOR = 100;

    /** How sure the limits are to be, relative to their half-width. */
    record Precision(double share, double level, List<IntervalKind> kinds) {
        List<IntervalKind> kindsOr(IntervalKind usual) {
            return kinds.isEmpty() ? List.of(usual) : kinds;
        }
    }

    static {
        Backing.register(Resampling.class, face -> face.scheme);
    }

    private final Scheme scheme;
    private final long replicates;
    private final long seed;
    private final @Nullable Precision precision;
    private final Execution execution;

    private Resampling(Scheme scheme, long replicates, long seed, @Nullable Precision precision, Execution execution) {
        this.scheme = scheme;
        this.replicates = replicates;
        this.seed = seed;
        this.precision = precision;
        this.execution = execution;
    }

    /** The scheme that suits: cases for a statistic, or where rows have clusters or strata and no shape of noise was given before; and otherwise parametric. */
    public static Resampling usual() {
        return new Resampling(Scheme.USUAL, 0, 1, null, Execution.parallel());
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

    /**
     * Permutations, for {@link Statistics#permute}. If those that differ are no more than the {@link #replicates}, each is
     * taken once, and the test is exact.
     */
    public static Resampling permutation() {
        return named("permutation");
    }

    /** One of those, or {@code raw-residuals}, {@code wild}, {@code block}, {@code stationary} or {@code jackknife}. */
    public static Resampling named(String name) {
        return new Resampling(Scheme.named(name), 0, 1, null, Execution.parallel());
    }

    /** With so many replicates. The default is 100,000; beyond 1,000 rows it is 10⁸/rows, and at least 1,000. */
    public Resampling replicates(long count) {
        return new Resampling(scheme, Runner.checkedCount(count), seed, precision, execution);
    }

    /**
     * Running until the Monte Carlo error of each limit is at most {@code share} of its interval's half-width, and that
     * of each standard deviation at most that share of it. {@link #replicates} is then the cap; by default it is 100
     * times the usual number. With no kinds given, the scheme's usual one is watched.
     */
    public Resampling precision(double share, double level, IntervalKind... kinds) {
        if (!(share > 0 && share < 1))
            throw new InputException("a precision must lie between 0 and 1, as 0.01 or 1% does; got " + share);
        return new Resampling(
                scheme,
                replicates,
                seed,
                new Precision(share, Distributions.checkedLevel(level), List.of(kinds)),
                execution);
    }

    /** With this seed; the default is 1. */
    public Resampling seed(long value) {
        return new Resampling(scheme, replicates, value, precision, execution);
    }

    /** Run in this way. */
    public Resampling execution(Execution how) {
        Objects.requireNonNull(how, "execution");
        return new Resampling(scheme, replicates, seed, precision, how);
    }

    /** Run on so many threads. */
    public Resampling threads(int threads) {
        return execution(execution.threads(threads));
    }

    /** The parametric scheme with this shape of noise. */
    public Resampling noise(Noise noise) {
        return with(scheme.withNoise(Backing.of(noise, NoiseShape.class)));
    }

    /** Cases, the jackknife, wild or clustered noise, taking rows with equal labels together. */
    public Resampling clusters(List<?> labels) {
        return with(scheme.withClusters(labels));
    }

    /** Cases, drawn separately from each set of rows with equal labels. */
    public Resampling strata(List<?> labels) {
        return with(scheme.withStrata(labels));
    }

    /** Blocks of this length, or for {@code stationary} of this mean length. The default is ⌈∛n⌉, and for {@code stationary} it is chosen from the data. */
    public Resampling blockLength(int length) {
        if (length < 1) throw new InputException("a block must be at least 1 long; got " + length);
        return with(scheme.withBlockLength(length));
    }

    /** The wild scheme with the weights {@code rademacher} (the default), {@code mammen} or {@code webb}. */
    public Resampling wildWeights(String name) {
        return with(scheme.withWeights(WildWeights.named(name)));
    }

    /** With so many replicates within each one of a double bootstrap; the default is 1,000. */
    public Resampling innerReplicates(int count) {
        if (count < 2 || count > 10_000_000)
            throw new InputException("the inner replicates must number from 2 to 1e7; got " + count);
        return with(scheme.withInner(count));
    }

    /** BCa for cases, normal for the jackknife, and percentile for the rest. */
    public IntervalKind usualInterval() {
        return IntervalKind.named(scheme.kind().usualInterval());
    }

    /** Resamples a converged fit. */
    @Override
    public Simulation apply(Fit fit) {
        if (fit.status() != Fit.Status.CONVERGED)
            throw new NoFitException("a fit that failed cannot be resampled: " + fit.failure());
        if (scheme.isJackknife()
                && !SingleFit.of(fit).fitted.quantities.readings().isEmpty()) {
            throw new InputException("the jackknife cannot add the noise of a new reading; use another scheme");
        }
        Design design = SingleFit.of(fit).fitted.design();
        if (scheme.isJackknife() && design.measured() < design.size())
            throw new InputException(
                    "the jackknife cannot add the noise of a constraint or common error; use another scheme");
        return run(new FitSubject(SingleFit.of(fit).fitted), fit);
    }

    PermutationTest test(Map<String, double[]> columns, Set<String> moved, Map<String, String> formulas) {
        if (!scheme.name().equals("permutation") || precision != null)
            throw new InputException(
                    "a permutation test needs the scheme permutation, with a number of replicates and no precision");
        long most = replicatesOr(Runner.usualCount(columns.values().iterator().next().length));
        return new PermutationTest(
                new PermutationJob(columns, moved, scheme.clusters(), scheme.strata(), formulas.values(), most, seed),
                List.copyOf(formulas.keySet()),
                Backing.of(execution, Runner.class));
    }

    Simulation run(Subject subject, @Nullable Fit fit) {
        if (scheme.needsSeries())
            return with(subject.suited(scheme, subject.centre())).run(subject, fit);
        Runner given = Backing.of(execution, Runner.class);
        Runner runner = scheme.isJackknife() ? given.uncancelled() : given;
        ResamplingJob job = new ResamplingJob(subject, scheme, Task.VALUES, seed);
        long usual = Runner.usualCount(subject.size());
        boolean adaptive = precision != null && !scheme.isJackknife();
        long cap = replicatesOr((adaptive ? USUAL_CAP_FACTOR : 1) * usual);
        if (scheme.isJackknife()) cap = scheme.jackknifeReplicates(subject.size());
        long count = adaptive ? Math.min(cap, FIRST_STAGE) : cap;
        // The stages of a run to a precision each start afresh, and do not share a checkpoint.
        Runner stages = adaptive ? runner.saving(null) : runner;
        while (true) {
            Simulation runs = new Simulation(job, stages.summarise(job, count), stages, usualInterval(), fit);
            double shortfall = precision != null && adaptive && runs.replicates() == count
                    ? runs.shortfall(precision, count == cap)
                    : 0;
            if (shortfall <= 1 || count == cap) return runs;
            count = (long) Math.min((double) cap, count * Math.max(1.5, Math.min(8, 1.1 * shortfall * shortfall)));
        }
    }

    /** For data that only whole rows can stand for. */
    Resampling ofRows() {
        return with(scheme.ofRows());
    }

    /** The number that was given, or else this one. */
    long replicatesOr(long usual) {
        return replicates > 0 ? replicates : usual;
    }

    long seed() {
        return seed;
    }

    Execution execution() {
        return execution;
    }

    private Resampling with(Scheme other) {
        return new Resampling(other, replicates, seed, precision, execution);
    }

    /** The scheme, the number of replicates and the seed. */
    @Override
    public String toString() {
        return scheme.name()
                + (scheme.noise().equals(NoiseShape.NORMAL)
                        ? ""
                        : " with noise " + scheme.noise().name()) + ", "
                + (replicates > 0 ? replicates : "the usual number of") + " replicates, seed " + seed
                + (precision == null ? "" : ", to a precision of " + precision.share());
    }

    /** The names of the schemes that give limits. */
    public static List<String> names() {
        return Scheme.names();
    }
}
