package dev.bootfit.cli.groups;

import java.util.function.BooleanSupplier;

/** What is wanted of the groups. {@code kept} is whether a program may ask for their table later.
 * {@code cutsShort} is asked only while groups are left, and leaves them out. {@code wasCutShort} says whether any work has been. */
public record GroupOutput(
        boolean json,
        boolean csv,
        boolean latex,
        boolean report,
        boolean quiet,
        boolean kept,
        BooleanSupplier cutsShort,
        BooleanSupplier wasCutShort) {}
