package dev.bootfit.internal.estimator;

import dev.bootfit.internal.problem.Design;
import dev.bootfit.internal.problem.Problem;
import dev.bootfit.internal.problem.Requirements;
import java.util.List;

/** Least squares of the residuals over the stated uncertainties of y. */
public final class WlsMethod extends Method {
    private WlsMethod(Design design) {
        super("wls", Problem.weighted(design, design.sy.reciprocal()), true);
    }

    public static Method of(Design design) {
        Requirements.needSigmaY(design, "wls");
        if (!design.noise.usesFit()) return new WlsMethod(design);
        return new ReweightedMethod(
                "wls", Problem.unweighted(design), design.sy.abs().reciprocal(), true) {
            @Override
            public List<String> caveats() {
                return ignoringSigmaX();
            }
        };
    }

    @Override
    public List<String> caveats() {
        return ignoringSigmaX();
    }
}
