package dev.bootfit.internal.model.noise;

import dev.bootfit.data.InputException;
import dev.bootfit.internal.engine.support.Spelling;
import java.util.Arrays;
import java.util.Locale;

/** A feature of the noise whose size is estimated with the fit. */
public enum NoiseTerm {
    /** σ is in proportion to |fit|^q. */
    POWER,
    /** Neighbouring rows have the correlation φ. */
    AR1,
    /** Each set of a joint fit has its own σ. */
    PER_SET,
    /** Each point has an error of size τ beyond its stated ones. */
    SCATTER,
    /** White noise, and noise whose correlation falls exponentially with the distance in x. */
    DRIFT,
    /** The rows of a cluster have an error in common. */
    CLUSTER;

    /** Whether it follows the labels of clusters, where there are any. */
    public boolean takesClusters() {
        return this == DRIFT || this == CLUSTER;
    }

    public boolean correlates() {
        return this == AR1 || this == DRIFT || this == CLUSTER;
    }

    public static NoiseTerm named(String name) {
        for (NoiseTerm term : values()) if (term.toString().equals(name)) return term;
        throw new InputException("there is no noise model '" + name + "'; "
                + Spelling.hint(
                        name, Arrays.stream(values()).map(NoiseTerm::toString).toList()));
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
