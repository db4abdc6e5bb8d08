package dev.bootfit.resample.internal;

import org.jspecify.annotations.Nullable;

/** The columns of a finished job, by rank. */
public final class Summary {
    private final Table table;
    private final @Nullable Ranks[] ranks;

    public Summary(Table table) {
        this.table = table;
        ranks = new Ranks[table.columns.length];
    }

    public long replicates() {
        return table.size();
    }

    public Ranks ranks(int column) {
        Ranks known = ranks[column];
        if (known == null) {
            known = StoredRanks.withMoments(table.columns[column].clone());
            ranks[column] = known;
        }
        return known;
    }
}
