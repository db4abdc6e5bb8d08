package dev.bootfit.internal.solve.estimator;

import dev.bootfit.internal.model.likelihood.NormalLikelihood;
import dev.bootfit.internal.model.problem.Design;
import dev.bootfit.internal.model.problem.Problem;
import dev.bootfit.internal.model.problem.Requirements;
import dev.bootfit.result.Note;
import java.util.List;

/** Least squares of the residuals over the stated uncertainties of y. */
public final class WlsMethod extends Method {
    private WlsMethod(Design design) {
        super("wls", new Problem(design, NormalLikelihood.NORMAL.criterion(design)), true);
    }

    public static Method of(Design design) {
        Requirements.needSigmaY(design, "wls");
        if (!design.noise.usesFit()) return new WlsMethod(design);
        return new ReweightedMethod(
                "wls", Problem.unweighted(design), design.sy.abs().reciprocal(), true) {
            @Override
            public Weights weights() {
                return Weights.STATED;
            }

            @Override
            public List<Note> caveats() {
                return ignoringSigmaX();
            }
        };
    }

    @Override
    public List<Note> caveats() {
        return ignoringSigmaX();
    }

    @Override
    public Weights weights() {
        return Weights.STATED;
    }
}
