package dev.bootfit.internal.simulate.interval;

import dev.bootfit.internal.simulate.replicate.Evidence;
import dev.bootfit.result.Limits;
import java.util.function.DoubleSupplier;

/** A way to read limits from replicates. Immutable. */
public interface IntervalRule {
    /** {@code error} gives the standard error of the data's own estimate, for a rule that needs it. */
    Limits limits(Tails tails, Evidence evidence, int quantity, DoubleSupplier error);
}
