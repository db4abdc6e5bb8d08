package dev.bootfit.resample;

import java.util.Optional;

/** Where runs keep their progress. A state carries its format's version; its key tells one job from another by its first replicates, its bounds and its scheme. */
public interface Checkpoint {
    /** The state last saved under a key. */
    Optional<byte[]> load(String key);

    /** Keeps a state in place of the last one. Calls do not overlap. */
    void save(String key, byte[] state);

    /** Whether it is time to save. It is asked very often; a run also saves when it ends or is cancelled. */
    boolean isDue();
}
