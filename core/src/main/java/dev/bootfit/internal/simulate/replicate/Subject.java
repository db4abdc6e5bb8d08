package dev.bootfit.internal.simulate.replicate;

import dev.bootfit.internal.engine.summary.Outcome;
import dev.bootfit.internal.simulate.draw.BlockLength;
import dev.bootfit.internal.simulate.scheme.Scheme;
import dev.bootfit.internal.solve.refit.Centre;
import java.util.List;
import java.util.function.Function;

/** What is being resampled: a fit, or some statistics of a table. Immutable. */
public interface Subject {
    List<String> names();

    /** The user's data, with its estimates. */
    Centre centre();

    /** The replicates that an engine runs at once. */
    int block();

    /** An engine centred on the user's data. */
    Engine engine(Scheme scheme, boolean withErrors);

    /** Whether each replicate's standard error takes a bootstrap of its own. */
    default boolean nestsErrors() {
        return false;
    }

    /** The acceleration of each quantity where a formula gives it, and NaN where the jackknife must. It serves one thread. */
    Function<Centre, double[]> acceleration(Scheme scheme);

    /** Where a replicate stands in the order of a quantity: at its value, beyond one end (±∞), or nowhere (NaN). */
    default double rank(int quantity, double value, Outcome outcome) {
        return outcome.usable ? value : Double.NaN;
    }

    /** What may be correlated from row to row: the residuals of a fit, or the values that statistics take. */
    List<double[]> series(Centre centre);

    /** The scheme with any length of blocks that it leaves open chosen for one data set. */
    default Scheme suited(Scheme scheme, Centre centre) {
        return scheme.needsSeries()
                ? scheme.withBlockLength(
                        series(centre).stream().mapToInt(BlockLength::of).max().orElse(1))
                : scheme;
    }

    /** Whether a replicate runs the user's own code. */
    default boolean callsJava() {
        return false;
    }

    default int size() {
        return centre().sample.size();
    }

    /** The factor by which noise from outside the rows dilutes a quantity's skewness. */
    default double resampledShare(int quantity) {
        return 1;
    }

    /** Whether the scheme leaves out noise that a quantity rests on. */
    default boolean isBlind(Scheme scheme, int quantity) {
        return false;
    }

    /** What shapes its replicates but may not show in the first of them. */
    default String conditions() {
        return "";
    }
}
