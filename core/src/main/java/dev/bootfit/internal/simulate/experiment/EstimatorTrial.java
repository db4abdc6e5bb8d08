package dev.bootfit.internal.simulate.experiment;

import dev.bootfit.internal.engine.summary.ReplicateTable;
import dev.bootfit.internal.limits.check.Assessment;
import dev.bootfit.internal.limits.check.RankLimits;
import dev.bootfit.internal.model.problem.Block;
import dev.bootfit.internal.model.problem.Sample;
import dev.bootfit.internal.procedure.ErrorBars;
import dev.bootfit.internal.procedure.FittedData;
import dev.bootfit.internal.procedure.SingleFit;
import dev.bootfit.internal.simulate.draw.SamplingUnits;
import dev.bootfit.internal.simulate.interval.SecondOpinion;
import dev.bootfit.internal.simulate.interval.SimulatedLimits;
import dev.bootfit.internal.simulate.scoring.FitScorer;
import dev.bootfit.internal.simulate.scoring.Fits;
import dev.bootfit.internal.simulate.scoring.FitsInLanes;
import dev.bootfit.internal.simulate.scoring.Nesting;
import dev.bootfit.internal.simulate.scoring.Scorecard;
import dev.bootfit.internal.simulate.scoring.SingleFits;
import dev.bootfit.internal.solve.estimator.RankMethod;
import dev.bootfit.resample.IntervalKind;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Fits and scores one estimator of a {@link CurveStudy} on blocks of repetitions. It serves one thread. */
final class EstimatorTrial {
    private final CurveStudy job;
    private final Scorecard card;
    private final FitScorer scorer;
    private final int @Nullable [] clusters;
    private final Nesting nesting;
    private final Fits fits;
    private final boolean hasReplicates;

    EstimatorTrial(CurveStudy job, int index, Block block, List<IntervalKind> kinds) {
        this.job = job;
        if (kinds.contains(IntervalKind.RANK) && job.fits.stream().noneMatch(fit -> fit.method instanceof RankMethod))
            throw RankLimits.refusal(job.fits.get(index));
        card = new Scorecard(job, index);
        scorer = new FitScorer(card, kinds);
        nesting = job.setup.nesting();
        clusters = job.setup.clusters.isEmpty()
                ? null
                : new SamplingUnits(job.truth.source.measured, job.setup.clusters, List.of()).ofRows();
        hasReplicates = kinds.stream().anyMatch(IntervalKind::isSimulated) || job.takesSecondOpinion(index);
        if (job.fitsInLanes(index)) fits = inLanes(index, block, kinds);
        else {
            Function<Sample, SingleFit> procedure = job.procedure(index);
            fits = new SingleFits(lane -> procedure.apply(block.sample(lane, job.truth.points)));
        }
    }

    private Fits inLanes(int index, Block block, List<IntervalKind> kinds) {
        ErrorBars bars = job.errorBars.get(index);
        boolean checked = job.checked && job.setup.spec(index).checks();
        boolean profiled =
                job.checked || kinds.contains(IntervalKind.PROFILE) || kinds.contains(IntervalKind.CALIBRATED_PROFILE);
        FitsInLanes lanes = new FitsInLanes(
                bars,
                block,
                checked,
                checked
                        ? job.truth
                                .sounder(job.setup.estimators.get(index), bars.fitted)
                                .orElse(null)
                        : null,
                profiled ? new FitsInLanes.Profiled(job.trueValues, job.nullValues) : FitsInLanes.Profiled.NOWHERE,
                !job.checked);
        if (job.isNested() || job.takesSecondOpinion(index)) lanes.nest(nesting);
        return lanes;
    }

    void run(long first, int count, ReplicateTable out, int at) {
        fits.fit(count);
        for (int lane = 0; lane < count; lane++) {
            long number = first + lane;
            card.begin(number, job.trueValues, out, at + lane);
            FittedData data = fits.of(lane);
            if (data == null) card.failed(fits.outcome());
            else
                scorer.score(
                        data,
                        fits,
                        hasReplicates && !areInVain(data, number)
                                ? scorer.simulated(data, fits, nesting, number)
                                : null,
                        clusters);
        }
    }

    /** Whether replicates are wanted only to show a bias, and cannot. */
    private boolean areInVain(FittedData data, long number) {
        return job.checked
                && !job.isNested()
                && data.fitted.method.hasCriterion()
                && !SecondOpinion.drawsOtherNoise(data.fitted, nesting.scheme())
                && !fits.mayShowBias(nesting, job.innerSeed(number));
    }

    /** Whether the replicates of any of the first repetitions show half the bias that would count. */
    boolean showsBias(int count) {
        fits.fit(count);
        for (int lane = 0; lane < count; lane++) {
            FittedData data = fits.of(lane);
            if (data == null || !fits.mayShowBias(nesting, job.innerSeed(lane))) continue;
            SimulatedLimits simulated = scorer.simulated(data, fits, nesting, lane);
            for (int q : card.quantities) if (simulated.opinion(q).biasOver(Assessment.TOLERANCE / 2) != 0) return true;
        }
        return false;
    }
}
