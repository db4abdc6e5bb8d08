package dev.bootfit.internal.experiment;

import dev.bootfit.fit.Interval;
import dev.bootfit.internal.check.Advice;
import dev.bootfit.internal.check.Assessment;
import dev.bootfit.internal.check.RankLimits;
import dev.bootfit.internal.check.Ruling;
import dev.bootfit.internal.draw.SamplingUnits;
import dev.bootfit.internal.estimator.RankMethod;
import dev.bootfit.internal.interval.IntervalRule;
import dev.bootfit.internal.interval.Intervals;
import dev.bootfit.internal.interval.SecondOpinion;
import dev.bootfit.internal.interval.Tails;
import dev.bootfit.internal.likelihood.Limits;
import dev.bootfit.internal.problem.Block;
import dev.bootfit.internal.random.Xoshiro;
import dev.bootfit.internal.refit.PropagatedErrors;
import dev.bootfit.internal.refit.SolvedProblem;
import dev.bootfit.internal.replicate.Evidence;
import dev.bootfit.internal.replicate.FitSubject;
import dev.bootfit.internal.replicate.NestedResampler;
import dev.bootfit.internal.summary.ReplicateTable;
import dev.bootfit.internal.support.Backing;
import dev.bootfit.internal.total.DefinedMethod;
import dev.bootfit.resample.IntervalKind;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One estimator on blocks of repetitions: its estimates, its errors, and whether each interval holds the truth. */
final class EstimatorTrial {
    /** Δχ² at the truth tells whether a profile covers. Its limits take far longer, and are found for this many only. */
    private static final int PROFILED = 256;

    /**
     * Replicates show no bias if over a twentieth of them fail, and those that fail cost the most. So a few are run first, and the rest are spared if
     * so many of those fail. At a rate of a twentieth that happens once in 10,000 times.
     */
    private static final int SCOUTS = 64, HOPELESS = 12;

    private final StudyJob job;
    private final int index;
    private final Block block;
    private final List<IntervalKind> kinds;
    private final int[] quantities;
    private final double plainFactor;
    private final Tails tails;
    private final BlockOfFits own;
    private final OwnErrorLanes formulas;
    private final int @Nullable [] clusters;
    private final @Nullable BlockOfFits sounder;
    private final @Nullable PropagatedErrors propagated;
    private final @Nullable NestedResampler nest;
    private final @Nullable NestedResampler scouts;

    EstimatorTrial(StudyJob job, int index, Block block, List<IntervalKind> kinds) {
        this.job = job;
        this.index = index;
        this.block = block;
        this.kinds = kinds;
        SolvedProblem fitted = job.fits.get(index);
        if (kinds.contains(IntervalKind.RANK) && job.fits.stream().noneMatch(fit -> fit.method instanceof RankMethod))
            throw RankLimits.refusal(fitted);
        quantities = job.varying();
        plainFactor = fitted.coverageFactor(job.level());
        tails = new Tails(job.level(), false);
        formulas = new OwnErrorLanes(job, index, block);
        clusters = job.setup.clusters.isEmpty()
                ? null
                : new SamplingUnits(job.truth.source.measured, job.setup.clusters, List.of()).ofRows();
        own = new BlockOfFits(
                job,
                fitted,
                block,
                job.checked || kinds.contains(IntervalKind.PROFILE) || kinds.contains(IntervalKind.CALIBRATED_PROFILE));
        sounder = job.checked
                ? job.truth
                        .sounder(job.setup.estimators.get(index), fitted)
                        .map(other -> new BlockOfFits(job, other, block, true))
                        .orElse(null)
                : null;
        propagated = fitted.method.propagates() && !job.checked
                ? new PropagatedErrors(fitted, block.layout, block.varying)
                : null;
        nest = kinds.stream().anyMatch(IntervalKind::isSimulated) || job.takesSecondOpinion(index)
                ? new NestedResampler(new FitSubject(fitted), job.setup.innerScheme(), job.setup.innerReplicates)
                : null;
        scouts = job.takesSecondOpinion(index)
                        && SecondOpinion.isParametric(job.setup.innerScheme())
                        && job.setup.innerReplicates >= 4 * SCOUTS
                ? new NestedResampler(new FitSubject(fitted), job.setup.innerScheme(), SCOUTS)
                : null;
    }

    void run(long first, int count, ReplicateTable out, int at) {
        own.fit(count);
        formulas.run(own, count);
        if (sounder != null) sounder.fit(count);
        double[][] others = propagated == null ? null : propagated.errors(block, own.refitter.estimates, count);
        for (int lane = 0; lane < count; lane++) {
            if (!own.isUsable(lane)) continue;
            int row = at + lane;
            out.columns[job.columns.loss(index)][row] = own.refitter.estimates.loss[lane];
            Evidence evidence = nest == null ? null : evidence(nest, first, lane);
            Repetition repetition =
                    new Repetition(lane, first + lane < PROFILED, evidence, mayShowBias(first, lane), out.columns, row);
            for (int q : quantities) {
                StudyColumns.OfQuantity columns = job.columns.of(index, q);
                double error = own.values[q][lane] - job.truth(q);
                out.columns[columns.error()][row] = error;
                out.columns[columns.variance()][row] = own.errors[q][lane] * own.errors[q][lane];
                out.columns[columns.pull()][row] = error / own.errors[q][lane];
                if (others != null) out.columns[columns.propagated()][row] = others[q][lane] * others[q][lane];
                if (job.columns.hasOwn()) {
                    out.columns[columns.ownVariance()][row] = formulas.error(q, lane) * formulas.error(q, lane);
                    out.columns[columns.unpairedError()][row] = error;
                }
                repetition.tryIntervals(q, columns);
            }
        }
    }

    void checkFormulas(int count) {
        own.fit(count);
        if (own.fitted.method instanceof DefinedMethod defined
                && IntStream.range(0, count).noneMatch(own::isUsable)) defined.check(block.sample(0, job.truth.points));
        formulas.check(own, count);
    }

    private Evidence evidence(NestedResampler from, long first, int lane) {
        return from.about(own.centre(lane), Xoshiro.child(Xoshiro.child(job.setup.seed, -5), first + lane));
    }

    private boolean mayShowBias(long first, int lane) {
        return scouts == null || evidence(scouts, first, lane).failedShare() < (double) HOPELESS / SCOUTS;
    }

    /** Whether the replicates of any of the first repetitions show half the bias that would count. */
    boolean showsBias(int count) {
        own.fit(count);
        formulas.run(own, count);
        for (int lane = 0; nest != null && lane < count; lane++) {
            if (!own.isUsable(lane) || !mayShowBias(0, lane)) continue;
            Evidence evidence = evidence(nest, 0, lane);
            for (int q : quantities)
                if (opinion(evidence, lane, q, plainFactor).biasOver(Assessment.TOLERANCE / 2) != 0) return true;
        }
        return false;
    }

    private SecondOpinion opinion(Evidence evidence, int lane, int q, double factor) {
        return new SecondOpinion(own.fitted, evidence, q, job.level(), own.errors[q][lane], factor);
    }

    /** The limits of one data set, written into its row of the table. */
    private final class Repetition {
        private final int lane;
        private final boolean profiled;
        private final @Nullable Evidence evidence;
        private final boolean mayShowBias;
        private final double[][] table;
        private final int row;
        private @Nullable RankLimits ranks;

        Repetition(
                int lane,
                boolean profiled,
                @Nullable Evidence evidence,
                boolean mayShowBias,
                double[][] table,
                int row) {
            this.mayShowBias = mayShowBias;
            this.lane = lane;
            this.profiled = profiled;
            this.evidence = evidence;
            this.table = table;
            this.row = row;
        }

        void tryIntervals(int q, StudyColumns.OfQuantity figures) {
            double factor = own.fitted.method.estimatesNoise() && !kinds.isEmpty()
                    ? own.assessment(lane).factor(q, job.level())
                    : plainFactor;
            double value = own.values[q][lane];
            double half = factor * own.errors[q][lane];
            Limits covariance = formulas.isOnlyError(q)
                    ? formulas.limits(q, lane, value)
                    : new Limits(value - half, value + half, "");
            for (int k = 0; k < kinds.size(); k++) {
                StudyColumns.OfInterval columns = figures.interval(k);
                switch (kinds.get(k)) {
                    case COVARIANCE -> record(covariance, q, columns);
                    case PROFILE -> profile(own, q, factor * factor, factor * factor, columns);
                    case CALIBRATED_PROFILE -> calibrated(q, columns);
                    case SANDWICH -> sandwich(q, columns);
                    case OWN -> record(formulas.limits(q, lane, value), q, columns);
                    case RANK -> ranks().ifPresent(limits -> record(limits.of(q), q, columns));
                    case RECOMMENDED -> recommend(q, factor, covariance, columns);
                    default -> record(plain(simulated(kinds.get(k), q)), q, columns);
                }
            }
        }

        private Interval simulated(IntervalKind kind, int q) {
            return Intervals.of(
                    Backing.of(kind, IntervalRule.class),
                    tails,
                    Objects.requireNonNull(evidence),
                    q,
                    () -> own.errors[q][lane]);
        }

        private void calibrated(int q, StudyColumns.OfInterval columns) {
            if (!own.hasProfiles()) return;
            double threshold =
                    tails.threshold(Objects.requireNonNull(evidence), q).value();
            profile(own, q, threshold, threshold, columns);
        }

        private void sandwich(int q, StudyColumns.OfInterval columns) {
            if (own.fitted.method.hasCriterion())
                record(own.assessment(lane).sandwich(q, clusters).limits(own.values[q][lane], job.level()), q, columns);
        }

        private Optional<RankLimits> ranks() {
            if (ranks == null)
                ranks = RankLimits.of(own.fitted, own.centre(lane), job.level()).orElse(null);
            return Optional.ofNullable(ranks);
        }

        private void recommend(int q, double factor, Limits covariance, StudyColumns.OfInterval columns) {
            BlockOfFits other = sounder != null && sounder.isUsable(lane) ? sounder : null;
            Ruling ruling = Ruling.of(
                    own.assessment(lane),
                    own.values[q][lane],
                    own.errors[q][lane],
                    other == null ? null : other.assessment(lane),
                    other == null ? Double.NaN : other.values[q][lane],
                    q,
                    job.level(),
                    clusters);
            BlockOfFits source = other != null && ruling.moved() ? other : own;
            Advice advice = ruling.advice();
            double half = advice.factor() * source.errors[q][lane];
            Limits usual = new Limits(ruling.centre() - half, ruling.centre() + half, "");
            Supplier<Limits> limits = () -> source.hasProfiles()
                    ? source.profile(lane, q, advice.threshold(true), advice.threshold(false))
                    : ruling.stretch(
                            ranks().map(found -> found.toQuote(q, usual)).orElse(usual));
            SecondOpinion opinion = evidence == null ? null : opinion(evidence, lane, q, factor);
            boolean biased = opinion != null && mayShowBias && !ruling.moved() && opinion.bias() != 0;
            boolean narrow = opinion != null && opinion.findsTooNarrow();
            double width = (advice.widening(true) + advice.widening(false)) * half;
            if (biased || narrow || clusters != null) {
                Limits first = limits.get();
                Limits wider = withClusters(first, q);
                if (opinion != null) wider = widened(wider, opinion, biased, narrow);
                record(wider, q, columns, profiled || !source.hasProfiles());
                double ratio = (wider.upper() - wider.lower()) / (first.upper() - first.lower());
                if (Double.isFinite(ratio)) width *= ratio;
            } else if (source.hasProfiles())
                profile(source, q, advice.threshold(true), advice.threshold(false), columns);
            else record(limits.get(), q, columns);
            StudyColumns.OfChecks checks = job.columns.checks(index, q);
            boolean misses = covariance.upper() < job.truth(q) || covariance.lower() > job.truth(q);
            boolean counted = ruling.hasObjection() || biased;
            table[checks.counted()][row] = counted ? 1 : 0;
            table[checks.falseAssurance()][row] = misses && !counted ? 1 : 0;
            table[checks.relativeWidth()][row] = width / (covariance.upper() - covariance.lower());
        }

        /** Clusters that the user has named are allowed for, as in a fit, or the limits are withheld. */
        private Limits withClusters(Limits first, int q) {
            if (clusters == null || !own.fitted.method.hasCriterion()) return first;
            Limits sandwich = own.assessment(lane).sandwich(q, clusters).limits(own.values[q][lane], job.level());
            return Double.isNaN(sandwich.lower())
                    ? sandwich
                    : new Limits(
                            Math.min(first.lower(), sandwich.lower()), Math.max(first.upper(), sandwich.upper()), "");
        }

        private Limits widened(Limits first, SecondOpinion opinion, boolean biased, boolean narrow) {
            Interval limits = new Interval(first.lower(), first.upper(), Double.NaN, Double.NaN, "");
            if (biased) limits = opinion.hull(limits, opinion.unbiased(limits).orElse(limits));
            if (narrow) limits = opinion.hull(limits, simulated(job.setup.inner.usualInterval(), opinion.quantity()));
            return plain(limits);
        }

        private void profile(BlockOfFits fits, int q, double below, double above, StudyColumns.OfInterval columns) {
            if (!fits.hasProfiles()) return;
            if (profiled) record(fits.profile(lane, q, below, above), q, columns);
            double side = Math.signum(fits.values[q][lane] - job.truth(q));
            double threshold = side > 0 ? below : above;
            double delta = fits.atTruth[q][lane];
            table[columns.miss()][row] = delta <= threshold ? 0 : delta > threshold ? side : Double.NaN;
            if (Double.isNaN(job.nullValues[q])) return;
            double atNull = fits.atNull[q][lane];
            // Where the model is undefined at the null value, only the limits themselves can tell.
            if (Double.isNaN(atNull)) testNull(fits.profile(lane, q, below, above), q, columns);
            else
                table[columns.excludesNull()][row] =
                        atNull > (fits.values[q][lane] > job.nullValues[q] ? below : above) ? 1 : 0;
        }

        private void testNull(Limits limits, int q, StudyColumns.OfInterval columns) {
            table[columns.excludesNull()][row] =
                    limits.upper() < job.nullValues[q] || limits.lower() > job.nullValues[q] ? 1 : 0;
        }

        private void record(Limits limits, int q, StudyColumns.OfInterval columns) {
            record(limits, q, columns, true);
        }

        /** The ends are kept for every repetition or for the first few, but never for a selection, which would bias their medians. */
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

    private static Limits plain(Interval limits) {
        return new Limits(limits.lower(), limits.upper(), "");
    }
}
