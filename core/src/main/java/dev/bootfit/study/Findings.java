package dev.bootfit.study;

import dev.bootfit.data.InputException;
import dev.bootfit.fit.Interval;
import dev.bootfit.internal.engine.random.Distributions;
import dev.bootfit.internal.engine.run.LocalMapper;
import dev.bootfit.internal.engine.run.Summary;
import dev.bootfit.internal.engine.summary.Ranks;
import dev.bootfit.internal.engine.support.Spelling;
import dev.bootfit.internal.simulate.experiment.CurveStudy;
import dev.bootfit.internal.simulate.experiment.StudyColumns;
import dev.bootfit.resample.IntervalKind;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What the repetitions of an {@link Experiment} showed. Immutable and thread-safe.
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

    private final CurveStudy job;
    private final int threads;
    private final long repetitions;
    private final long checkedRepetitions;
    private final double level;
    private final Map<String, Map<String, Performance>> performances = new LinkedHashMap<>();
    private final Map<String, Long> failures = new LinkedHashMap<>();
    private final Map<String, Map<String, Measure>> chiSquares = new LinkedHashMap<>();
    private final List<Difference> differences = new ArrayList<>();

    Findings(CurveStudy job, Summary summary, @Nullable Checked checked, List<IntervalKind> kinds, int threads) {
        this.job = job;
        this.threads = threads;
        checkedRepetitions = checked == null ? 0 : checked.summary().replicates();
        repetitions = summary.replicates();
        level = job.level();
        for (int e = 0; e < job.estimators(); e++) {
            Map<String, Performance> byQuantity = new LinkedHashMap<>();
            for (int q : job.varying())
                byQuantity.put(job.names().get(q), new Performance(job, summary, e, q, checked, kinds));
            Ranks losses = summary.ranks(job.columns.loss(e));
            performances.put(job.name(e), byQuantity);
            failures.put(job.name(e), losses.missing());
            chiSquares.put(job.name(e), job.chiSquareDof(e) > 0 ? chiSquare(losses, job.chiSquareDof(e)) : Map.of());
        }
        for (int q : job.varying()) {
            for (int a = 0; a < job.estimators(); a++) {
                for (int b = 0; b < a; b++) {
                    Measure margin = Measure.mean(summary.ranks(job.columns.difference(
                            a, b, q, isHeavyTailed(job.names().get(q)) ? 1 : 2)));
                    boolean worse = margin.value() >= 0;
                    differences.add(new Difference(
                            job.names().get(q),
                            job.name(worse ? b : a),
                            job.name(worse ? a : b),
                            new Measure(Math.abs(margin.value()), margin.mcse())));
                }
            }
        }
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

    /** The confidence level of the intervals. */
    public double level() {
        return level;
    }

    /** The names of the estimators. */
    public List<String> estimators() {
        return List.copyOf(performances.keySet());
    }

    /** The names of the free parameters and derived quantities. */
    public List<String> quantities() {
        return List.copyOf(performances.values().iterator().next().keySet());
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
        return estimators().stream()
                .sorted(Comparator.comparingDouble(e -> of(e, quantity)
                        .measures()
                        .getOrDefault(isHeavyTailed(quantity) ? "cappedMae" : "cappedRmse", Measure.NONE)
                        .value()))
                .toList();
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
        repeat(repetitions, List.of(), (repetition, none) -> action.accept(repetition));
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
        repeat(
                Math.min(most, repetitions),
                List.of(kind),
                (repetition, limits) -> action.accept(repetition, limits.get(0)));
    }

    private void repeat(long count, List<IntervalKind> kinds, BiConsumer<Repetition, List<Interval>> action) {
        CurveStudy samples = job.samples(kinds);
        int[] varying = job.varying();
        long[] number = {0};
        new LocalMapper(threads, null).map(samples, 0, count, table -> {
            for (int row = 0; row < table.size(); row++) {
                number[0]++;
                for (int e = 0; e < job.estimators(); e++) {
                    for (int q : varying) {
                        StudyColumns.OfQuantity at = samples.columns.of(e, q);
                        List<Interval> limits = new ArrayList<>();
                        for (int k = 0; k < kinds.size(); k++)
                            limits.add(new Interval(
                                    job.truth(q) + table.columns[at.interval(k).lower()][row],
                                    job.truth(q) + table.columns[at.interval(k).upper()][row],
                                    Double.NaN,
                                    Double.NaN,
                                    ""));
                        action.accept(
                                new Repetition(
                                        number[0],
                                        job.name(e),
                                        job.names().get(q),
                                        job.truth(q),
                                        job.truth(q) + table.columns[at.error()][row],
                                        Math.sqrt(table.columns[at.variance()][row]),
                                        samples.columns.hasOwn()
                                                ? Math.sqrt(table.columns[at.ownVariance()][row])
                                                : Double.NaN),
                                limits);
                    }
                }
            }
            return true;
        });
    }

    /** The findings in plain sentences. */
    public List<String> verdicts() {
        return Verdicts.of(this);
    }

    static <T> T find(String what, Map<String, T> known, String name) {
        T found = known.get(name);
        if (found == null)
            throw new InputException("there is no " + what + " '" + name + "'; " + Spelling.hint(name, known.keySet()));
        return found;
    }

    private boolean isHeavyTailed(String quantity) {
        return estimators().stream().anyMatch(e -> of(e, quantity).isHeavyTailed());
    }

    /** The number of repetitions, and the verdicts. */
    @Override
    public String toString() {
        return repetitions + " repetitions. " + String.join(" ", verdicts());
    }
}
