package dev.bootfit.resample;

import dev.bootfit.data.DataSets;
import dev.bootfit.data.InputException;
import dev.bootfit.fit.Estimator;
import dev.bootfit.fit.Model;
import dev.bootfit.internal.engine.random.Distributions;
import dev.bootfit.internal.engine.run.Runner;
import dev.bootfit.internal.engine.summary.ReplicateTable;
import dev.bootfit.internal.engine.support.Backing;
import dev.bootfit.internal.engine.support.SetArrays;
import dev.bootfit.internal.simulate.groups.SetJob;
import dev.bootfit.internal.simulate.groups.SetTable;
import dev.bootfit.internal.simulate.groups.SingleSets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;

/**
 * What is to be done to each of many data sets. Immutable and thread-safe: each method returns a changed copy.
 *
 * <p>The sets need no starts. A few are searched in full, and every other starts from whichever of their solutions suits it best. One whose fit is
 * then out of line gets the full search itself. Least squares, counts and errors in x run in lanes, where estimates are right to a thousandth of a
 * standard error. Any other fit is made one set at a time. The results do not depend on the threads.
 */
public final class BatchFitting {
    private static final Map<IntervalKind, SetTable.Kind> KINDS = Map.of(
            IntervalKind.COVARIANCE,
            SetTable.Kind.COVARIANCE,
            IntervalKind.PROFILE,
            SetTable.Kind.PROFILE,
            IntervalKind.RECOMMENDED,
            SetTable.Kind.RECOMMENDED);

    private final Model model;
    private final Estimator estimator;
    private final List<IntervalKind> kinds;
    private final double level;
    private final Map<String, double[]> starts;
    private final Execution execution;

    private BatchFitting(
            Model model,
            Estimator estimator,
            List<IntervalKind> kinds,
            double level,
            Map<String, double[]> starts,
            Execution execution) {
        this.model = Objects.requireNonNull(model, "model");
        this.estimator = Objects.requireNonNull(estimator, "estimator");
        this.kinds = kinds;
        this.level = level;
        this.starts = starts;
        this.execution = Objects.requireNonNull(execution, "execution");
    }

    /** With the estimator {@code auto}, on every core, and with standard errors but no limits. */
    public static BatchFitting of(Model model) {
        return new BatchFitting(model, Estimator.auto(), List.of(), 0.95, Map.of(), Execution.parallel());
    }

    /** With this estimator. */
    public BatchFitting estimator(Estimator other) {
        return new BatchFitting(model, other, kinds, level, starts, execution);
    }

    /** Whether a batch can give limits of this kind. Those are the covariance, profile and recommended ones. */
    public static boolean offers(IntervalKind kind) {
        return KINDS.containsKey(kind);
    }

    /** With these limits. If there are any, each set's residuals are checked too, unless the estimator is without checks. */
    public BatchFitting intervals(List<IntervalKind> asked) {
        for (IntervalKind kind : asked)
            if (!offers(kind))
                throw new InputException("a batch gives covariance, profile and recommended limits; for " + kind
                        + ", analyse each set by itself");
        return new BatchFitting(model, estimator, asked.stream().distinct().toList(), level, starts, execution);
    }

    /** At this confidence level. */
    public BatchFitting level(double other) {
        return new BatchFitting(model, estimator, kinds, Distributions.checkedLevel(other), starts, execution);
    }

    /** With a start of a parameter for each set, or NaN where a set has none. Lanes take them if every free parameter has one. The array is not copied. */
    public BatchFitting starts(String parameter, double[] bySet) {
        Map<String, double[]> more = new LinkedHashMap<>(starts);
        more.put(parameter, bySet);
        return new BatchFitting(model, estimator, kinds, level, more, execution);
    }

    /** On these threads, with their progress and cancelling. Progress is counted in sets. */
    public BatchFitting execution(Execution other) {
        return new BatchFitting(model, estimator, kinds, level, starts, other);
    }

    /**
     * Fits them all. A set that cannot be fitted costs only its own results. If the run is cancelled, the batch holds the sets that came before.
     *
     * @throws InputException if the settings go with none of the sets that are tried first
     */
    public Batch run(DataSets sets) {
        SetJob job = job(sets);
        ReplicateTable all = new ReplicateTable(job.columns(), sets.size());
        int[] done = {0};
        Backing.of(execution, Runner.class).stream(job, 0, sets.size(), chunk -> {
            all.put(chunk, done[0]);
            done[0] += chunk.size();
        });
        return new Batch(job.example, job.table, kinds, all, done[0]);
    }

    /** The same, but the results are handed over in order, a few thousand sets at a time, and none is kept. The action is never called by two threads at once. */
    public void forEach(DataSets sets, Consumer<Batch> action) {
        SetJob job = job(sets);
        Backing.of(execution, Runner.class).stream(
                job,
                0,
                sets.size(),
                chunk -> action.accept(new Batch(job.example, job.table, kinds, chunk, chunk.size())));
    }

    private SetJob job(DataSets sets) {
        starts.forEach((name, values) -> {
            if (values.length != sets.size())
                throw new InputException(
                        "there are " + values.length + " starts of " + name + ", but " + sets.size() + " sets");
        });
        return new SetJob(
                new SingleSets(model, kinds.isEmpty() ? estimator.withoutChecks() : estimator),
                Backing.of(sets, SetArrays.Source.class),
                sets.size(),
                starts,
                kinds.stream()
                        .map(kind -> Objects.requireNonNull(KINDS.get(kind)))
                        .toList(),
                level);
    }

    /** The model, the estimator and the limits. */
    @Override
    public String toString() {
        return model + " by " + estimator + (kinds.isEmpty() ? "" : "; limits " + kinds);
    }
}
