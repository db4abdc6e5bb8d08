package dev.bootfit.internal.solve.estimator;

import dev.bootfit.internal.model.problem.Design;
import dev.bootfit.internal.model.problem.Problem;
import dev.bootfit.internal.model.problem.Requirements;

/** Least squares with the weights 1/(sx² + sy²), a shortcut that depends on the units. */
final class SummedVarianceMethod extends Method {
    private SummedVarianceMethod(Design design) {
        super(
                "summed-variance",
                Problem.weighted(
                        design,
                        design.sx.squared().plus(design.sy.squared()).sqrt().reciprocal()),
                true);
    }

    static Method of(Design design) {
        Requirements.needUncertainties(design, "summed-variance");
        return new SummedVarianceMethod(design);
    }
}
