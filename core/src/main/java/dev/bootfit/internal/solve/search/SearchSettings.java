package dev.bootfit.internal.solve.search;

import dev.bootfit.data.InputException;
import dev.bootfit.internal.engine.support.Spelling;
import java.util.List;

/**
 * How the user's own data are minimised. Replicates are not affected.
 *
 * @param search empty for the usual one, which runs only where starts are missing
 */
public record SearchSettings(String minimiser, String search, long seed) {

    private static final List<String> MINIMISERS = List.of("lm", "gauss-newton", "newton", "gradient", "grid");
    private static final List<String> SEARCHES = List.of("multistart", "anneal", "evolve");

    public static final SearchSettings USUAL = new SearchSettings("lm", "", 0);

    public SearchSettings {
        if (!MINIMISERS.contains(minimiser))
            throw new InputException(
                    "there is no minimiser '" + minimiser + "'; " + Spelling.hint(minimiser, MINIMISERS));
        if (!search.isEmpty() && !SEARCHES.contains(search))
            throw new InputException("there is no search '" + search + "'; " + Spelling.hint(search, SEARCHES));
    }

    public boolean isThorough() {
        return !search.isEmpty();
    }
}
