package dev.bootfit.study;

import dev.bootfit.fit.Interval;
import dev.bootfit.internal.engine.run.LocalMapper;
import dev.bootfit.internal.engine.summary.Outcome;
import dev.bootfit.internal.engine.sweep.Mapping;
import dev.bootfit.internal.simulate.scoring.StudyColumns;
import dev.bootfit.internal.simulate.scoring.StudyJob;
import dev.bootfit.resample.IntervalKind;
import dev.bootfit.result.Limits;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Runs the repetitions of a study again, on this machine, and hands them over one by one. */
record Repetitions(StudyJob job, @Nullable Checked checked, int threads) {
    /** The recommended limits are given only where the checks were run. */
    void forEach(long count, List<IntervalKind> kinds, Consumer<RepetitionInFull> action) {
        List<IntervalKind> plain =
                kinds.stream().filter(kind -> kind != IntervalKind.RECOMMENDED).toList();
        long withChecks = checked == null || plain.size() == kinds.size()
                ? 0
                : Math.min(count, checked.summary().replicates());
        if (checked != null && withChecks > 0) run(checked.job().samples(kinds), 0, withChecks, kinds, action);
        if (withChecks < count)
            run(
                    job.samples(job.kinds().contains(IntervalKind.RECOMMENDED) ? kinds : plain),
                    withChecks,
                    count,
                    kinds,
                    action);
    }

    private void run(
            StudyJob samples, long from, long to, List<IntervalKind> kinds, Consumer<RepetitionInFull> action) {
        long[] number = {from};
        new LocalMapper(threads, null).map(samples, from, to, table -> {
            for (int row = 0; row < table.size(); row++) {
                double[] figures = Mapping.lane(table.columns, row);
                number[0]++;
                for (int e = 0; e < job.estimators(); e++)
                    for (int q : job.quantities(e)) action.accept(read(samples, figures, number[0], e, q, kinds));
            }
            return true;
        });
    }

    private static RepetitionInFull read(
            StudyJob samples, double[] figures, long number, int e, int q, List<IntervalKind> kinds) {
        StudyColumns layout = samples.layout();
        StudyColumns.OfQuantity at = layout.of(e, q);
        double truth = figures[layout.details(e).truth(q)];
        Map<IntervalKind, Interval> limits = new LinkedHashMap<>();
        for (IntervalKind kind : kinds) {
            int k = samples.kinds().indexOf(kind);
            limits.put(
                    kind,
                    Interval.of(
                            k < 0
                                    ? new Limits(Double.NaN, Double.NaN)
                                    : new Limits(
                                            truth + figures[at.interval(k).lower()],
                                            truth + figures[at.interval(k).upper()])));
        }
        Repetition repetition = new Repetition(
                number,
                samples.name(e),
                samples.names().get(q),
                truth,
                truth + figures[at.error()],
                Math.sqrt(figures[at.variance()]),
                layout.hasOwn() ? Math.sqrt(figures[at.ownVariance()]) : Double.NaN);
        return new RepetitionInFull(
                repetition,
                Outcome.of((byte) figures[layout.details(e).outcome()]).status(),
                Collections.unmodifiableMap(limits),
                figures[layout.details(e).pValue(q)]);
    }
}
