package dev.bootfit.internal.solve.estimator;

import dev.bootfit.internal.engine.graph.Derivatives;
import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.model.noise.Uncertainties;
import dev.bootfit.internal.model.problem.Criterion;
import dev.bootfit.internal.model.problem.Design;
import dev.bootfit.internal.model.problem.FittedPoints;
import dev.bootfit.internal.model.problem.Problem;
import dev.bootfit.internal.model.problem.Requirements;
import dev.bootfit.result.Note;
import java.util.List;

/** Least squares of log y, whose uncertainty is sy/y. The covariance comes back to the parameters to first order. */
final class LogLinearMethod extends Method {
    private LogLinearMethod(Design design, Criterion criterion) {
        super("log-linear", new Problem(design, criterion), design.stated.any());
    }

    static Method of(Design design) {
        Requirements.needEach(
                design,
                "y",
                i -> design.observed.y[i] > 0,
                "log-linear needs a positive y; remove the row, or fit directly with wls or ols");
        boolean stated = design.stated.any();
        if (stated) Requirements.needSigmaY(design, "log-linear");
        Node logarithm = design.curve.value.log();
        return new LogLinearMethod(
                design,
                Criterion.of(
                        design,
                        design.y.log().minus(logarithm),
                        Derivatives.gradient(logarithm, design.curve.parameters),
                        stated ? design.y.over(design.sy) : Node.ONE));
    }

    @Override
    public Uncertainties noise(FittedPoints points) {
        return absolute ? super.noise(points) : noiseLike(points.y);
    }

    @Override
    public List<Note> caveats() {
        return ignoringSigmaX();
    }

    @Override
    public boolean isShortcut() {
        return absolute;
    }
}
