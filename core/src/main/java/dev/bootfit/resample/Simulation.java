package dev.bootfit.resample;

import dev.bootfit.data.InputException;
import dev.bootfit.fit.Estimate;
import dev.bootfit.fit.Fit;
import dev.bootfit.fit.Interval;
import dev.bootfit.fit.Recommendation;
import dev.bootfit.fit.SandwichLimits;
import dev.bootfit.internal.engine.random.Distributions;
import dev.bootfit.internal.engine.run.Runner;
import dev.bootfit.internal.engine.run.Summary;
import dev.bootfit.internal.engine.summary.Outcome;
import dev.bootfit.internal.engine.summary.Quantiles;
import dev.bootfit.internal.engine.support.Spelling;
import dev.bootfit.internal.procedure.Advised;
import dev.bootfit.internal.procedure.SingleFit;
import dev.bootfit.internal.simulate.draw.SamplingUnits;
import dev.bootfit.internal.simulate.interval.Intervals;
import dev.bootfit.internal.simulate.interval.Limit;
import dev.bootfit.internal.simulate.interval.Tails;
import dev.bootfit.internal.simulate.replicate.Evidence;
import dev.bootfit.internal.simulate.replicate.ResamplingJob;
import dev.bootfit.internal.simulate.replicate.Subject;
import dev.bootfit.internal.simulate.replicate.Task;
import dev.bootfit.internal.simulate.scheme.BlockScheme;
import dev.bootfit.internal.simulate.scheme.Scheme;
import dev.bootfit.internal.simulate.statistic.StatisticSubject;
import dev.bootfit.result.Failure;
import dev.bootfit.result.Limits;
import dev.bootfit.result.Note;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The replicates of a run, and the limits that follow from them. Thread-safe.
 *
 * <p>The quantile p of N replicates is read at rank p·(N + 1). Replicates that failed are taken to lie beyond each
 * limit, which can only widen it; if they fill a tail, that limit is withheld and its note says why. Each limit comes
 * with its Monte Carlo error.
 *
 * <p>Studentized, calibrated-profile and double limits run further work on the same replicates when they are first
 * asked for.
 */
public final class Simulation {
    /** Below this many degrees of freedom, limits that take σ as known are noticeably narrow. */
    private static final int FEW = 20;

    private final ResamplingJob job;
    private final Summary summary;
    private final Runner runner;
    private final IntervalKind usual;
    private final @Nullable Fit fit;
    /** The further tasks that were cancelled, with the replicates that they got through. */
    private final Map<Task, Long> shortened = new EnumMap<>(Task.class);

    private final Evidence evidence;
    private final Recommender recommender;

    private final List<Note> notes = new ArrayList<>();
    private double @Nullable [] errors;

    Simulation(ResamplingJob job, Summary summary, Runner runner, IntervalKind usual, @Nullable Fit fit) {
        this.job = job;
        this.summary = summary;
        this.runner = runner;
        this.usual = usual;
        this.fit = fit;
        Subject subject = job.subject();
        evidence = new Evidence(
                subject,
                job.scheme(),
                subject.centre(),
                summary.replicates(),
                (task, count) -> task == Task.VALUES ? summary : further(task, count),
                centre -> subject.acceleration(job.scheme()).apply(centre));
        recommender = new Recommender(this, job, evidence, usual);
    }

    /** The names of the quantities. */
    public List<String> names() {
        return job.subject().names();
    }

    /** A quantity's value for the user's own data. */
    public double estimate(String name) {
        return job.subject().centre().estimates[indexOf(name)];
    }

    /** The name of the resampling scheme. */
    public String scheme() {
        return job.scheme().name();
    }

    /** What else defines the scheme, such as its {@code noise} or {@code blockLength}: strings and whole numbers. */
    public Map<String, Object> settings() {
        Scheme scheme = job.scheme();
        Map<String, Object> settings = new LinkedHashMap<>();
        if (!scheme.noise().isNormal()) settings.put("noise", scheme.noise().name());
        scheme.unusualWeights().ifPresent(weights -> settings.put("wildWeights", weights.toString()));
        if (scheme.hasBlocks())
            settings.put("blockLength", scheme.blockLength(job.subject().size()));
        if (!scheme.clusters().isEmpty())
            settings.put("clusters", Set.copyOf(scheme.clusters()).size());
        if (!scheme.strata().isEmpty())
            settings.put("strata", Set.copyOf(scheme.strata()).size());
        return Collections.unmodifiableMap(settings);
    }

    /** The seed. */
    public long seed() {
        return job.seed();
    }

    /** The replicates run. */
    public long replicates() {
        return summary.replicates();
    }

    /** The replicates that gave no estimate. */
    public long failed() {
        return failures().values().stream().mapToLong(count -> count).sum();
    }

    /** The failed replicates, counted by cause. */
    public Map<String, Long> failures() {
        Map<String, Long> failures = new LinkedHashMap<>();
        for (Outcome outcome : Outcome.values())
            if (!outcome.usable && count(outcome) > 0) failures.put(outcome.description, count(outcome));
        return Collections.unmodifiableMap(failures);
    }

    /** The first replicate in which a {@linkplain Statistics#with(List, java.util.function.BiFunction) function of several statistics} threw; empty if none did. */
    public synchronized Optional<Failure> firstFailure() {
        return runner.firstThrow(job, summary);
    }

    /** The distribution of a quantity. For the jackknife, its bias and sd are the jackknife's bias and standard error. */
    public synchronized Distribution distribution(String name) {
        return new ReplicateDistribution(
                evidence.ranks(Task.VALUES, indexOf(name)),
                estimate(name),
                job.scheme().isJackknife());
    }

    /** A quantity in every replicate, in order; NaN in those that failed. */
    public double[] samples(String name) {
        int quantity = indexOf(name);
        DoubleArrayList values = new DoubleArrayList();
        forEachSample(replicates(), sample -> values.add(sample[quantity]));
        return values.toDoubleArray();
    }

    /** Hands over all quantities of the first {@code limit} replicates, in order. A run too large to store is run again for this. */
    public synchronized void forEachSample(long limit, Consumer<double[]> action) {
        if (limit < 0) throw new InputException("the number of samples cannot be negative; got " + limit);
        runner.forEach(job, summary, limit, action);
    }

    /** Limits of the scheme's {@linkplain Resampling#usualInterval() usual kind}. */
    public Interval interval(String name, double level) {
        return interval(name, level, usual);
    }

    /** Limits of a given kind. */
    public Interval interval(String name, double level, IntervalKind kind) {
        return Interval.of(limits(name, level, kind));
    }

    /** The same, with their notes as values. */
    public synchronized Limits limits(String name, double level, IntervalKind kind) {
        Limits found = byRule(name, level, kind);
        double estimate = estimate(name);
        double rounding = 1e-12 * Math.abs(estimate);
        if (found.notes().isEmpty() && (found.lower() > estimate + rounding || found.upper() < estimate - rounding))
            found = found.with(Note.of(
                    "excludes-estimate",
                    "they leave out the estimate, since the replicates lie mostly to one side of it"));
        for (Map.Entry<Task, Long> task : shortened.entrySet())
            if (kind.restsOn(task.getKey()))
                found = found.with(Note.of(
                        "cancelled", "the run was cancelled, so they rest on only " + task.getValue() + " replicates"));
        return found;
    }

    /** A jackknife that is cut short is of other data, so it is never cancelled. */
    private Summary further(Task task, long count) {
        Runner how = task == Task.FEW_PIVOTS ? runner.saving(null) : runner;
        Summary found = (task == Task.JACKKNIFE ? how.uncancelled() : how)
                .summarise(new ResamplingJob(job.subject(), job.scheme(), task, job.seed()), count);
        if (found.replicates() < count) shortened.put(task, found.replicates());
        return found;
    }

    private Limits byRule(String name, double level, IntervalKind kind) {
        int quantity = indexOf(name);
        if (kind == IntervalKind.RECOMMENDED) return advised(name, level).limits();
        if (fit != null && !kind.isSimulated())
            return kind.limits(fit, name, level, job.scheme().clusters());
        if (job.scheme().isJackknife() && kind != IntervalKind.NORMAL)
            throw new InputException("the jackknife gives normal limits only, not " + kind + "; for those use cases");
        if (fit != null
                && (kind == IntervalKind.DOUBLE || kind == IntervalKind.CALIBRATED_PROFILE)
                && SingleFit.of(fit).fitted.quantities.reading(quantity).isPresent()) {
            return Limits.withheld(Note.of("not-offered", "not offered for a quantity that rests on a new reading"));
        }
        if (fit == null)
            return Intervals.of(
                    kind.rule(),
                    new Tails(Distributions.checkedLevel(level), true),
                    evidence,
                    quantity,
                    () -> errors()[quantity]);
        if (kind == IntervalKind.FELDMAN_COUSINS)
            return SingleFit.of(fit).hasProfile(quantity)
                    ? recommender.limits(fit, level).feldmanCousins(quantity, job.seed())
                    : IntervalKind.PROFILE.limits(fit, name, level, List.of());
        if (kind != IntervalKind.CALIBRATED_PROFILE)
            return recommender.limits(fit, level).of(kind.rule(), quantity);
        return SingleFit.of(fit).fitted.method.hasCriterion()
                        && fit.estimate(name).state() != Estimate.State.FIXED
                ? recommender.limits(fit, level).calibratedProfile(quantity)
                : IntervalKind.PROFILE.limits(fit, name, level, List.of());
    }

    /** The Δχ² at which calibrated-profile limits cut the profile, and then its Monte Carlo error. */
    public synchronized double[] profileThreshold(String name, double level) {
        if (fit == null || !SingleFit.of(fit).fitted.method.hasCriterion())
            return new double[] {Double.NaN, Double.NaN};
        Limit threshold = recommender.limits(fit, level).threshold(indexOf(name));
        return new double[] {threshold.value(), threshold.mcse()};
    }

    /** The share of the replicates that fit worse than the data, then its Monte Carlo error. NaN unless they are parametric, with absolute errors. */
    public synchronized double[] goodnessOfFit() {
        if (fit == null || fit.errors() != Fit.Errors.ABSOLUTE || !scheme().equals("parametric"))
            return new double[] {Double.NaN, Double.NaN};
        return Quantiles.tailShare(evidence.ranks(Task.LOSS, 0), fit.deviance());
    }

    /** The acceleration that BCa limits use. */
    public synchronized double acceleration(String name) {
        return evidence.acceleration(indexOf(name));
    }

    /** Whether the covariance limits of a quantity agree with the simulated ones, and no check counts against it. Undecided for a statistic. */
    public synchronized Verdict verdict(String name, double level) {
        return fit == null ? Verdict.UNDECIDED : recommender.verdict(fit, name, level);
    }

    /**
     * The limits to quote. For a fit they are {@linkplain Fit#recommended its own}, widened for any bias in parametric replicates, for clusters, and for
     * a scheme that finds them too narrow. For a statistic they are of the kind that covers best on such a sample.
     */
    public Recommendation recommended(String name, double level) {
        Advised found = advised(name, level);
        return new Recommendation(
                Interval.of(found.limits()),
                found.basis(),
                found.reasons(),
                Interval.of(found.allowed()),
                found.adviceText());
    }

    /** The advice of that recommendation, as a value; empty if nothing counts against the error bar. */
    public Optional<Note> advice(String name, double level) {
        return Optional.ofNullable(advised(name, level).advice());
    }

    private synchronized Advised advised(String name, double level) {
        int quantity = indexOf(name);
        Distributions.checkedLevel(level);
        return fit != null
                ? recommender.recommend(fit, name, level)
                : recommender.recommend((StatisticSubject) job.subject(), name, level, () -> errors()[quantity]);
    }

    /** A fit's sandwich limits, by the clusters of this resampling if it has any. */
    public SandwichLimits sandwich(String name, double level) {
        if (fit == null)
            throw new InputException("sandwich limits need a fitted model; for a statistic use bca or another kind");
        return fit.sandwich(name, level, job.scheme().clusters());
    }

    /** What a reader of these results should know. */
    public List<String> warnings() {
        return notes().stream().map(Note::text).toList();
    }

    /** The {@link #warnings()} as values. */
    public synchronized List<Note> notes() {
        List<Note> warnings = new ArrayList<>(notes);
        failures()
                .forEach((cause, count) -> warnings.add(
                        Note.of("failed-replicates", count + " of " + replicates() + " replicates failed: " + cause)));
        firstFailure()
                .ifPresent(first -> warnings.add(Note.of(
                        "failed-replicates",
                        "the first to throw was replicate " + first.number() + ": " + first.cause())));
        for (int q = 0; q < names().size(); q++) {
            long undefined = evidence.ranks(Task.VALUES, q).missing() - failed();
            if (undefined > 0 && Double.isFinite(job.subject().centre().estimates[q]))
                warnings.add(Note.of(
                        "undefined-replicates",
                        names().get(q) + " is undefined in " + undefined + " of " + replicates()
                                + " replicates, which are taken to lie beyond its limits"));
        }
        if (count(Outcome.THROUGH_VERTICAL) > 0) {
            warnings.add(
                    Note.of(
                            "through-vertical",
                            "in " + count(Outcome.THROUGH_VERTICAL)
                                    + " replicates the line passed through vertical; they count as steeper than any other, and are left out of the mean and sd"));
        }
        if (count(Outcome.SWITCHED) > 0) {
            warnings.add(
                    Note.of(
                            "switched",
                            "in " + count(Outcome.SWITCHED)
                                    + " replicates signs or labels switched to an equivalent solution; each was mapped back to the one nearest the fit"));
        }
        if (scheme().equals("parametric")) return warnings;
        SamplingUnits units = job.scheme().units(job.subject().size());
        int dof = Math.min(units.size() - units.strata, fit == null ? Integer.MAX_VALUE : fit.degreesOfFreedom());
        if (dof < FEW && !job.scheme().isJackknife()) {
            warnings.add(Note.of(
                    "few-degrees-of-freedom",
                    "with only " + dof + " degrees of freedom, percentile and BCa limits tend to be too narrow; "
                            + (fit != null && SingleFit.of(fit).fitted.method.hasCriterion()
                                    ? "calibrated-profile, "
                                    : "")
                            + "studentized and double limits do better"));
        }
        BlockScheme.tooFewBlocks(job.scheme(), job.subject().size()).ifPresent(warnings::add);
        if (units.singletons() > 0)
            warnings.add(Note.of(
                    "single-strata",
                    units.singletons()
                            + " strata hold one row or cluster, which cannot vary, so the limits are too narrow"));
        if (job.scheme().isJackknife() && replicates() < units.size())
            warnings.add(Note.of(
                    "grouped-jackknife",
                    "the jackknife left out " + replicates() + " random groups in turn, not single rows"));
        if (job.scheme().isJackknife() && job.subject().nestsErrors())
            warnings.add(Note.of(
                    "jackknife-of-quantile",
                    "the jackknife is not to be trusted for medians and quantiles; use cases"));
        return warnings;
    }

    /** How many times too large the worst Monte Carlo error is. At the cap, that is noted. */
    double shortfall(Resampling.Precision precision, boolean atCap) {
        double limits = 0;
        double spreads = 0;
        for (String name : names()) {
            for (IntervalKind kind : precision.kindsOr(usual)) {
                if (!kind.isSimulated() || kind == IntervalKind.DOUBLE || kind == IntervalKind.FELDMAN_COUSINS)
                    continue;
                Limits found = limits(name, precision.level(), kind);
                double relative =
                        Math.max(found.lowerMcse(), found.upperMcse()) / ((found.upper() - found.lower()) / 2);
                if (found.notes().stream().anyMatch(note -> note.code().equals("few-replicates")) || relative > limits)
                    limits = Double.isNaN(relative) ? 1 : relative;
            }
            double relative = distribution(name).sdMcse() / distribution(name).sd();
            if (relative > spreads) spreads = relative;
        }
        if (atCap && Math.max(limits, spreads) > precision.share()) {
            notes.add(Note.of(
                    "stopped-at-cap",
                    "stopped at the cap of " + replicates() + " replicates: "
                            + (limits > precision.share()
                                    ? String.format(
                                            Locale.ROOT,
                                            "the limits are sure to only %.2g %% of their half-width",
                                            100 * limits)
                                    : "the limits are as sure as asked, but a standard deviation does not settle")));
        }
        return Math.max(limits, spreads) / precision.share();
    }

    private double[] errors() {
        if (errors == null) errors = ((StatisticSubject) job.subject()).errors(job.scheme(), job.seed());
        return errors;
    }

    private long count(Outcome outcome) {
        return summary.count(outcome);
    }

    private int indexOf(String name) {
        if (!names().contains(name))
            throw new InputException("there is no quantity '" + name + "'; " + Spelling.hint(name, names()));
        return names().indexOf(name);
    }

    /** What was run, and how many replicates failed. */
    @Override
    public String toString() {
        return replicates() + " " + scheme() + " replicates of " + String.join(", ", names()) + "; seed " + seed()
                + ", " + failed() + " failed";
    }
}
