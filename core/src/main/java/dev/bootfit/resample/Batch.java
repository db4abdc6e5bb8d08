package dev.bootfit.resample;

import dev.bootfit.data.InputException;
import dev.bootfit.fit.Fit;
import dev.bootfit.fit.NoFitException;
import dev.bootfit.internal.engine.run.Job;
import dev.bootfit.internal.engine.run.Runner;
import dev.bootfit.internal.engine.strip.Layout;
import dev.bootfit.internal.engine.summary.ReplicateTable;
import dev.bootfit.internal.engine.support.Backing;
import dev.bootfit.internal.model.problem.Block;
import dev.bootfit.internal.procedure.SingleFit;
import dev.bootfit.internal.solve.refit.Refitter;
import dev.bootfit.internal.solve.refit.SolvedProblem;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Fits of many data sets that differ only in y, at lane speed. Each starts from one fit, which gives the model, the
 * predictors, the uncertainties and the estimator; so each must lie in that fit's valley. Immutable and thread-safe.
 */
public final class Batch {
    private final Fit like;
    private final ReplicateTable table;

    private Batch(Fit like, ReplicateTable table) {
        this.like = like;
        this.table = table;
    }

    /** Fits each {@code y[set]}. For a model with a transformed response they are the transformed values. */
    public static Batch of(Fit like, double[][] y, Execution execution) {
        SolvedProblem fitted = SingleFit.of(like).fitted;
        if (like.status() != Fit.Status.CONVERGED)
            throw new NoFitException("a batch needs a converged fit to start from: " + like.failure());
        if (fitted.design().isExtended() || Arrays.stream(y).anyMatch(set -> set.length != like.size())) {
            throw new InputException(
                    "a batch needs " + like.size() + " values in every set, and no constraints or correlated errors");
        }
        if (!Arrays.stream(y).flatMapToDouble(Arrays::stream).allMatch(Double::isFinite))
            throw new InputException("every y of a batch must be a finite number");
        Layout layout = Layout.of(like.size());
        int quantities = fitted.quantities.size();
        Job job = Job.of(2 * quantities + 1, layout.lanes(), () -> {
            Block block = new Block(layout, Block.Varying.Y);
            Refitter refitter = new Refitter(fitted, layout, block.varying, true);
            return (first, count, out, at) -> {
                for (int i = 0; i < layout.points(); i++)
                    for (int lane = 0; lane < count; lane++)
                        block.y[i * layout.stride() + lane] = y[(int) first + lane][i];
                out.put(0, refitter.fit(block, count), count, at);
                out.put(quantities, refitter.errors(count), count, at);
                System.arraycopy(refitter.estimates.loss, 0, out.columns[2 * quantities], at, count);
                out.put(refitter.estimates.outcomes, count, at);
            };
        });
        return new Batch(like, Backing.of(execution, Runner.class).run(job, y.length));
    }

    /** A quantity in each set; NaN where the fit failed. */
    public double[] values(String name) {
        return column(like.estimates().indexOf(like.estimate(name)));
    }

    /** Its standard error in each set. */
    public double[] standardErrors(String name) {
        return column(like.estimates().size() + like.estimates().indexOf(like.estimate(name)));
    }

    /** The χ² of each set; for {@code poisson}, its deviance. */
    public double[] chiSquares() {
        return column(2 * like.estimates().size());
    }

    private double[] column(int index) {
        return IntStream.range(0, table.size())
                .mapToDouble(set -> table.outcome(set).usable ? table.columns[index][set] : Double.NaN)
                .toArray();
    }

    /** The number of sets, and the fit that they start from. */
    @Override
    public String toString() {
        return table.size() + " fits like the " + like;
    }
}
