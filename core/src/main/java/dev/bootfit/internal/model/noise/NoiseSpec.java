package dev.bootfit.internal.model.noise;

import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What is assumed of the noise beyond fixed numbers. A rule is null where the uncertainties are the same in every data set. */
public record NoiseSpec(@Nullable SigmaRule x, @Nullable SigmaRule y, Set<NoiseTerm> terms) {
    public static final NoiseSpec FIXED = new NoiseSpec(null, null, Set.of());

    public boolean hasRule() {
        return x != null || y != null;
    }

    /** Whether the weights move with the parameters. */
    public boolean usesFit() {
        return y != null && y.usesFit();
    }

    public boolean usesY() {
        return y != null && y.usesY();
    }

    public boolean has(NoiseTerm term) {
        return terms.contains(term);
    }

    public NoiseSpec withRuleY(@Nullable SigmaRule other) {
        return new NoiseSpec(x, other, terms);
    }

    public NoiseSpec withoutTerms() {
        return new NoiseSpec(x, y, Set.of());
    }

    /** Whether a correlation of the points is estimated. */
    public boolean correlates() {
        return terms.stream().anyMatch(NoiseTerm::correlates);
    }

    /** Whether it has scatter, drift or an error of clusters. */
    public boolean hasNamed() {
        return has(NoiseTerm.SCATTER) || terms.stream().anyMatch(NoiseTerm::takesClusters);
    }
}
