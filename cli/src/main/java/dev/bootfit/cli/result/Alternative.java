package dev.bootfit.cli.result;

import dev.bootfit.resample.PermutationTest;
import java.util.Locale;

/** The side on which a permutation test looks. */
public enum Alternative {
    TWO_SIDED,
    GREATER,
    LESS;

    public static Alternative named(String name) {
        return valueOf(name.toUpperCase(Locale.ROOT).replace('-', '_'));
    }

    public double pValue(PermutationTest test, String name) {
        return this == TWO_SIDED ? test.pValue(name) : test.tail(name, this == GREATER);
    }

    public double mcse(PermutationTest test, String name) {
        return this == TWO_SIDED ? test.pValueMcse(name) : test.tailMcse(name, this == GREATER);
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
