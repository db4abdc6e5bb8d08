package dev.bootfit.resample;

import java.util.Optional;
import java.util.function.BiPredicate;

/** Where runs keep their progress. A state carries its format's version; its key tells one job from another by its first replicates, its bounds and its scheme. */
public interface Checkpoint {
    /** The state last saved under a key. */
    Optional<byte[]> load(String key);

    /** Keeps a state in place of the last one. Calls do not overlap. */
    void save(String key, byte[] state);

    /** Whether it is time to save. It is asked very often; a run also saves when it ends or is cancelled. */
    boolean isDue();

    /**
     * Looks for a state that another release saved. A release may round differently, and then gives the same job another key,
     * so this is asked when {@link #load} finds nothing. The default finds none, and the job starts afresh.
     *
     * @param belongs tells from a key and its state whether they are this job's. Try it on the states that no job of this run
     *     has loaded or saved, in the order in which they were first saved
     * @return the first state that belongs, which from now on is kept under {@code key} alone
     */
    default Optional<byte[]> adopt(String key, BiPredicate<String, byte[]> belongs) {
        return Optional.empty();
    }
}
