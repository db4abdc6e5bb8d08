package dev.bootfit.internal.experiment;

import dev.bootfit.fit.Interval;
import dev.bootfit.internal.interval.IntervalRule;
import dev.bootfit.internal.interval.Intervals;
import dev.bootfit.internal.interval.Tails;
import dev.bootfit.internal.likelihood.LaneProfile;
import dev.bootfit.internal.likelihood.Limits;
import dev.bootfit.internal.likelihood.Profile;
import dev.bootfit.internal.problem.Block;
import dev.bootfit.internal.random.Xoshiro;
import dev.bootfit.internal.refit.Centre;
import dev.bootfit.internal.refit.PropagatedErrors;
import dev.bootfit.internal.refit.Refitter;
import dev.bootfit.internal.refit.SolvedProblem;
import dev.bootfit.internal.replicate.Evidence;
import dev.bootfit.internal.replicate.FitSubject;
import dev.bootfit.internal.replicate.NestedResampler;
import dev.bootfit.internal.scheme.Scheme;
import dev.bootfit.internal.solve.LaneFits;
import dev.bootfit.internal.summary.ReplicateTable;
import dev.bootfit.internal.support.Backing;
import dev.bootfit.resample.IntervalKind;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One estimator on blocks of repetitions: its estimates, its errors, and whether each interval holds the truth. */
final class EstimatorTrial {
    /** Δχ² at the truth tells whether a profile covers. Its limits take far longer, and are found for this many only. */
    private static final int PROFILED = 256;

    private final StudyJob job;
    private final int index;
    private final SolvedProblem fitted;
    private final Block block;
    private final List<IntervalKind> kinds;
    private final int[] quantities;
    private final double factor;
    private final Tails tails;
    private final Refitter refitter;
    private final @Nullable PropagatedErrors propagated;
    private final @Nullable LaneProfile deltas;
    private final @Nullable NestedResampler nest;
    private final Map<Integer, Profile> profiles = new HashMap<>();

    private double[][] values = new double[0][];
    private double[][] errors = values;
    private double[][] atTruth = values;

    EstimatorTrial(StudyJob job, int index, Block block, List<IntervalKind> kinds) {
        this.job = job;
        this.index = index;
        this.fitted = job.fits.get(index);
        this.block = block;
        this.kinds = kinds;
        quantities = job.varying();
        factor = fitted.coverageFactor(job.level());
        tails = new Tails(job.level(), false);
        refitter = new Refitter(fitted, block.layout, block.varying, true);
        boolean criterion = fitted.method.hasCriterion();
        propagated = criterion && fitted.design().stated.sx != null
                ? new PropagatedErrors(fitted, block.layout, block.varying)
                : null;
        deltas = criterion && kinds.stream().anyMatch(EstimatorTrial::isProfile)
                ? new LaneProfile(fitted, block.layout, block.varying)
                : null;
        nest = kinds.stream().anyMatch(IntervalKind::isSimulated)
                ? new NestedResampler(
                        new FitSubject(fitted), Backing.of(job.setup.inner, Scheme.class), job.setup.innerReplicates)
                : null;
    }

    void run(long first, int count, ReplicateTable out, int at) {
        LaneFits fits = refitter.estimates;
        values = refitter.fit(block, count);
        errors = refitter.errors(count);
        if (deltas != null) atTruth = deltas.of(block, fits, count);
        double[][] others = propagated == null ? null : propagated.errors(block, fits, count);
        for (int lane = 0; lane < count; lane++) {
            if (!fits.outcomes[lane].usable) continue;
            int row = at + lane;
            out.columns[job.columns.loss(index)][row] = fits.loss[lane];
            boolean profiled = deltas != null && first + lane < PROFILED;
            Centre centre = nest != null || profiled
                    ? Centre.of(block.sample(lane, job.truth.points), values, fits, lane)
                    : null;
            Evidence evidence = nest == null || centre == null
                    ? null
                    : nest.about(centre, Xoshiro.child(Xoshiro.child(job.setup.seed, -5), first + lane));
            for (int q : quantities) {
                StudyColumns.OfQuantity columns = job.columns.of(index, q);
                double error = values[q][lane] - job.truth(q);
                out.columns[columns.error()][row] = error;
                out.columns[columns.variance()][row] = errors[q][lane] * errors[q][lane];
                out.columns[columns.pull()][row] = error / errors[q][lane];
                if (others != null) out.columns[columns.propagated()][row] = others[q][lane] * others[q][lane];
                for (int k = 0; k < kinds.size(); k++) {
                    if (isProfile(kinds.get(k)))
                        profile(
                                kinds.get(k),
                                q,
                                lane,
                                evidence,
                                profiled ? centre : null,
                                out.columns,
                                columns.interval(k),
                                row);
                    else record(limits(kinds.get(k), q, lane, evidence), q, out.columns, columns.interval(k), row);
                }
            }
        }
    }

    private Interval limits(IntervalKind kind, int q, int lane, @Nullable Evidence evidence) {
        if (evidence != null && kind.isSimulated())
            return Intervals.of(Backing.of(kind, IntervalRule.class), tails, evidence, q, () -> errors[q][lane]);
        return new Interval(
                values[q][lane] - factor * errors[q][lane],
                values[q][lane] + factor * errors[q][lane],
                Double.NaN,
                Double.NaN,
                "");
    }

    private void profile(
            IntervalKind kind,
            int q,
            int lane,
            @Nullable Evidence evidence,
            @Nullable Centre centre,
            double[][] table,
            StudyColumns.OfInterval columns,
            int row) {
        if (deltas == null) return;
        double threshold = evidence != null && kind.isSimulated()
                ? tails.threshold(evidence, q).value()
                : factor * factor;
        if (centre != null) {
            Limits found = profiles.computeIfAbsent(q, unused -> new Profile(fitted, q))
                    .limits(centre, errors[q][lane], threshold);
            record(new Interval(found.lower(), found.upper(), Double.NaN, Double.NaN, ""), q, table, columns, row);
        }
        double delta = atTruth[q][lane];
        table[columns.miss()][row] =
                delta <= threshold ? 0 : delta > threshold ? Math.signum(values[q][lane] - job.truth(q)) : Double.NaN;
    }

    private void record(Interval limits, int q, double[][] table, StudyColumns.OfInterval columns, int row) {
        if (Double.isNaN(limits.lower()) || Double.isNaN(limits.upper())) return;
        double truth = job.truth(q);
        table[columns.miss()][row] = limits.upper() < truth ? -1 : limits.lower() > truth ? 1 : 0;
        table[columns.lower()][row] = limits.lower() - truth;
        table[columns.upper()][row] = limits.upper() - truth;
        table[columns.width()][row] = limits.upper() - limits.lower();
    }

    private static boolean isProfile(IntervalKind kind) {
        return kind == IntervalKind.PROFILE || kind == IntervalKind.CALIBRATED_PROFILE;
    }
}
