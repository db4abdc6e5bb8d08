package dev.bootfit.internal.simulate.scoring;

import dev.bootfit.internal.engine.summary.Outcome;
import dev.bootfit.internal.engine.summary.ReplicateTable;
import dev.bootfit.internal.engine.support.Doubles;
import dev.bootfit.resample.IntervalKind;
import dev.bootfit.result.Limits;

/** Writes what one method gave in one repetition into that repetition's row of a study's table. It serves one thread. */
public final class Scorecard {
    final StudyJob job;
    final int estimator;
    public final double level;
    public final int[] quantities;
    private final StudyColumns layout;
    private double[][] table = new double[0][];
    private int row;
    private double[] truths = new double[0];

    /** The number of the repetition, from 0. */
    long number;

    public Scorecard(StudyJob job, int estimator) {
        this.job = job;
        this.estimator = estimator;
        layout = job.layout();
        level = job.level(estimator);
        quantities = job.quantities(estimator);
    }

    /** Moves to a repetition. {@code targets} are by the method's own quantities. */
    public void begin(long repetition, double[] targets, ReplicateTable out, int at) {
        number = repetition;
        truths = targets;
        table = out.columns;
        row = at;
        for (int q : layout.hasDetails() ? quantities : new int[0])
            put(layout.details(estimator).truth(q), truth(q));
    }

    /** The true values and null values by a method's own so many quantities; none if any true value is drawn in each repetition. */
    public FitsInLanes.Profiled constants(int size) {
        double[] values = Doubles.constant(size, Double.NaN);
        double[] nulls = values.clone();
        for (int q : quantities) {
            if (Double.isNaN(job.truth(estimator, q))) return FitsInLanes.Profiled.NOWHERE;
            values[place(q)] = job.truth(estimator, q);
            nulls[place(q)] = job.nullValue(q);
        }
        return new FitsInLanes.Profiled(values, nulls);
    }

    public int place(int quantity) {
        return job.place(estimator, quantity);
    }

    double truth(int quantity) {
        return truths[place(quantity)];
    }

    void put(int column, double value) {
        table[column][row] = value;
    }

    StudyColumns.OfQuantity columns(int quantity) {
        return layout.of(estimator, quantity);
    }

    StudyColumns.OfInterval columns(int quantity, IntervalKind kind) {
        return columns(quantity).interval(job.kinds().indexOf(kind));
    }

    /** The method gave estimates. The loss is its χ² if it has one, and else any number. */
    public void succeeded(double loss) {
        put(layout.loss(estimator), loss);
        if (layout.hasDetails()) put(layout.details(estimator).outcome(), Outcome.CONVERGED.code());
    }

    /** It gave none, and whatever was written of it is taken back. */
    public void failed(Outcome why) {
        put(layout.loss(estimator), Double.NaN);
        for (int column = columns(0).first();
                column < layout.of(estimator + 1, 0).first();
                column++) put(column, Double.NaN);
        if (!layout.hasDetails()) return;
        put(layout.details(estimator).outcome(), why.code());
        put(layout.details(estimator).failedAt(), (double) number);
    }

    /** The errors are NaN where there are none. */
    public void estimate(int quantity, double value, double error, double ownError) {
        StudyColumns.OfQuantity columns = columns(quantity);
        double miss = value - truth(quantity);
        put(columns.error(), miss);
        put(columns.variance(), error * error);
        put(columns.pull(), miss / error);
        if (!layout.hasOwn()) return;
        put(columns.ownVariance(), ownError * ownError);
        put(columns.unpairedError(), miss);
    }

    public void pValue(int quantity, double p) {
        // A P-value of just 1 − level rejects, though the two may differ in their last bits.
        put(layout.details(estimator).pValue(quantity), p);
        if (!Double.isNaN(p)) put(layout.details(estimator).rejects(quantity), p <= 1 - level + 1e-12 ? 1 : 0);
    }

    public void limits(int quantity, IntervalKind kind, Limits limits) {
        limits(quantity, kind, limits, true);
    }

    void limits(int quantity, IntervalKind kind, Limits limits, boolean withEnds) {
        if (Double.isNaN(limits.lower()) || Double.isNaN(limits.upper())) return;
        StudyColumns.OfInterval columns = columns(quantity, kind);
        double truth = truth(quantity);
        put(columns.miss(), limits.upper() < truth ? -1 : limits.lower() > truth ? 1 : 0);
        if (layout.hasNulls()) testNull(quantity, kind, limits);
        if (!withEnds) return;
        put(columns.lower(), limits.lower() - truth);
        put(columns.upper(), limits.upper() - truth);
        put(columns.width(), limits.upper() - limits.lower());
    }

    void testNull(int quantity, IntervalKind kind, Limits limits) {
        double value = job.nullValue(quantity);
        put(columns(quantity, kind).excludesNull(), limits.upper() < value || limits.lower() > value ? 1 : 0);
    }
}
