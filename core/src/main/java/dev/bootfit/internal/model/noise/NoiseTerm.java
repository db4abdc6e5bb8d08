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
    PER_SET;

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
