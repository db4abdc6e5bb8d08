package dev.bootfit.internal.simulate.scoring;

import dev.bootfit.internal.engine.summary.Outcome;
import dev.bootfit.internal.model.problem.Block;
import dev.bootfit.internal.procedure.ErrorBars;
import dev.bootfit.internal.procedure.FittedData;
import dev.bootfit.internal.simulate.replicate.Evidence;
import dev.bootfit.internal.simulate.replicate.FitSubject;
import dev.bootfit.internal.simulate.replicate.NestedResampler;
import dev.bootfit.internal.solve.refit.PropagatedErrors;
import dev.bootfit.internal.solve.refit.SolvedProblem;
import org.jspecify.annotations.Nullable;

/** Repetitions that are fitted a block at a time, each starting at the truth. */
public final class FitsInLanes implements Fits {
    /**
     * Replicates show no bias if over a twentieth of them fail, and those that fail cost the most. So a few are run first, and the rest are spared if
     * so many of those fail. At a rate of a twentieth that happens once in 10,000 times.
     */
    private static final int SCOUTS = 64, HOPELESS = 12;

    /** The values, by quantity, at which Δχ² is wanted of every repetition; NaN or none where it is not. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    public record Profiled(double[] truths, double[] nulls) {
        public static final Profiled NOWHERE = new Profiled(new double[0], new double[0]);
    }

    private final Block block;
    private final LaneFit lane;
    private final @Nullable PropagatedErrors propagation;
    private double[][] propagated = new double[0][];
    private final FitSubject subject;
    private @Nullable NestedResampler nest, scouts;
    private @Nullable Nesting nesting;

    /**
     * @param checked whether the residuals are checked
     * @param sounder the method whose limits are recommended where those of this one are biased; null if there is none
     * @param propagates whether propagated errors are wanted, if the method has them
     */
    public FitsInLanes(
            ErrorBars bars,
            Block block,
            boolean checked,
            @Nullable SolvedProblem sounder,
            Profiled profiled,
            boolean propagates) {
        this.block = block;
        lane = new LaneFit(
                bars,
                block,
                checked,
                profiled,
                sounder == null ? null : new LaneFit(new ErrorBars(sounder), block, true, profiled, null));
        propagation = propagates && bars.fitted.method.propagates()
                ? new PropagatedErrors(bars.fitted, block.layout, block.varying)
                : null;
        subject = new FitSubject(bars.fitted);
    }

    /** Makes ready for replicates, and so refuses a scheme that cannot serve. */
    public NestedResampler nest(Nesting wanted) {
        if (nest == null || !wanted.equals(nesting))
            nest = new NestedResampler(subject, wanted.scheme(), wanted.replicates());
        nesting = wanted;
        return nest;
    }

    @Override
    public Outcome outcome() {
        return lane.estimates().outcomes[lane.index()];
    }

    @Override
    public void fit(int count) {
        lane.fit(count);
        if (propagation != null) propagated = propagation.errors(block, lane.estimates(), count);
    }

    @Override
    public @Nullable FittedData of(int index) {
        return lane.moveTo(index) ? lane : null;
    }

    @Override
    public Evidence evidence(Nesting wanted, long key) {
        return nest(wanted).about(lane.centre(), key);
    }

    @Override
    public boolean mayShowBias(Nesting wanted, long key) {
        if (wanted.replicates() < 4 * SCOUTS) return true;
        if (scouts == null) scouts = new NestedResampler(subject, wanted.scheme(), SCOUTS);
        return scouts.about(lane.centre(), key).failedShare() < (double) HOPELESS / SCOUTS;
    }

    @Override
    public double propagatedError(int quantity) {
        return propagation == null ? Double.NaN : propagated[quantity][lane.index()];
    }

    /** Refuses a user's formula that is finite in none of so many repetitions. */
    public void checkFormulas(int count) {
        lane.fit(count);
        lane.checkFormulas(count);
    }
}
