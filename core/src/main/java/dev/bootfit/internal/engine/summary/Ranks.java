package dev.bootfit.internal.engine.summary;

/** The values of a quantity over many replicates, by rank. They may be infinite, but not NaN. */
public interface Ranks {
    long size();

    /** Replicates that gave no value. */
    long missing();

    /** The value with {@code rank} others below it. */
    double at(long rank);

    /** How far that value may be off, where it is known only to lie in a range that holds much of its tail; else 0. */
    default double blur(long rank) {
        return 0;
    }

    /** How many values are less than this. */
    long below(double value);

    /** Of the finite values. */
    Moments moments();

    /** The smallest value, exactly. */
    default double least() {
        return at(0);
    }
}
