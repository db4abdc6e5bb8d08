package dev.bootfit.internal.model.problem;

import dev.bootfit.data.DataException;
import dev.bootfit.data.InputException;
import java.util.function.IntPredicate;

/** What estimators ask of a design. Each refusal names its cure. */
public final class Requirements {
    private Requirements() {}

    public static void needSigmaY(Design design, String estimator) {
        if (design.stated.sy == null)
            throw new InputException(estimator + " needs uncertainties in y; give sy, or use ols");
        needEach(
                design,
                "sy",
                i -> design.stated.sy(i) > 0,
                "the uncertainty is 0, which would give this point infinite weight; give a positive one or remove the row");
    }

    public static void needUncertainties(Design design, String estimator) {
        if (!design.stated.any())
            throw new InputException(estimator + " needs uncertainties; give sx and sy, or use ols or deming");
        needEach(
                design,
                design.stated.sy == null ? "sx" : "sy",
                i -> design.stated.sx(i) + design.stated.sy(i) > 0,
                "the uncertainty is 0 in both x and y; give a positive one in at least one, or remove the row");
    }

    public static void needEach(Design design, String column, IntPredicate isFine, String problem) {
        for (int i = 0; i < design.size(); i++) if (!isFine.test(i)) throw new DataException(column, i, problem);
    }
}
