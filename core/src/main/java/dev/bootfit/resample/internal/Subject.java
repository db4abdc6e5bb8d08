package dev.bootfit.resample.internal;

import dev.bootfit.fit.internal.Outcome;
import java.util.List;

/** What is being resampled: a fit, or some statistics of a table. Immutable. */
public interface Subject {
    List<String> names();

    /** The rows of the data. */
    int size();

    /** The replicates that an engine runs at once. */
    int block();

    double estimate(int quantity);

    /** An engine centred on the user's data. */
    Engine engine(Scheme scheme, boolean withErrors);

    /** Where a replicate stands in the order of a quantity: at its value, beyond one end (±∞), or nowhere (NaN). */
    default double rank(int quantity, double value, Outcome outcome) {
        return outcome.usable ? value : Double.NaN;
    }
}
