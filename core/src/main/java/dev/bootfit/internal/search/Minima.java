package dev.bootfit.internal.search;

import dev.bootfit.internal.solve.Solution;
import java.util.List;

/**
 * What fitting the user's data found.
 *
 * @param best the solution that is reported
 * @param met every minimum that a thorough search met
 * @param notes what the user should know of how it was found
 */
public record Minima(Solution best, List<Solution> met, List<String> notes) {
    public Minima {
        met = List.copyOf(met);
        notes = List.copyOf(notes);
    }

    public static Minima of(Solution only) {
        return new Minima(only, List.of(), List.of());
    }

    /** The same findings, with the solution taken further. */
    public Minima withBest(Solution other) {
        return new Minima(other, met, notes);
    }
}
