package dev.bootfit.internal.solve.estimator;

import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.model.problem.BothErrors;
import dev.bootfit.internal.model.problem.Design;
import dev.bootfit.internal.model.problem.Problem;
import dev.bootfit.internal.model.problem.Requirements;

/** Least squares with the errors in x carried into y by the curve's slope, reweighted until the weights settle. */
final class EffectiveVarianceMethod {
    private EffectiveVarianceMethod() {}

    static Method of(Design design) {
        Requirements.needUncertainties(design, "effective-variance");
        Node scale = BothErrors.variance(design, design.curve.slope()).sqrt().reciprocal();
        return scale.dependsOn(design.curve.parameters)
                ? new ReweightedMethod("effective-variance", Problem.unweighted(design), scale, true)
                : new Method("effective-variance", Problem.weighted(design, scale), true);
    }
}
