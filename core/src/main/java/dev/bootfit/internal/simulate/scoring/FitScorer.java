package dev.bootfit.internal.simulate.scoring;

import dev.bootfit.internal.engine.support.Backing;
import dev.bootfit.internal.procedure.FittedData;
import dev.bootfit.internal.procedure.Quote;
import dev.bootfit.internal.simulate.interval.IntervalRule;
import dev.bootfit.internal.simulate.interval.SimulatedLimits;
import dev.bootfit.internal.simulate.interval.Tails;
import dev.bootfit.resample.IntervalKind;
import dev.bootfit.result.Limits;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Scores fitted data sets: how far each estimate lies from the truth, and whether each interval holds it. It serves one thread. */
public final class FitScorer {
    /** In lanes, Δχ² at the truth tells whether a profile covers. Its limits take far longer, and are found for this many only. */
    private static final int PROFILED = 256;

    private final Scorecard card;
    private final StudyJob job;
    private final List<IntervalKind> kinds;
    private final double level;
    private final @Nullable Regions regions;

    public FitScorer(Scorecard card, List<IntervalKind> kinds) {
        this.card = card;
        this.kinds = kinds;
        job = card.job;
        level = card.level;
        regions = job.measuresRegions(card.estimator) ? new Regions(card) : null;
    }

    /** The limits that rest on replicates about the fit that was last asked of {@code fits}. */
    public SimulatedLimits simulated(FittedData data, Fits fits, Nesting nesting, long repetition) {
        return new SimulatedLimits(
                data, fits.evidence(nesting, job.innerSeed(repetition)), new Tails(level, false), nesting.usualRule());
    }

    /** Scores the repetition at which the card stands. {@code simulated} is null where there are no replicates, and {@code clusters} where there are no clusters. */
    public void score(FittedData data, Fits fits, @Nullable SimulatedLimits simulated, int @Nullable [] clusters) {
        card.succeeded(data.loss());
        if (regions != null) regions.score(data);
        for (int q : card.quantities) {
            int own = card.place(q);
            card.estimate(
                    q, data.estimate(own), data.error(own), job.layout().hasOwn() ? data.ownError(own) : Double.NaN);
            double propagated = fits.propagatedError(own);
            card.put(card.columns(q).propagated(), propagated * propagated);
            for (IntervalKind kind : kinds) score(kind, q, data, simulated, clusters);
        }
    }

    private void score(
            IntervalKind kind, int q, FittedData data, @Nullable SimulatedLimits simulated, int @Nullable [] clusters) {
        int own = card.place(q);
        switch (kind) {
            case COVARIANCE -> card.limits(q, kind, data.covariance(own, level));
            case PROFILE -> profile(data, q, kind, data.threshold(own, level), data.threshold(own, level));
            case CALIBRATED_PROFILE -> {
                if (!data.fitted.method.hasCriterion()) return;
                double threshold =
                        Objects.requireNonNull(simulated).threshold(own).value();
                if (Double.isFinite(threshold)) profile(data, q, kind, threshold, threshold);
            }
            case FELDMAN_COUSINS ->
                card.limits(q, kind, Objects.requireNonNull(simulated).feldmanCousins(own, job.innerSeed(card.number)));
            case SANDWICH -> card.limits(q, kind, data.sandwich(own, level, clusters));
            case OWN -> card.limits(q, kind, data.own(own, level));
            case RANK -> data.ranks(level).ifPresent(ranks -> card.limits(q, kind, ranks.of(own)));
            case RECOMMENDED -> recommend(q, data, simulated, clusters);
            default ->
                card.limits(q, kind, Objects.requireNonNull(simulated).of(Backing.of(kind, IntervalRule.class), own));
        }
    }

    private void recommend(int q, FittedData data, @Nullable SimulatedLimits simulated, int @Nullable [] clusters) {
        int own = card.place(q);
        Quote quote = new Quote(data, own, level, clusters);
        double width = (Math.sqrt(quote.threshold(true)) + Math.sqrt(quote.threshold(false))) * quote.source.error(own);
        boolean counted = quote.hasObjection();
        if (quote.isProfile() && (simulated == null || !simulated.mayRevise(quote, own))) {
            profile(quote.source, q, IntervalKind.RECOMMENDED, quote.threshold(true), quote.threshold(false));
        } else {
            Limits limits = quote.limits();
            if (simulated != null) {
                SimulatedLimits.Revision revision = simulated.revise(quote, limits, own);
                counted |= revision.unbiased() != null;
                limits = revision.limits();
            }
            card.limits(q, IntervalKind.RECOMMENDED, limits, keepsEnds(quote.source));
            double ratio = (limits.upper() - limits.lower())
                    / (quote.plain().upper() - quote.plain().lower());
            if (Double.isFinite(ratio)) width *= ratio;
        }
        Limits usual = data.covariance(own, level);
        boolean misses = usual.upper() < card.truth(q) || usual.lower() > card.truth(q);
        StudyColumns.OfChecks checks = job.layout().checks(card.estimator, q);
        card.put(checks.counted(), counted ? 1 : 0);
        card.put(checks.falseAssurance(), misses && !counted ? 1 : 0);
        card.put(checks.relativeWidth(), width / (2 * data.factor(own, level) * data.error(own)));
    }

    /** The ends are kept for every repetition or for the first few, but never for a selection, which would bias their medians. */
    private boolean keepsEnds(FittedData source) {
        return card.number < PROFILED || job.keepsAllEnds() || !(source instanceof LaneFit lane && lane.isProfiled());
    }

    private void profile(FittedData source, int q, IntervalKind kind, double below, double above) {
        if (!source.fitted.method.hasCriterion()) return;
        int own = card.place(q);
        if (keepsEnds(source)) card.limits(q, kind, source.profile(own, below, above));
        if (!(source instanceof LaneFit lane && lane.isProfiled())) return;
        StudyColumns.OfInterval columns = card.columns(q, kind);
        double side = Math.signum(lane.estimate(own) - card.truth(q));
        double threshold = side > 0 ? below : above;
        double delta = lane.deltaAtTruth(own);
        card.put(columns.miss(), delta <= threshold ? 0 : delta > threshold ? side : Double.NaN);
        double nullValue = job.nullValue(q);
        if (Double.isNaN(nullValue)) return;
        // Where the model is undefined at the null value, only the limits themselves can tell.
        if (Double.isNaN(lane.deltaAtNull(own))) card.testNull(q, kind, lane.profile(own, below, above));
        else
            card.put(
                    columns.excludesNull(),
                    lane.deltaAtNull(own) > (lane.estimate(own) > nullValue ? below : above) ? 1 : 0);
    }
}
