package dev.bootfit.internal.solve.estimator;

import dev.bootfit.internal.model.likelihood.Likelihood;
import dev.bootfit.internal.model.likelihood.NormalLikelihood;
import dev.bootfit.internal.model.problem.Design;
import java.util.Set;
import java.util.function.Function;

/**
 * What is known of an estimator before it meets data. Its name is only a label.
 *
 * @param binder binds it to a design, or refuses one that it cannot serve
 */
public record EstimatorKind(String name, Function<Design, Method> binder, Likelihood likelihood, Set<Takes> takes) {
    /** What an estimator can serve. */
    public enum Takes {
        /** It minimises a loss over any curve, so a formula may be rewritten in other parameters for it. */
        ANY_CURVE,
        /** Its residuals are in standard deviations, and so can be weighed against an outside measurement. */
        CONSTRAINTS,
        /** It can fit points that have been whitened by a covariance matrix. */
        COVARIANCE,
        /** It takes the user's own rule for its estimates, and so has no loss to profile and no theory for the checks. */
        OWN_RULE,
        /** That rule is the user's Java code. */
        JAVA
    }

    /** One that assumes normal noise. */
    public static EstimatorKind of(String name, Function<Design, Method> binder, Takes... takes) {
        return new EstimatorKind(name, binder, NormalLikelihood.NORMAL, Set.of(takes));
    }

    public boolean takes(Takes what) {
        return takes.contains(what);
    }
}
