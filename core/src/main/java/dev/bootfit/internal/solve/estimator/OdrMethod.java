package dev.bootfit.internal.solve.estimator;

import dev.bootfit.internal.model.problem.BothErrors;
import dev.bootfit.internal.model.problem.Design;
import dev.bootfit.internal.model.problem.Problem;
import dev.bootfit.internal.model.problem.Requirements;
import dev.bootfit.internal.solve.line.LineFrame;
import java.util.Set;

/** Orthogonal distance regression: the least χ² of the distances to a curve, each in its point's error ellipse. */
final class OdrMethod extends Method {
    private OdrMethod(Design design) {
        super("odr", new Problem(design, BothErrors.curve(design)), true);
    }

    static Method of(Design design) {
        Requirements.needUncertainties(design, "odr");
        return LineFrame.isStraight(design) ? YorkMethod.line("odr", design, Set.of()) : new OdrMethod(design);
    }
}
