package dev.bootfit.study;

import dev.bootfit.internal.engine.run.Summary;
import dev.bootfit.internal.engine.summary.Moments;
import dev.bootfit.internal.engine.summary.Ranks;
import dev.bootfit.internal.simulate.scoring.StudyColumns;
import dev.bootfit.internal.simulate.scoring.StudyJob;
import dev.bootfit.resample.IntervalKind;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * How one estimator does on one quantity, in the measures of Morris, White and Crowther (2019) and some that stand
 * heavy tails. Immutable and thread-safe.
 *
 * <p>With e the estimate less the truth, {@code bias} is the mean of e, {@code empiricalSe} its standard deviation
 * and {@code rmse} the root of its mean square. {@code modelSe} is the root mean square of the analytic errors, and a
 * pull is e over its own analytic error. The manual defines the rest. A measure that does not exist is NaN.
 */
public final class Performance {
    private final String name;
    private final double truth;
    private final String target;
    private final double nullValue;
    private final double level;
    private Measure ownErrorExcess = Measure.NONE;
    private final boolean heavyTailed;
    private final Map<String, Measure> measures = new LinkedHashMap<>();
    private final Map<IntervalKind, Map<String, Measure>> intervals = new LinkedHashMap<>();

    Performance(
            StudyJob job,
            Summary summary,
            int estimator,
            int quantity,
            @Nullable Checked checked,
            List<IntervalKind> kinds) {
        name = job.names().get(quantity);
        truth = job.truth(estimator, quantity);
        target = job.target(estimator, quantity);
        nullValue = job.nullValue(quantity);
        level = job.level(estimator);
        StudyColumns.OfQuantity columns = job.layout().of(estimator, quantity);
        Ranks errors = summary.ranks(columns.error());
        Moments m = errors.moments();
        heavyTailed = m.isHeavyTailed();
        double square = m.m2() / m.count() + m.mean() * m.mean();
        double spreadOfSquares =
                (m.m4() + 4 * m.mean() * (m.m3() + m.mean() * m.m2()) - m.m2() * m.m2() / m.count()) / m.count();
        Measure modelSe = Measure.mean(summary.ranks(columns.variance())).root();
        measures.put("bias", Measure.mean(errors));
        measures.put("empiricalSe", Measure.sd(errors));
        measures.put("rmse", new Measure(square, Math.sqrt(spreadOfSquares / m.count())).root());
        measures.put("modelSe", modelSe);
        measures.put("modelSeRelativeError", modelSe.beyond(Measure.sd(errors)));
        measures.put("medianBias", Measure.median(errors));
        measures.put("spread", Measure.spread(errors));
        measures.put(
                "medianModelSe",
                Measure.median(summary.ranks(columns.variance())).root());
        if (summary.ranks(columns.propagated()).size() > 0) {
            measures.put(
                    "propagatedSe",
                    Measure.mean(summary.ranks(columns.propagated())).root());
            measures.put(
                    "medianPropagatedSe",
                    Measure.median(summary.ranks(columns.propagated())).root());
        }
        if (job.hasOwnError(estimator, quantity)) {
            Ranks variances = summary.ranks(columns.ownVariance());
            Ranks all = summary.ranks(columns.unpairedError());
            ownErrorExcess = all.moments().isHeavyTailed()
                    ? Measure.median(variances).root().beyond(Measure.spread(all))
                    : Measure.mean(variances).root().beyond(Measure.sd(all));
            measures.put("ownSe", Measure.mean(variances).root());
            measures.put("ownSeRelativeError", Measure.mean(variances).root().beyond(Measure.sd(all)));
            measures.put("medianOwnSe", Measure.median(variances).root());
        }
        measures.put("pullMean", Measure.mean(summary.ranks(columns.pull())));
        measures.put("pullSd", Measure.sd(summary.ranks(columns.pull())));
        int[] rivals = IntStream.range(0, job.estimators())
                .filter(other -> job.place(other, quantity) >= 0)
                .toArray();
        if (rivals.length > 1) compare(job, summary, estimator, rivals[0], quantity);
        if (job.layout().hasDetails()
                && summary.ranks(job.layout().details(estimator).rejects(quantity))
                                .size()
                        > 0)
            measures.put(
                    "rejects",
                    shareOfOnes(summary, job.layout().details(estimator).rejects(quantity)));
        for (IntervalKind kind : kinds) {
            if (kind == IntervalKind.OWN && job.isFit(estimator) && !job.hasOwnError(estimator, quantity)) continue;
            if (checked != null && kind == IntervalKind.RECOMMENDED)
                intervals.put(
                        kind,
                        interval(
                                checked.summary(),
                                checked.job()
                                        .layout()
                                        .of(estimator, quantity)
                                        .interval(checked.job().kinds().indexOf(kind)),
                                m.mean()));
            else
                intervals.put(
                        kind, interval(summary, columns.interval(job.kinds().indexOf(kind)), m.mean()));
        }
        if (checked != null
                && checked.job().kinds(estimator).contains(IntervalKind.RECOMMENDED)
                && checked.job().isFit(estimator))
            measureChecks(checked.summary(), checked.job().layout().checks(estimator, quantity));
    }

    private void measureChecks(Summary summary, StudyColumns.OfChecks columns) {
        measures.put("counted", shareOfOnes(summary, columns.counted()));
        measures.put("falseAssurance", shareOfOnes(summary, columns.falseAssurance()));
        measures.put("recommendedWidth", Measure.mean(summary.ranks(columns.relativeWidth())));
    }

    static Measure shareOfOnes(Summary summary, int column) {
        Ranks values = summary.ranks(column);
        return Measure.share(values.size() - values.below(0.5), summary.replicates());
    }

    private void compare(StudyJob job, Summary summary, int estimator, int firstRival, int quantity) {
        StudyColumns.OfQuantity columns = job.layout().of(estimator, quantity);
        measures.put(
                "cappedRmse", Measure.mean(summary.ranks(columns.capped(2))).root());
        measures.put("cappedMae", Measure.mean(summary.ranks(columns.capped(1))));
        if (estimator == firstRival) return;
        Moments own = summary.ranks(columns.error()).moments();
        Moments first =
                summary.ranks(job.layout().of(firstRival, quantity).error()).moments();
        double correlation = (summary.ranks(columns.product()).moments().mean() - own.mean() * first.mean())
                / Math.sqrt(own.m2() * first.m2())
                * own.count();
        double gain = first.m2() / own.m2();
        measures.put(
                "relativePrecision",
                new Measure(
                        gain - 1,
                        2 * gain * Math.sqrt(Math.max(0, 1 - correlation * correlation) / (own.count() - 1))));
    }

    private Map<String, Measure> interval(Summary summary, StudyColumns.OfInterval columns, double bias) {
        Ranks misses = summary.ranks(columns.miss());
        long total = summary.replicates();
        long low = misses.below(-0.5);
        long high = misses.size() - misses.below(0.5);
        Map<String, Measure> found = new LinkedHashMap<>();
        found.put("coverage", Measure.share(misses.size() - low - high, total));
        found.put("missLow", Measure.share(low, total));
        found.put("missHigh", Measure.share(high, total));
        found.put("withheld", Measure.share(misses.missing(), total));
        found.put("medianWidth", Measure.median(summary.ranks(columns.width())));
        Ranks lower = summary.ranks(columns.lower());
        Ranks upper = summary.ranks(columns.upper());
        found.put("biasEliminatedCoverage", Measure.share(lower.below(bias) - upper.below(bias), lower.size()));
        if (!Double.isNaN(truth))
            found.put(
                    "excludesZero",
                    Measure.share(lower.size() - lower.below(Math.nextUp(-truth)) + upper.below(-truth), lower.size()));
        if (!Double.isNaN(nullValue)) found.put("power", shareOfOnes(summary, columns.excludesNull()));
        return Collections.unmodifiableMap(found);
    }

    /** The quantity's name. */
    public String name() {
        return name;
    }

    /** The confidence level of its intervals. */
    public double level() {
        return level;
    }

    /** Its true value; NaN if that is drawn anew in each repetition. */
    public double truth() {
        return truth;
    }

    /** Where that value comes from, in words such as "the fit to noise-free data". */
    public String target() {
        return target;
    }

    /** The value whose exclusion the measure {@code power} counts; NaN if there is none. */
    public double nullValue() {
        return nullValue;
    }

    /** The share of all repetitions whose interval left out the null value. A failed fit or withheld limit leaves out nothing. */
    public Measure power(IntervalKind kind) {
        return intervals.getOrDefault(kind, Map.of()).getOrDefault("power", Measure.NONE);
    }

    /** Your own error over the true spread, less 1; with heavy tails, by their medians. NaN without a formula. */
    public Measure ownErrorExcess() {
        return ownErrorExcess;
    }

    /** Whether your own error is within a tenth of the true spread and its interval has the stated coverage, Monte Carlo errors allowed for. */
    public boolean ownErrorHolds() {
        Measure excess = ownErrorExcess();
        return Math.abs(excess.value()) <= Math.max(0.1, 2 * excess.mcse())
                && Verdicts.isRight(coverage(IntervalKind.OWN), level);
    }

    /** Whether the kurtosis is over 30, so that {@code medianBias} and {@code spread} should stand in for the moments. */
    public boolean isHeavyTailed() {
        return heavyTailed;
    }

    /** All the measures, by their names in reports. */
    public Map<String, Measure> measures() {
        return Collections.unmodifiableMap(measures);
    }

    /** One measure, such as {@code bias}, {@code empiricalSe}, {@code rmse} or {@code modelSe}. */
    public Measure measure(String which) {
        return Findings.find("measure", measures, which);
    }

    /** For each kind of interval, its measures by name. */
    public Map<IntervalKind, Map<String, Measure>> intervals() {
        return Collections.unmodifiableMap(intervals);
    }

    /** The share of all repetitions whose interval held the truth. A failed fit or withheld limit holds nothing. */
    public Measure coverage(IntervalKind kind) {
        return intervals.getOrDefault(kind, Map.of()).getOrDefault("coverage", Measure.NONE);
    }

    /** The bias, the spread and each coverage. */
    @Override
    public String toString() {
        return name + ": truth " + truth + ", bias " + measure("bias").value() + ", spread "
                + measure("empiricalSe").value()
                + intervals.keySet().stream()
                        .map(kind -> ", " + kind + " covers " + coverage(kind).value())
                        .collect(Collectors.joining());
    }
}
