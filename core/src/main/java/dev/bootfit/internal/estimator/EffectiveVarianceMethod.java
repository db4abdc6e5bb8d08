package dev.bootfit.internal.estimator;

import dev.bootfit.internal.graph.Node;
import dev.bootfit.internal.problem.BothErrors;
import dev.bootfit.internal.problem.Design;
import dev.bootfit.internal.problem.Problem;
import dev.bootfit.internal.problem.Requirements;
import dev.bootfit.internal.solve.Solution;

/** Least squares with the errors in x carried into y by the curve's slope, reweighted until the weights settle. */
final class EffectiveVarianceMethod extends Method {
    private final Node scale;

    private EffectiveVarianceMethod(Design design, Node scale) {
        super("effective-variance", Problem.weighted(design, scale), true);
        this.scale = scale;
    }

    static Method of(Design design) {
        Requirements.needUncertainties(design, "effective-variance");
        return new EffectiveVarianceMethod(
                design, BothErrors.variance(design, design.curve.slope()).sqrt().reciprocal());
    }

    @Override
    public Problem profiled(Solution solution) {
        return Problem.weighted(problem.design(), problem.curve().at(scale, solution.values));
    }
}
