package dev.bootfit.internal.simulate.replicate;

/** What is taken from each replicate, for every quantity. The replicates themselves are the same for all tasks. */
public enum Task {
    /** Its value. */
    VALUES,
    /** Its distance from the estimate, in its own standard errors. */
    PIVOTS,
    /** The same, of the first few thousand replicates only. */
    FEW_PIVOTS,
    /** The rise in χ² when it is held at the estimate. */
    DELTAS,
    /** The share of a second level of replicates that falls below the estimate. */
    LEVELS,
    /** Not a quantity: the least χ² or deviance, in the first column. */
    LOSS,
    /** Its value with one unit left out. */
    JACKKNIFE;

    boolean isPivots() {
        return this == PIVOTS || this == FEW_PIVOTS;
    }
}
