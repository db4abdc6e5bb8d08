package dev.bootfit.internal.simulate.experiment;

import dev.bootfit.internal.engine.run.Job;
import dev.bootfit.internal.engine.strip.Layout;
import dev.bootfit.internal.engine.summary.ReplicateTable;
import dev.bootfit.internal.model.problem.Block;
import dev.bootfit.internal.model.problem.Sample;
import dev.bootfit.internal.simulate.draw.Perturbation;
import dev.bootfit.resample.IntervalKind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Draws blocks of data sets from the truth, and gives each to every estimator. It serves one thread. */
final class Repeater implements Job.Worker {
    private final CurveStudy job;
    private final Perturbation noise;
    private final @Nullable RandomDesign design;
    private final Block block;
    private final List<EstimatorTrial> trials = new ArrayList<>();

    Repeater(CurveStudy job, List<IntervalKind> kinds) {
        this.job = job;
        Truth truth = job.truth;
        Layout layout = Layout.of(truth.points.size());
        noise = new Perturbation(layout, truth.source.shape, truth.noise.sx != null)
                .measuring(truth.source.measured)
                .clustering(job.setup.clusters);
        design = job.setup.trueX == null
                ? null
                : new RandomDesign(truth.source, job.setup.trueX, job.setup.clusters, layout);
        noise.about(truth.points.x, truth.points.y, truth.noise);
        block = new Block(layout, design == null ? noise.varying() : Block.Varying.X_AND_Y);
        for (int e = 0; e < job.estimators(); e++) trials.add(new EstimatorTrial(job, e, block, kinds));
    }

    @Override
    public void run(long first, int count, ReplicateTable out, int at) {
        for (double[] column : out.columns) Arrays.fill(column, at, at + count, Double.NaN);
        draw(first, count);
        for (EstimatorTrial trial : trials) trial.run(first, count, out, at);
        for (int q = 0; job.pairs() && q < job.caps.length; q++) {
            for (int row = at; row < at + count; row++) pair(q, out.columns, row);
        }
    }

    /** A failure scores as the cap. The other measures drop that data set for all, so that none gains by failing. */
    private void pair(int quantity, double[][] table, int row) {
        StudyColumns columns = job.columns;
        double cap = job.caps[quantity];
        boolean complete = true;
        for (int e = 0; e < trials.size(); e++) {
            StudyColumns.OfQuantity own = columns.of(e, quantity);
            double error = table[own.error()][row];
            complete &= !Double.isNaN(error);
            double capped = Math.abs(error) <= cap || Double.isNaN(cap) ? Math.abs(error) : cap;
            table[own.capped(1)][row] = capped;
            table[own.capped(2)][row] = capped * capped;
            table[own.product()][row] = error * table[columns.of(0, quantity).error()][row];
            for (int other = 0; other < e; other++) {
                for (int power = 1; power <= 2; power++) {
                    table[columns.difference(e, other, quantity, power)][row] = table[own.capped(power)][row]
                            - table[columns.of(other, quantity).capped(power)][row];
                }
            }
        }
        for (int e = 0; !complete && e < trials.size(); e++) {
            StudyColumns.OfQuantity own = columns.of(e, quantity);
            for (int column : new int[] {own.error(), own.variance(), own.propagated(), own.pull(), own.product()})
                table[column][row] = Double.NaN;
        }
    }

    /** Whether an estimator's replicates show bias in the first repetitions. */
    boolean showsBias(int estimator, int count) {
        draw(0, count);
        return trials.get(estimator).showsBias(count);
    }

    Sample sample(long repetition) {
        draw(repetition, 1);
        return block.sample(0, job.truth.points);
    }

    private void draw(long first, int count) {
        if (design == null) noise.fill(job.setup.seed, first, count, block);
        else design.fill(job.setup.seed, first, count, block);
    }

    /** Refuses a user's formula that is finite in none of the first repetitions. */
    void checkFormulas() {
        draw(0, block.layout.lanes());
        for (int e = 0; e < job.estimators(); e++)
            new FitsInLanes(job, e, block, false).checkFormulas(block.layout.lanes());
    }
}
