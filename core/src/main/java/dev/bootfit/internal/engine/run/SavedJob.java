package dev.bootfit.internal.engine.run;

import dev.bootfit.internal.engine.summary.ReplicateTable;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One job's place in a checkpoint. */
final class SavedJob {
    private final Job job;
    private final StateStore store;
    private final String fingerprint;
    private final String conditions;
    private @Nullable ReplicateTable firstChunk;

    SavedJob(Job job, StateStore store) {
        this.job = job;
        this.store = store;
        fingerprint = job.fingerprint();
        conditions = job.conditions().isEmpty()
                ? ""
                : "-" + Integer.toHexString(job.conditions().hashCode());
    }

    Optional<byte[]> load(long total) {
        // A release may have run more of an incidental job than is wanted now.
        return find().filter(state -> !job.isIncidental() || Summary.replicatesIn(state) <= total);
    }

    /** States of version 1 may be kept under the fingerprint alone, or under that of replicates that were rounded otherwise. */
    private Optional<byte[]> find() {
        return store.load()
                .apply(fingerprint + conditions)
                .or(() -> conditions.isEmpty() ? Optional.empty() : store.load().apply(fingerprint))
                .or(() -> store.adopt().apply(fingerprint + conditions, this::belongs))
                .or(this::replaceOutdated);
    }

    /** Takes an incidental job's old state out of the store, so that it is not reported as lost work. */
    private Optional<byte[]> replaceOutdated() {
        if (job.isIncidental()
                && store.adopt()
                        .apply(fingerprint + conditions, (key, state) -> Summary.hasColumnsOf(job, state))
                        .isPresent()) save(new Summary(job, 1).save());
        return Optional.empty();
    }

    private boolean belongs(String key, byte[] state) {
        String bare = key.replaceFirst("-.*", "");
        if (!key.equals(bare) && !key.equals(bare + conditions)) return false;
        if (firstChunk == null) firstChunk = job.run(job.worker(), 0, job.chunk());
        return Summary.beginsWith(job, state, bare, firstChunk);
    }

    boolean isDue() {
        return store.isDue().getAsBoolean();
    }

    void save(byte[] state) {
        store.save().accept(fingerprint + conditions, state);
    }
}
