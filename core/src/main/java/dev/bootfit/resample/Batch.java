package dev.bootfit.resample;

import dev.bootfit.data.InputException;
import dev.bootfit.fit.Estimate;
import dev.bootfit.fit.Estimator;
import dev.bootfit.fit.Fit;
import dev.bootfit.fit.NoFitException;
import dev.bootfit.internal.engine.run.Runner;
import dev.bootfit.internal.engine.summary.ReplicateTable;
import dev.bootfit.internal.engine.support.Backing;
import dev.bootfit.internal.procedure.SingleFit;
import dev.bootfit.internal.simulate.groups.LikeFit;
import dev.bootfit.internal.simulate.groups.SetTable;
import dev.bootfit.result.Limits;
import dev.bootfit.result.Note;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** The fits of many data sets, which are numbered from 0. {@link BatchFitting} makes one. Immutable and thread-safe. */
public final class Batch {
    private final Fit example;
    private final SetTable table;
    private final List<IntervalKind> kinds;
    private final ReplicateTable rows;
    private final int size;

    Batch(Fit example, SetTable table, List<IntervalKind> kinds, ReplicateTable rows, int size) {
        this.example = example;
        this.table = table;
        this.kinds = kinds;
        this.rows = rows;
        this.size = size;
    }

    /**
     * Fits each {@code y[set]} with the model, the predictors, the uncertainties and the estimator of a fit. The sets need not lie near that fit, and a
     * NaN is a missing value. For a model with a transformed response they are the transformed values.
     */
    public static Batch of(Fit like, double[][] y, Execution execution) {
        SingleFit data = SingleFit.of(like);
        if (like.status() != Fit.Status.CONVERGED)
            throw new NoFitException("a batch needs a converged fit to start from: " + like.failure());
        if (data.fitted.design().isExtended() || Arrays.stream(y).anyMatch(set -> set.length != like.size()))
            throw new InputException(
                    "a batch needs " + like.size() + " values in every set, and no constraints or correlated errors");
        LikeFit sets = new LikeFit(data, y);
        if (!sets.startsFromFit() && y.length > 0)
            return BatchFitting.of(sets.model())
                    .estimator(Backing.face(data.procedure.estimator(), Estimator.class))
                    .execution(execution)
                    .run(sets.sets());
        SetTable table = new SetTable(data.fitted.quantities.names(), List.of(), 0.95);
        return new Batch(
                like, table, List.of(), Backing.of(execution, Runner.class).run(sets.job(table), y.length), y.length);
    }

    /** The number of sets. */
    public int size() {
        return size;
    }

    /** The parameters, then the derived quantities. */
    public List<String> names() {
        return table.names();
    }

    /** A quantity in each set; NaN where the fit failed. */
    public double[] values(String name) {
        return column(table.estimate(indexOf(name)));
    }

    /** Its standard error in each set. */
    public double[] standardErrors(String name) {
        return column(table.error(indexOf(name)));
    }

    /** Its lower limit of a kind that was asked for, in each set. */
    public double[] lowerLimits(String name, IntervalKind kind) {
        return column(table.lower(indexOf(name), indexOf(kind)));
    }

    /** Its upper one. */
    public double[] upperLimits(String name, IntervalKind kind) {
        return column(table.lower(indexOf(name), indexOf(kind)) + 1);
    }

    /** The χ² of each set; for {@code poisson}, its deviance. */
    public double[] chiSquares() {
        return column(SetTable.LOSS);
    }

    /** χ²/ν of a set, as {@link Fit#reducedChiSquare} has it. */
    public double reducedChiSquare(int set) {
        return at(SetTable.DOF, set) > 0 ? at(SetTable.CHI_SQUARE, set) / at(SetTable.DOF, set) : Double.NaN;
    }

    /** The points of a set that were fitted. */
    public int points(int set) {
        return (int) at(SetTable.POINTS, set);
    }

    /** How the fit of a set ended. One whose data were refused is {@code UNDEFINED}. */
    public Fit.Status status(int set) {
        return Backing.face(rows.outcome(Objects.checkIndex(set, size)), Fit.Status.class);
    }

    /** Why a set has no fit; empty if it has one. */
    public Optional<Note> failure(int set) {
        return detail(set).map(SetTable.Detail::failure);
    }

    /** Whether a set has something that a single fit of it would warn of, such as a check that counts or a parameter at its bound. */
    public boolean hasWarnings(int set) {
        return detail(set)
                .filter(more -> more.hasNotes()
                        || more.remarks().values().stream()
                                .anyMatch(one -> !one.reasons().isEmpty() || one.state() != Estimate.State.FITTED))
                .isPresent();
    }

    /** Whether a quantity of a set that has a fit was fitted, fixed, or is at its bound. */
    public Estimate.State state(int set, String name) {
        int quantity = indexOf(name);
        return remark(set, quantity)
                .map(SetTable.Remark::state)
                .orElse(SingleFit.of(example).isFixed(quantity) ? Estimate.State.FIXED : Estimate.State.FITTED);
    }

    /** The limits of a quantity in one set, with their notes. */
    public Limits limits(int set, String name, IntervalKind kind) {
        int quantity = indexOf(name), place = indexOf(kind), column = table.lower(quantity, place);
        return new Limits(
                at(column, set),
                at(column + 1, set),
                Double.NaN,
                Double.NaN,
                remark(set, quantity).map(one -> one.notes().get(place)).orElse(List.of()));
    }

    /** What counts against the error bar of a quantity in one set, as in a {@code Recommendation}. */
    public List<String> reasons(int set, String name) {
        return remark(set, indexOf(name)).map(SetTable.Remark::reasons).orElse(List.of());
    }

    /** What those reasons say of the error bar; empty if there are none. */
    public Optional<Verdict> verdict(int set, String name) {
        int quantity = indexOf(name);
        return remark(set, quantity)
                .filter(one -> !one.reasons().isEmpty())
                .map(one -> Verdict.ofChecks(
                        at(table.estimate(quantity), set),
                        one.allowed()[2],
                        new Limits(one.allowed()[0], one.allowed()[1])));
    }

    private Optional<SetTable.Detail> detail(int set) {
        return Optional.ofNullable((SetTable.Detail) rows.detail(Objects.checkIndex(set, size)));
    }

    private Optional<SetTable.Remark> remark(int set, int quantity) {
        return detail(set).map(more -> more.remarks().get(quantity));
    }

    private double at(int column, int set) {
        return rows.columns[column][Objects.checkIndex(set, size)];
    }

    private double[] column(int index) {
        return Arrays.copyOf(rows.columns[index], size);
    }

    private int indexOf(String name) {
        return SingleFit.of(example).indexOf(name);
    }

    private int indexOf(IntervalKind kind) {
        if (!kinds.contains(kind))
            throw new InputException("the batch has no " + kind + " limits; ask for them with BatchFitting.intervals");
        return kinds.indexOf(kind);
    }

    /** The number of sets, and a fit that is like theirs. */
    @Override
    public String toString() {
        return size + " fits like the " + example;
    }
}
