package dev.bootfit.internal.simulate.experiment;

import dev.bootfit.internal.engine.run.Job;
import dev.bootfit.internal.engine.summary.ReplicateTable;
import dev.bootfit.internal.model.problem.Block;
import dev.bootfit.internal.model.problem.Sample;
import dev.bootfit.internal.simulate.scoring.FitsInLanes;
import dev.bootfit.resample.IntervalKind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Draws blocks of data sets from the truth, and gives each to every estimator. It serves one thread. */
final class Repeater implements Job.Worker {
    private final CurveStudy job;
    private final CurveDraw draw;
    private final Block block;
    private final List<EstimatorTrial> trials = new ArrayList<>();

    Repeater(CurveStudy job, List<IntervalKind> kinds) {
        this.job = job;
        draw = new CurveDraw(job.setup, job.truth);
        block = draw.block;
        for (int e = 0; e < job.estimators(); e++) trials.add(new EstimatorTrial(job, e, block, kinds));
    }

    @Override
    public void run(long first, int count, ReplicateTable out, int at) {
        for (double[] column : out.columns) Arrays.fill(column, at, at + count, Double.NaN);
        draw.fill(first, count);
        for (EstimatorTrial trial : trials) trial.run(first, count, out, at);
        if (job.pairs()) job.pairing.pair(out, at, count);
    }

    /** Whether an estimator's replicates show bias in the first repetitions. */
    boolean showsBias(int estimator, int count) {
        draw.fill(0, count);
        return trials.get(estimator).showsBias(count);
    }

    Sample sample(long repetition) {
        draw.fill(repetition, 1);
        return block.sample(0, job.truth.points);
    }

    /** Refuses a user's formula that is finite in none of the first repetitions. */
    void checkFormulas() {
        draw.fill(0, block.layout.lanes());
        for (int e = 0; e < job.estimators(); e++)
            new FitsInLanes(job.errorBars.get(e), block, false, null, FitsInLanes.Profiled.NOWHERE, false)
                    .checkFormulas(block.layout.lanes());
    }
}
