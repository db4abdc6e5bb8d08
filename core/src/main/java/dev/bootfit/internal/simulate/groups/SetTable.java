package dev.bootfit.internal.simulate.groups;

import dev.bootfit.fit.Estimate;
import dev.bootfit.fit.Fit;
import dev.bootfit.internal.engine.summary.Outcome;
import dev.bootfit.internal.engine.summary.ReplicateTable;
import dev.bootfit.internal.procedure.CalculatedLimits;
import dev.bootfit.internal.procedure.Quote;
import dev.bootfit.internal.procedure.SingleFit;
import dev.bootfit.result.Limits;
import dev.bootfit.result.Note;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The columns of the results of many sets: their points, loss and χ², and for each quantity its estimate, its error and each kind of limits.
 *
 * @param names those of the quantities
 */
public record SetTable(List<String> names, List<Kind> kinds, double level) {
    public static final int POINTS = 0, DOF = 1, LOSS = 2, CHI_SQUARE = 3;
    private static final int FIRST_QUANTITY = 4;

    /** The limits that need no replicates, and that lanes can find. */
    public enum Kind {
        COVARIANCE,
        PROFILE,
        RECOMMENDED
    }

    /**
     * What more there is to say of one quantity of a set.
     *
     * @param reasons what counts against its error bar
     * @param allowed where its covariance limits would lie with that allowed for, and then their usual half-width
     * @param notes those of each kind of limits
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    public record Remark(Estimate.State state, List<String> reasons, double[] allowed, List<List<Note>> notes)
            implements Serializable {}

    /** The detail of a row. Quantities have a remark only if there is something to say. {@code hasNotes} is whether a single fit would warn of more. */
    public record Detail(@Nullable Note failure, Map<Integer, Remark> remarks, boolean hasNotes)
            implements Serializable {}

    public int columns() {
        return estimate(names.size());
    }

    public int estimate(int quantity) {
        return FIRST_QUANTITY + quantity * (2 + 2 * kinds.size());
    }

    public int error(int quantity) {
        return estimate(quantity) + 1;
    }

    /** That of the upper limit follows it. */
    public int lower(int quantity, int kind) {
        return estimate(quantity) + 2 + 2 * kind;
    }

    /** Writes a set that could not be fitted. */
    void fail(ReplicateTable out, int row, Outcome outcome, Note why) {
        for (int column = LOSS; column < columns(); column++) out.columns[column][row] = Double.NaN;
        out.outcomes[row] = outcome.code();
        out.setDetail(row, new Detail(why, Map.of(), false));
    }

    /** Writes a set that was fitted by itself. */
    void put(ReplicateTable out, int row, Fit fit) {
        SingleFit data = SingleFit.of(fit);
        out.columns[POINTS][row] = fit.size();
        out.columns[DOF][row] = fit.degreesOfFreedom();
        if (!data.fitted.solution.outcome.usable) {
            fail(out, row, data.fitted.solution.outcome, fit.failureNote().orElseThrow());
            return;
        }
        out.columns[LOSS][row] = fit.deviance();
        out.columns[CHI_SQUARE][row] = fit.chiSquare();
        Map<Integer, Remark> remarks = new HashMap<>();
        for (int q = 0; q < names.size(); q++) {
            int own = data.fitted.quantities.names().indexOf(names.get(q));
            out.columns[estimate(q)][row] = own < 0 ? Double.NaN : data.estimate(own);
            out.columns[error(q)][row] = own < 0 ? Double.NaN : data.error(own);
            Estimate.State state = own < 0
                    ? Estimate.State.UNDETERMINED
                    : fit.estimates().get(own).state();
            boolean varies = state == Estimate.State.FITTED || state == Estimate.State.AT_BOUND;
            putLimits(
                    out,
                    row,
                    q,
                    state,
                    varies ? kind -> single(data, own, kind) : null,
                    varies && data.checked ? data.quote(own, level, null) : null,
                    varies ? data.factor(own, level) * data.error(own) : Double.NaN,
                    remarks);
        }
        boolean hasNotes = fit.notes().size() > data.fitted.method.caveats().size();
        if (hasNotes || !remarks.isEmpty()) out.setDetail(row, new Detail(null, remarks, hasNotes));
    }

    private Limits single(SingleFit data, int quantity, Kind kind) {
        CalculatedLimits limits =
                new CalculatedLimits(data, data.fitted.quantities.names().get(quantity), level, List.of());
        return switch (kind) {
            case COVARIANCE -> limits.covariance();
            case PROFILE -> limits.profile();
            case RECOMMENDED -> limits.recommended().limits();
        };
    }

    /** {@code limits} is null for a quantity that has none, and {@code quote} if nothing was checked. Any remark is added to the others. */
    void putLimits(
            ReplicateTable out,
            int row,
            int quantity,
            Estimate.State state,
            @Nullable Function<Kind, Limits> limits,
            @Nullable Quote quote,
            double halfWidth,
            Map<Integer, Remark> remarks) {
        List<List<Note>> notes = new ArrayList<>(kinds.size());
        boolean says = state != Estimate.State.FITTED && state != Estimate.State.FIXED;
        for (int k = 0; k < kinds.size(); k++) {
            Limits found = limits == null ? new Limits(Double.NaN, Double.NaN) : limits.apply(kinds.get(k));
            out.columns[lower(quantity, k)][row] = found.lower();
            out.columns[lower(quantity, k) + 1][row] = found.upper();
            notes.add(found.notes());
            says |= !found.notes().isEmpty();
        }
        List<String> reasons = quote == null || !quote.hasObjection() ? List.of() : quote.reasons();
        if (!says && reasons.isEmpty()) return;
        Limits allowed = quote == null || quote.advice.shapeIsWrong() || reasons.contains("search")
                ? new Limits(Double.NaN, Double.NaN)
                : quote.allowed();
        remarks.put(
                quantity,
                new Remark(state, reasons, new double[] {allowed.lower(), allowed.upper(), halfWidth}, notes));
    }
}
