package dev.bootfit.internal.solve.estimator;

import dev.bootfit.internal.model.problem.Design;
import dev.bootfit.internal.model.problem.Problem;
import dev.bootfit.result.Note;
import java.util.List;

/** Least squares with equal weights, and σ from the residuals. */
final class OlsMethod extends Method {
    OlsMethod(Design design) {
        super("ols", Problem.unweighted(design), false);
    }

    @Override
    public List<Note> caveats() {
        return ignoringUncertainties();
    }

    @Override
    public Weights weights() {
        return Weights.EQUAL;
    }
}
