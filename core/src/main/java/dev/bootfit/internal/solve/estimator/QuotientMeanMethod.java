package dev.bootfit.internal.solve.estimator;

import dev.bootfit.data.InputException;
import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.model.noise.Uncertainties;
import dev.bootfit.internal.model.problem.BothErrors;
import dev.bootfit.internal.model.problem.Design;
import dev.bootfit.internal.model.problem.FittedPoints;
import dev.bootfit.internal.model.problem.Problem;
import dev.bootfit.internal.model.problem.Requirements;
import dev.bootfit.internal.solve.line.LineFrame;

/** The weighted mean of y/x, each quotient's variance being taken at its own value. */
final class QuotientMeanMethod extends Method {
    private QuotientMeanMethod(Design design, Node scale) {
        super("quotient-mean", Problem.weighted(design, scale), design.stated.any());
    }

    static Method of(Design design) {
        boolean isRatio = LineFrame.of(design)
                .filter(frame -> frame.pivoted && frame.x0 == 0 && frame.y0 == 0)
                .isPresent();
        if (!isRatio)
            throw new InputException(
                    "quotient-mean needs the model y = k*x; use the model ratio, or another estimator");
        Requirements.needEach(
                design, "x", i -> design.observed.x[i] != 0, "y/x is undefined at x = 0; remove the row, or use york");
        Node x = design.curve.x();
        if (!design.stated.any()) return new QuotientMeanMethod(design, x.reciprocal());
        Requirements.needUncertainties(design, "quotient-mean");
        return new QuotientMeanMethod(
                design, BothErrors.variance(design, design.y.over(x)).sqrt().reciprocal());
    }

    @Override
    public Uncertainties noise(FittedPoints points) {
        return absolute ? super.noise(points) : noiseLike(points.x);
    }
}
