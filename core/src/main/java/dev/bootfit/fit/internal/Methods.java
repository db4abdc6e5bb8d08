package dev.bootfit.fit.internal;

import dev.bootfit.data.DataException;
import dev.bootfit.data.InputException;
import dev.bootfit.lanes.Node;

/** The estimators that are a weighting of the residuals in y. */
public final class Methods {
    private Methods() {}

    public static Method auto(Design design) {
        return design.stated.any() ? wls(design) : ols(design);
    }

    public static Method ols(Design design) {
        return new Method("ols", new Problem(design, Criterion.weighted(design, Node.ONE)), false);
    }

    public static Method wls(Design design) {
        needSigmaY(design, "wls");
        return new Method("wls", new Problem(design, Criterion.weighted(design, design.sy.reciprocal())), true);
    }

    static void needSigmaY(Design design, String estimator) {
        if (design.stated.sy == null)
            throw new InputException(estimator + " needs uncertainties in y; give sy, or use ols");
        for (int i = 0; i < design.size(); i++) {
            if (design.stated.sy(i) == 0) {
                throw new DataException(
                        "sy",
                        i,
                        "the uncertainty is 0, which would give this point infinite weight; give a positive one or remove the row");
            }
        }
    }
}
