package dev.bootfit.internal.engine.run;

import dev.bootfit.data.InputException;
import dev.bootfit.internal.engine.summary.Outcome;
import dev.bootfit.internal.engine.summary.Ranks;
import dev.bootfit.internal.engine.summary.ReplicateTable;
import dev.bootfit.internal.engine.summary.Sketch;
import dev.bootfit.internal.engine.summary.SketchPart;
import dev.bootfit.internal.engine.summary.StoredRanks;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The replicates of a job so far, added in order: kept as they are or, beyond {@link #MOST_STORED} numbers, in sketches. */
public final class Summary {
    static final long MOST_STORED = 6_000_000;

    /** So few are kept whatever their width; the jackknife needs that. */
    private static final int FEW = 5000;

    private static final int STATE_VERSION = 1;

    private final Job job;
    private final Sketch[] sketches;
    private final @Nullable Ranks[] ranks;
    private final long[] counts = new long[Outcome.values().length];
    private ReplicateTable table;
    private long replicates;

    /** The rows of the table that are not yet in the sketches. */
    private int waiting;

    /** Empty, for so many replicates in all. */
    public Summary(Job job, long total) {
        this.job = job;
        boolean stored = total <= FEW || total * job.columns() <= MOST_STORED;
        table = new ReplicateTable(job.columns(), stored ? (int) total : 0);
        sketches = new Sketch[stored ? 0 : job.columns()];
        Arrays.setAll(sketches, column -> new Sketch());
        ranks = new Ranks[job.columns()];
    }

    /** A view of a full table. */
    public Summary(Job job, ReplicateTable table) {
        this(job, 0);
        this.table = table;
        replicates = table.size();
    }

    /** A sketch takes whole chunks, since its last bits rest on them. So pieces wait here until a chunk is full, or {@code total} is reached. */
    void add(ReplicateTable piece, long total) {
        if (isStored() || (waiting == 0 && piece.size() == Math.min(job.chunk(), total - replicates))) {
            add(piece);
            return;
        }
        for (int from = 0, count; from < piece.size(); from += count) {
            if (waiting == 0)
                table = new ReplicateTable(job.columns(), (int) Math.min(job.chunk(), total - replicates));
            count = Math.min(piece.size() - from, table.size() - waiting);
            table.put(piece.slice(from, count), waiting);
            waiting = (waiting + count) % table.size();
            if (waiting == 0) add(table);
        }
    }

    void add(ReplicateTable chunk) {
        boolean converged = chunk.countInto(counts);
        if (isStored()) table.put(chunk, (int) replicates);
        for (int column = 0; column < sketches.length; column++)
            sketches[column].add(converged ? chunk.columns[column] : job.ranked(chunk, column));
        replicates += chunk.size();
    }

    /** For a summary that is not stored. */
    Tally emptyTally() {
        return new Tally(Arrays.stream(sketches).map(SketchPart::new).toArray(SketchPart[]::new));
    }

    void add(Tally tally) {
        for (int i = 0; i < counts.length; i++) counts[i] += tally.outcomes[i];
        for (int column = 0; column < sketches.length; column++) tally.columns[column].addTo(sketches[column]);
        replicates += Arrays.stream(tally.outcomes).sum();
    }

    public long replicates() {
        return replicates;
    }

    public long count(Outcome outcome) {
        return counts[outcome.code()];
    }

    public boolean isStored() {
        return sketches.length == 0;
    }

    /** The replicates themselves, if they are stored. */
    public ReplicateTable table() {
        if (isStored() && table.size() != replicates) table = table.resized((int) replicates);
        return table;
    }

    public Ranks ranks(int column) {
        return ranks(column, true);
    }

    /** Without {@code repeatableMoments}, the last bits of the moments depend on what else has been asked. */
    public Ranks ranks(int column, boolean repeatableMoments) {
        Ranks known = isStored() ? ranks[column] : sketches[column];
        if (known == null) {
            double[] values = job.ranked(table(), column);
            known = repeatableMoments ? StoredRanks.withMoments(values) : new StoredRanks(values, values.length);
            ranks[column] = known;
        }
        return known;
    }

    /** The state after whole chunks, or while the replicates are stored, after any number. */
    byte[] save() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (DataOutputStream out = new DataOutputStream(bytes)) {
            out.writeInt(STATE_VERSION);
            out.writeLong(replicates);
            out.writeBoolean(isStored());
            if (isStored()) {
                out.write(table.outcomes, 0, (int) replicates);
                for (double[] column : table.columns) for (int i = 0; i < replicates; i++) out.writeDouble(column[i]);
            } else {
                out.writeInt(counts.length);
                for (long count : counts) out.writeLong(count);
                for (Sketch sketch : sketches) sketch.write(out);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    /** Takes up a saved state. Stored replicates go in chunk by chunk, so they may grow into a sketch. */
    void restore(byte[] state, long total) {
        try (DataInputStream in = new DataInputStream(new ByteArrayInputStream(state))) {
            if (in.readInt() != STATE_VERSION)
                throw new InputException("the checkpoint is from a later release; upgrade bootfit");
            long saved = in.readLong();
            boolean stored = in.readBoolean();
            if (saved > total || (!stored && isStored()))
                throw new InputException("the checkpoint is of a longer run, and holds " + saved
                        + " replicates; ask for as many as that run did, or use another file");
            if (stored) {
                ReplicateTable all = readTable(in, job.columns(), (int) saved);
                long kept = isStored() ? saved : saved - saved % job.chunk();
                for (int from = 0; from < kept; from += job.chunk())
                    add(all.slice(from, (int) Math.min(job.chunk(), kept - from)));
                return;
            }
            for (int i = 0, kinds = in.readInt(); i < kinds; i++) counts[i] = in.readLong();
            for (Sketch sketch : sketches) sketch.read(in);
            replicates = saved;
        } catch (IOException e) {
            throw new InputException("the checkpoint is damaged; delete it to start afresh");
        }
    }

    private static ReplicateTable readTable(DataInputStream in, int columns, int rows) throws IOException {
        ReplicateTable table = new ReplicateTable(columns, rows);
        in.readFully(table.outcomes);
        for (double[] column : table.columns) for (int i = 0; i < rows; i++) column[i] = in.readDouble();
        return table;
    }

    static long replicatesIn(byte[] state) {
        return state.length < Integer.BYTES + Long.BYTES
                ? 0
                : ByteBuffer.wrap(state).getLong(Integer.BYTES);
    }

    /** Whether a saved state holds replicates, one by one, with as many columns as this job's. */
    static boolean hasColumnsOf(Job job, byte[] state) {
        try (DataInputStream in = new DataInputStream(new ByteArrayInputStream(state))) {
            if (in.readInt() != STATE_VERSION) return false;
            long saved = in.readLong();
            return in.readBoolean() && in.available() == saved * (1 + 8L * job.columns());
        } catch (IOException tooShort) {
            return false;
        }
    }

    /** Whether a saved state is of this job, and began with this chunk to within the solver's tolerance. */
    static boolean beginsWith(Job job, byte[] state, String fingerprint, ReplicateTable chunk) {
        Summary ours = new Summary(job, Long.MAX_VALUE / job.columns());
        Summary theirs = new Summary(job, Long.MAX_VALUE / job.columns());
        ours.add(chunk);
        try (DataInputStream in = new DataInputStream(new ByteArrayInputStream(state))) {
            if (in.readInt() != STATE_VERSION) return false;
            long saved = in.readLong();
            if (in.readBoolean()) {
                if (saved < chunk.size() || in.available() != saved * (1 + 8L * job.columns())) return false;
                ReplicateTable all = readTable(in, job.columns(), (int) saved);
                if (!job.fingerprint(all.slice(0, job.block())).equals(fingerprint)) return false;
                theirs.add(all.slice(0, chunk.size()));
            } else {
                in.skipNBytes(8L * in.readInt());
                for (Sketch sketch : theirs.sketches) sketch.read(in);
                if (in.available() > 0) return false;
            }
        } catch (IOException tooShort) {
            return false;
        }
        return IntStream.range(0, job.columns())
                .allMatch(column -> ours.sketches[column].beganLike(theirs.sketches[column]));
    }
}
