package dev.bootfit.internal.solve.newton;

import dev.bootfit.internal.model.problem.Sample;
import dev.bootfit.internal.solve.lanes.ActiveLanes;
import dev.bootfit.internal.solve.lanes.LaneFits;

/** One step of every lane, in the curve and its noise at once. It serves one thread. */
public interface Round {
    /** Sets the data that the replicates share. */
    void base(Sample base);

    /**
     * Moves the active lanes' fits, and sets their loss.
     *
     * @return by slot, the length of the step in squared standard errors; NaN where there is none
     */
    double[] step(ActiveLanes active, LaneFits bySlot, boolean first);
}
