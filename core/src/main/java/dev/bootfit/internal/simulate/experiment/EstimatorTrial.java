package dev.bootfit.internal.simulate.experiment;

import dev.bootfit.internal.engine.summary.ReplicateTable;
import dev.bootfit.internal.engine.support.Backing;
import dev.bootfit.internal.limits.check.Assessment;
import dev.bootfit.internal.limits.check.RankLimits;
import dev.bootfit.internal.model.problem.Block;
import dev.bootfit.internal.procedure.FittedData;
import dev.bootfit.internal.procedure.Quote;
import dev.bootfit.internal.simulate.draw.SamplingUnits;
import dev.bootfit.internal.simulate.interval.IntervalRule;
import dev.bootfit.internal.simulate.interval.SecondOpinion;
import dev.bootfit.internal.simulate.interval.SimulatedLimits;
import dev.bootfit.internal.simulate.interval.Tails;
import dev.bootfit.internal.solve.estimator.RankMethod;
import dev.bootfit.resample.IntervalKind;
import dev.bootfit.result.Limits;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Scores one estimator on blocks of repetitions: how far each estimate lies from the truth, and whether each interval holds it. */
final class EstimatorTrial {
    /** In lanes, Δχ² at the truth tells whether a profile covers. Its limits take far longer, and are found for this many only. */
    private static final int PROFILED = 256;

    private final CurveStudy job;
    private final int index;
    private final List<IntervalKind> kinds;
    private final int[] quantities;
    private final double level;
    private final int @Nullable [] clusters;
    private final Fits fits;
    private final boolean hasReplicates;

    EstimatorTrial(CurveStudy job, int index, Block block, List<IntervalKind> kinds) {
        this.job = job;
        this.index = index;
        this.kinds = kinds;
        if (kinds.contains(IntervalKind.RANK) && job.fits.stream().noneMatch(fit -> fit.method instanceof RankMethod))
            throw RankLimits.refusal(job.fits.get(index));
        quantities = job.varying();
        level = job.level();
        clusters = job.setup.clusters.isEmpty()
                ? null
                : new SamplingUnits(job.truth.source.measured, job.setup.clusters, List.of()).ofRows();
        hasReplicates = kinds.stream().anyMatch(IntervalKind::isSimulated) || job.takesSecondOpinion(index);
        fits = job.fitsInLanes(index)
                ? new FitsInLanes(
                        job,
                        index,
                        block,
                        job.checked
                                || kinds.contains(IntervalKind.PROFILE)
                                || kinds.contains(IntervalKind.CALIBRATED_PROFILE))
                : new SingleFits(job, block, job.procedure(index));
    }

    void run(long first, int count, ReplicateTable out, int at) {
        fits.fit(count);
        for (int lane = 0; lane < count; lane++) {
            FittedData data = fits.of(lane);
            if (data == null) continue;
            out.columns[job.columns.loss(index)][at + lane] = data.loss();
            Repetition repetition = new Repetition(data, first + lane, out.columns, at + lane);
            for (int q : quantities) repetition.score(q, job.columns.of(index, q));
        }
    }

    /** Whether the replicates of any of the first repetitions show half the bias that would count. */
    boolean showsBias(int count) {
        fits.fit(count);
        for (int lane = 0; lane < count; lane++) {
            FittedData data = fits.of(lane);
            if (data == null || !fits.mayShowBias(job.innerSeed(lane))) continue;
            SimulatedLimits simulated = simulated(data, lane);
            for (int q : quantities) if (simulated.opinion(q).biasOver(Assessment.TOLERANCE / 2) != 0) return true;
        }
        return false;
    }

    private SimulatedLimits simulated(FittedData data, long repetition) {
        return new SimulatedLimits(
                data,
                fits.evidence(job.innerSeed(repetition)),
                new Tails(level, false),
                Backing.of(IntervalKind.named(job.setup.innerScheme().kind().usualInterval()), IntervalRule.class));
    }

    /** One data set, and its row of the table. */
    private final class Repetition {
        private final FittedData data;
        private final long number;
        private final double[][] table;
        private final int row;
        private final @Nullable SimulatedLimits simulated;

        Repetition(FittedData data, long number, double[][] table, int row) {
            this.data = data;
            this.number = number;
            this.table = table;
            this.row = row;
            boolean inVain = job.checked
                    && hasReplicates
                    && data.fitted.method.hasCriterion()
                    && !SecondOpinion.drawsOtherNoise(data.fitted, job.setup.innerScheme())
                    && !fits.mayShowBias(job.innerSeed(number));
            simulated = hasReplicates && !inVain ? simulated(data, number) : null;
        }

        void score(int q, StudyColumns.OfQuantity columns) {
            double miss = data.estimate(q) - job.truth(q);
            double error = data.error(q);
            table[columns.error()][row] = miss;
            table[columns.variance()][row] = error * error;
            table[columns.pull()][row] = miss / error;
            double propagated = job.checked ? Double.NaN : fits.propagatedError(q);
            table[columns.propagated()][row] = propagated * propagated;
            if (job.columns.hasOwn()) {
                table[columns.ownVariance()][row] = data.ownError(q) * data.ownError(q);
                table[columns.unpairedError()][row] = miss;
            }
            for (int k = 0; k < kinds.size(); k++) score(kinds.get(k), q, columns.interval(k));
        }

        private void score(IntervalKind kind, int q, StudyColumns.OfInterval columns) {
            switch (kind) {
                case COVARIANCE -> record(data.covariance(q, level), q, columns, true);
                case PROFILE -> profile(data, q, data.threshold(q, level), data.threshold(q, level), columns);
                case CALIBRATED_PROFILE -> {
                    if (!data.fitted.method.hasCriterion()) return;
                    double threshold =
                            Objects.requireNonNull(simulated).threshold(q).value();
                    if (Double.isFinite(threshold)) profile(data, q, threshold, threshold, columns);
                }
                case SANDWICH -> record(data.sandwich(q, level, clusters), q, columns, true);
                case OWN -> record(data.own(q, level), q, columns, true);
                case RANK -> data.ranks(level).ifPresent(ranks -> record(ranks.of(q), q, columns, true));
                case RECOMMENDED -> recommend(q, columns);
                default ->
                    record(
                            Objects.requireNonNull(simulated).of(Backing.of(kind, IntervalRule.class), q),
                            q,
                            columns,
                            true);
            }
        }

        private void recommend(int q, StudyColumns.OfInterval columns) {
            Quote quote = new Quote(data, q, level, clusters);
            double width =
                    (Math.sqrt(quote.threshold(true)) + Math.sqrt(quote.threshold(false))) * quote.source.error(q);
            boolean counted = quote.hasObjection();
            if (quote.isProfile() && (simulated == null || !simulated.mayRevise(quote, q))) {
                profile(quote.source, q, quote.threshold(true), quote.threshold(false), columns);
            } else {
                Limits limits = quote.limits();
                if (simulated != null) {
                    SimulatedLimits.Revision revision = simulated.revise(quote, limits, q);
                    counted |= revision.unbiased() != null;
                    limits = revision.limits();
                }
                record(limits, q, columns, keepsEnds(quote.source));
                double ratio = (limits.upper() - limits.lower())
                        / (quote.plain().upper() - quote.plain().lower());
                if (Double.isFinite(ratio)) width *= ratio;
            }
            Limits usual = data.covariance(q, level);
            boolean misses = usual.upper() < job.truth(q) || usual.lower() > job.truth(q);
            StudyColumns.OfChecks checks = job.columns.checks(index, q);
            table[checks.counted()][row] = counted ? 1 : 0;
            table[checks.falseAssurance()][row] = misses && !counted ? 1 : 0;
            table[checks.relativeWidth()][row] = width / (2 * data.factor(q, level) * data.error(q));
        }

        /** The ends are kept for every repetition or for the first few, but never for a selection, which would bias their medians. */
        private boolean keepsEnds(FittedData source) {
            return number < PROFILED || !(source instanceof LaneFit) || !source.fitted.method.hasCriterion();
        }

        private void profile(FittedData source, int q, double below, double above, StudyColumns.OfInterval columns) {
            if (!source.fitted.method.hasCriterion()) return;
            if (keepsEnds(source)) record(source.profile(q, below, above), q, columns, true);
            if (!(source instanceof LaneFit lane)) return;
            double side = Math.signum(lane.estimate(q) - job.truth(q));
            double threshold = side > 0 ? below : above;
            double delta = lane.deltaAtTruth(q);
            table[columns.miss()][row] = delta <= threshold ? 0 : delta > threshold ? side : Double.NaN;
            if (Double.isNaN(job.nullValues[q])) return;
            // Where the model is undefined at the null value, only the limits themselves can tell.
            if (Double.isNaN(lane.deltaAtNull(q))) testNull(lane.profile(q, below, above), q, columns);
            else
                table[columns.excludesNull()][row] =
                        lane.deltaAtNull(q) > (lane.estimate(q) > job.nullValues[q] ? below : above) ? 1 : 0;
        }

        private void testNull(Limits limits, int q, StudyColumns.OfInterval columns) {
            table[columns.excludesNull()][row] =
                    limits.upper() < job.nullValues[q] || limits.lower() > job.nullValues[q] ? 1 : 0;
        }

        private void record(Limits limits, int q, StudyColumns.OfInterval columns, boolean withEnds) {
            if (Double.isNaN(limits.lower()) || Double.isNaN(limits.upper())) return;
            double truth = job.truth(q);
            table[columns.miss()][row] = limits.upper() < truth ? -1 : limits.lower() > truth ? 1 : 0;
            if (job.columns.hasNulls()) testNull(limits, q, columns);
            if (!withEnds) return;
            table[columns.lower()][row] = limits.lower() - truth;
            table[columns.upper()][row] = limits.upper() - truth;
            table[columns.width()][row] = limits.upper() - limits.lower();
        }
    }
}
