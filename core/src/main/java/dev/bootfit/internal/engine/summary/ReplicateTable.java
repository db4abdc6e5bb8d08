package dev.bootfit.internal.engine.summary;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** The results of consecutive replicates: a few columns of numbers, and how each replicate ended. */
public final class ReplicateTable implements Serializable {
    private static final long serialVersionUID = 1;
    public final double[][] columns;
    public final byte[] outcomes;

    /** Whatever more a row has to say than numbers can; null until one has. It is not stored in checkpoints. */
    private @Nullable Serializable @Nullable [] details;

    public ReplicateTable(int columns, int rows) {
        this.columns = new double[columns][rows];
        this.outcomes = new byte[rows];
    }

    public int size() {
        return outcomes.length;
    }

    public @Nullable Serializable detail(int row) {
        return details == null ? null : details[row];
    }

    public void setDetail(int row, Serializable detail) {
        if (details == null) details = new Serializable[size()];
        details[row] = detail;
    }

    public Outcome outcome(int row) {
        return Outcome.of(outcomes[row]);
    }

    /** Copies strips into consecutive columns. */
    public void put(int firstColumn, double[][] rows, int count, int at) {
        for (int i = 0; i < rows.length; i++) System.arraycopy(rows[i], 0, columns[firstColumn + i], at, count);
    }

    /** Copies all the rows of another table. */
    public void put(ReplicateTable other, int at) {
        put(0, other.columns, other.size(), at);
        System.arraycopy(other.outcomes, 0, outcomes, at, other.size());
        for (int row = 0; other.details != null && row < other.size(); row++) {
            Serializable detail = other.details[row];
            if (detail != null) setDetail(at + row, detail);
        }
    }

    public void put(Outcome[] lanes, int count, int at) {
        for (int lane = 0; lane < count; lane++) outcomes[at + lane] = lanes[lane].code();
    }

    /** A copy of the first rows. */
    public ReplicateTable resized(int rows) {
        return slice(0, rows);
    }

    public ReplicateTable slice(int from, int rows) {
        ReplicateTable copy = new ReplicateTable(columns.length, rows);
        for (int i = 0; i < columns.length; i++) System.arraycopy(columns[i], from, copy.columns[i], 0, rows);
        System.arraycopy(outcomes, from, copy.outcomes, 0, rows);
        return copy;
    }

    public int count(Outcome outcome) {
        int count = 0;
        byte code = outcome.code();
        for (byte other : outcomes) if (other == code) count++;
        return count;
    }

    /** Adds to the counts of the outcomes, and says whether all converged. */
    public boolean countInto(long[] counts) {
        if (count(Outcome.CONVERGED) < size()) {
            for (byte outcome : outcomes) counts[outcome]++;
            return false;
        }
        counts[Outcome.CONVERGED.code()] += size();
        return true;
    }
}
