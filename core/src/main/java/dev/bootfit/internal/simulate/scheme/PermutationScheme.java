package dev.bootfit.internal.simulate.scheme;

import dev.bootfit.data.InputException;
import dev.bootfit.internal.engine.strip.Layout;
import dev.bootfit.internal.simulate.draw.Draw;
import dev.bootfit.internal.simulate.draw.Picker;
import dev.bootfit.internal.solve.refit.SolvedProblem;
import java.util.Set;

/** Rows dealt out anew with no replacement. That tests a statistic, and gives no limits, so it draws nothing for those. */
final class PermutationScheme implements SchemeKind {
    @Override
    public String name() {
        return "permutation";
    }

    @Override
    public Set<Option> options() {
        return Set.of(Option.CLUSTERS, Option.STRATA);
    }

    @Override
    public Draw draw(Scheme scheme, SolvedProblem fitted, Layout layout) {
        throw new InputException(
                "permutation tests a statistic, and gives a fit no limits; use boot, or another scheme");
    }

    @Override
    public Picker picker(Scheme scheme, int rows) {
        throw new InputException("permutation gives a P-value and no limits; ask for a permutation test, or use cases");
    }
}
