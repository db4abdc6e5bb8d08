package dev.bootfit.internal.simulate.generate;

import dev.bootfit.internal.engine.strip.Layout;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The columns that a table has before any formula adds to it. Immutable. */
public interface Origin {
    /** Draws the columns that vary into a block. It serves one thread. */
    interface Filler {
        void fill(long first, int count, Tables into);
    }

    int rows();

    /** The columns that are the same in every repetition. */
    default Map<String, double[]> fixed() {
        return Map.of();
    }

    /** The names of the others. */
    default List<String> varying() {
        return List.of();
    }

    /** All of them, in order. */
    default List<String> columns() {
        return Stream.concat(fixed().keySet().stream(), varying().stream()).toList();
    }

    /** The true values that it brings with it; NaN for one that it draws. */
    default Map<String, Double> truth() {
        return Map.of();
    }

    default Filler filler(Layout layout) {
        return (first, count, into) -> {};
    }

    /** The table that its rows are a sample of, if there is one. */
    default Optional<Origin> population() {
        return Optional.empty();
    }

    /** Whether it runs the user's code, whose cost is unknown and whose tables may differ in size. */
    default boolean callsJava() {
        return false;
    }

    /** Columns that never change. */
    static Origin of(int rows, Map<String, double[]> fixed) {
        record Fixed(int rows, Map<String, double[]> fixed) implements Origin {}
        return new Fixed(rows, fixed);
    }
}
