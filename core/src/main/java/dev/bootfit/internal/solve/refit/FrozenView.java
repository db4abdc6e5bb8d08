package dev.bootfit.internal.solve.refit;

import dev.bootfit.internal.engine.strip.Layout;
import dev.bootfit.internal.model.problem.Block;
import dev.bootfit.internal.model.problem.Problem;
import dev.bootfit.internal.solve.freeze.Freezer;
import org.jspecify.annotations.Nullable;

/** Shows fitted data sets as those of the problem that profiles follow, in which the weights no longer move. It serves one thread. */
public final class FrozenView {
    public final Problem problem;
    private final @Nullable Freezer freezer;

    public FrozenView(SolvedProblem fitted) {
        problem = fitted.method.profiled(fitted.solution);
        freezer = fitted.method
                .freezer(Layout.along(fitted.design().size()), Block.Varying.COUNT)
                .orElse(null);
    }

    /** Any weights stand in the place of the sample's counts. */
    public Centre of(Centre centre) {
        if (freezer == null) return centre;
        return new Centre(
                freezer.freeze(centre.sample, centre.parameters, centre.noise),
                centre.estimates,
                centre.parameters,
                centre.root,
                centre.loss,
                centre.noise);
    }
}
