package dev.bootfit.study;

import dev.bootfit.data.InputException;
import dev.bootfit.fit.Interval;
import dev.bootfit.internal.engine.random.Distributions;
import dev.bootfit.internal.engine.run.Summary;
import dev.bootfit.internal.engine.summary.Ranks;
import dev.bootfit.internal.engine.support.Spelling;
import dev.bootfit.internal.simulate.methods.TableStudy;
import dev.bootfit.internal.simulate.scoring.StudyColumns;
import dev.bootfit.internal.simulate.scoring.StudyJob;
import dev.bootfit.resample.IntervalKind;
import dev.bootfit.result.Failure;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What the repetitions of an {@link Experiment} or a {@link Study} showed. Immutable and thread-safe.
 *
 * <p>A repetition whose fit failed counts as a miss for every interval. Where estimators are compared, it is left out
 * of the bias and spread of all of them, and scores the worst error in the ranking. An unknown name throws {@link
 * InputException}.
 */
public final class Findings {
    /**
     * Two estimators of one quantity, on the same data sets.
     *
     * @param margin how much larger the worse one's capped mean square error is (with heavy tails, its capped mean absolute error), with the paired Monte Carlo error
     */
    public record Difference(String quantity, String better, String worse, Measure margin) {
        /** Whether the margin is more than three times its error. */
        public boolean isReal() {
            return margin.value() > 3 * margin.mcse();
        }
    }

    /** Two solvers of one estimator can differ by this share of its mean square error, so no margin is taken to be surer. */
    private static final double RESOLUTION = 1e-4;

    private final StudyJob job;
    private final Repetitions again;
    private final List<IntervalKind> kinds;
    private final long repetitions;
    private final long checkedRepetitions;
    private final double level;
    private final Map<String, Map<String, Performance>> performances = new LinkedHashMap<>();
    private final Map<String, Long> failures = new LinkedHashMap<>();
    private final Map<String, Map<String, Measure>> chiSquares = new LinkedHashMap<>();
    private final List<Difference> differences = new ArrayList<>();
    private final Map<String, Map<IntervalKind, Measure>> regions = new LinkedHashMap<>();

    /** By method, the first repetition that failed, from 0; −1 if none is known. */
    private final Map<String, Long> firstFailures = new LinkedHashMap<>();

    private final Map<String, Optional<Failure>> explained = new ConcurrentHashMap<>();

    /** {@code kinds} are those of the job, with the recommended ones in their place if another job has them. */
    Findings(StudyJob job, Summary summary, @Nullable Checked checked, List<IntervalKind> kinds, int threads) {
        this.job = job;
        this.kinds = kinds;
        again = new Repetitions(job, checked, threads);
        checkedRepetitions = checked == null
                        || IntStream.range(0, job.estimators())
                                .noneMatch(e ->
                                        job.isFit(e) && checked.job().kinds(e).contains(IntervalKind.RECOMMENDED))
                ? 0
                : checked.summary().replicates();
        repetitions = summary.replicates();
        level = job.level(0);
        for (int e = 0; e < job.estimators(); e++) {
            List<IntervalKind> own = job.kinds().equals(kinds) ? job.kinds(e) : kinds;
            Map<String, Performance> byQuantity = new LinkedHashMap<>();
            for (int q : job.quantities(e))
                byQuantity.put(job.names().get(q), new Performance(job, summary, e, q, checked, own));
            Ranks losses = summary.ranks(job.layout().loss(e));
            performances.put(job.name(e), byQuantity);
            failures.put(job.name(e), losses.missing());
            chiSquares.put(job.name(e), job.chiSquareDof(e) > 0 ? chiSquare(losses, job.chiSquareDof(e)) : Map.of());
            regions.put(
                    job.name(e),
                    job.measuresRegions(e) ? regions(summary, job.layout().details(e)) : Map.of());
            boolean known = job.layout().hasDetails() && losses.missing() > 0;
            firstFailures.put(
                    job.name(e),
                    known
                            ? Math.round(summary.ranks(job.layout().details(e).failedAt())
                                    .least())
                            : -1);
        }
        for (int q = 0; q < job.names().size(); q++)
            for (int a = 0; a < job.estimators(); a++)
                for (int b = 0; b < a; b++)
                    if (job.place(a, q) >= 0 && job.place(b, q) >= 0) differences.add(difference(summary, a, b, q));
    }

    private Difference difference(Summary summary, int a, int b, int q) {
        String name = job.names().get(q);
        int power = isHeavyTailed(name) ? 1 : 2;
        Measure margin = Measure.mean(summary.ranks(job.layout().difference(a, b, q, power)));
        double least = RESOLUTION * StrictMath.pow(score(job.name(a), name), power);
        boolean worse = margin.value() >= 0;
        return new Difference(
                job.names().get(q),
                job.name(worse ? b : a),
                job.name(worse ? a : b),
                new Measure(Math.abs(margin.value()), least > margin.mcse() ? least : margin.mcse()));
    }

    private static Map<IntervalKind, Measure> regions(Summary summary, StudyColumns.Details columns) {
        Map<IntervalKind, Measure> found = new LinkedHashMap<>();
        for (IntervalKind kind : List.of(IntervalKind.COVARIANCE, IntervalKind.PROFILE)) {
            int column = columns.region(kind == IntervalKind.COVARIANCE);
            if (summary.ranks(column).size() > 0) found.put(kind, Performance.shareOfOnes(summary, column));
        }
        return Collections.unmodifiableMap(found);
    }

    private static Map<String, Measure> chiSquare(Ranks losses, int dof) {
        Map<String, Measure> found = new LinkedHashMap<>();
        found.put("mean", Measure.mean(losses));
        found.put("expectedMean", new Measure(dof, 0));
        found.put("sd", Measure.sd(losses));
        found.put("expectedSd", new Measure(Math.sqrt(2.0 * dof), 0));
        found.put(
                "rejectedAt5Percent",
                Measure.share(losses.size() - losses.below(Distributions.chiSquareQuantile(0.95, dof)), losses.size()));
        return Collections.unmodifiableMap(found);
    }

    /** The repetitions run. */
    public long repetitions() {
        return repetitions;
    }

    /** The repetitions in which the checks were run; those are the first ones. */
    public long checkedRepetitions() {
        return checkedRepetitions;
    }

    /** Where the fit of each repetition started. */
    public Experiment.RefitFrom refitFrom() {
        return job.searches() ? Experiment.RefitFrom.SEARCH : Experiment.RefitFrom.TRUTH;
    }

    /** The confidence level of the intervals; if the methods differ in it, that of the first. */
    public double level() {
        return level;
    }

    /** The names of the estimators. */
    public List<String> estimators() {
        return List.copyOf(performances.keySet());
    }

    /** The names of the free parameters, derived quantities and statistics that any method is judged on. */
    public List<String> quantities() {
        return performances.values().stream()
                .flatMap(own -> own.keySet().stream())
                .distinct()
                .toList();
    }

    /** Those that one method is judged on. */
    public List<String> quantities(String estimator) {
        return List.copyOf(find("estimator", performances, estimator).keySet());
    }

    /** The names of the methods that are judged on a quantity. */
    public List<String> estimators(String quantity) {
        return estimators().stream()
                .filter(name -> quantities(name).contains(quantity))
                .toList();
    }

    /** The kinds of interval that any method gives. */
    public List<IntervalKind> intervals() {
        return kinds;
    }

    /** How often the joint regions of the covariance and the profile held all of a method's true parameters; empty unless they were asked for. */
    public Map<IntervalKind, Measure> regions(String estimator) {
        return find("estimator", regions, estimator);
    }

    /**
     * The first repetition of a {@link Study} in which a method gave no estimate; empty if there is none. That repetition is run again to find the cause.
     */
    public Optional<Failure> firstFailure(String estimator) {
        long number = find("estimator", firstFailures, estimator);
        return number < 0
                ? Optional.empty()
                : explained.computeIfAbsent(
                        estimator,
                        unused -> job.explain(estimators().indexOf(estimator), number)
                                .map(cause -> new Failure(number + 1, cause)));
    }

    /** How an estimator did on a quantity. */
    public Performance of(String estimator, String quantity) {
        return find("quantity", find("estimator", performances, estimator), quantity);
    }

    /** The repetitions in which an estimator gave no estimate. */
    public long failed(String estimator) {
        return find("estimator", failures, estimator);
    }

    /** The distribution of an estimator's χ² beside that of theory; empty if its errors are estimated. */
    public Map<String, Measure> chiSquare(String estimator) {
        return find("estimator", chiSquares, estimator);
    }

    /** The estimators of a quantity, best first, by {@code cappedRmse}, or by {@code cappedMae} if any has heavy tails. A failure scores worst. */
    public List<String> ranking(String quantity) {
        if (!quantities().contains(quantity)) throw unknown("quantity", quantity, quantities());
        return estimators(quantity).stream()
                .sorted(Comparator.comparingDouble(e -> score(e, quantity)))
                .toList();
    }

    private double score(String estimator, String quantity) {
        return of(estimator, quantity)
                .measures()
                .getOrDefault(isHeavyTailed(quantity) ? "cappedMae" : "cappedRmse", Measure.NONE)
                .value();
    }

    /** Every pair of estimators, for every quantity. */
    public List<Difference> differences() {
        return List.copyOf(differences);
    }

    /**
     * Hands over every estimate of every repetition, in order. They are not kept, so they are run again for this, on this
     * machine. It may call from any of its threads, but from one at a time.
     */
    public void forEachRepetition(Consumer<Repetition> action) {
        again.forEach(repetitions, List.of(), one -> action.accept(one.repetition()));
    }

    /**
     * The same for at most so many of the first repetitions, each with its limits of one kind.
     *
     * @throws InputException for the recommended limits, which rest on a run of their own
     */
    public void forEachRepetition(long most, IntervalKind kind, BiConsumer<Repetition, Interval> action) {
        if (kind == IntervalKind.RECOMMENDED)
            throw new InputException(
                    "the recommended limits are not given for single repetitions; choose another kind");
        again.forEach(
                Math.min(most, repetitions),
                List.of(kind),
                one -> action.accept(
                        one.repetition(), Objects.requireNonNull(one.limits().get(kind))));
    }

    /** The same for every repetition, with its status and all its limits. The recommended ones are given only in the {@linkplain #checkedRepetitions() checked} repetitions. */
    public void forEachInFull(Consumer<RepetitionInFull> action) {
        again.forEach(repetitions, kinds, action);
    }

    /** The findings in plain sentences. */
    public List<String> verdicts() {
        return Verdicts.of(this, job instanceof TableStudy);
    }

    static <T> T find(String what, Map<String, T> known, String name) {
        T found = known.get(name);
        if (found == null) throw unknown(what, name, known.keySet());
        return found;
    }

    private static InputException unknown(String what, String name, Collection<String> known) {
        return new InputException("there is no " + what + " '" + name + "'; " + Spelling.hint(name, known));
    }

    private boolean isHeavyTailed(String quantity) {
        return estimators(quantity).stream().anyMatch(e -> of(e, quantity).isHeavyTailed());
    }

    /** The number of repetitions, and the verdicts. */
    @Override
    public String toString() {
        return repetitions + " repetitions. " + String.join(" ", verdicts());
    }
}
