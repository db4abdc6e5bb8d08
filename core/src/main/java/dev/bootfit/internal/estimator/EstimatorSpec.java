package dev.bootfit.internal.estimator;

import dev.bootfit.internal.problem.Design;
import dev.bootfit.internal.search.SearchSettings;
import java.util.function.Function;

/**
 * All that a user has said of an estimator, before it meets data.
 *
 * @param binder binds it to a design, or refuses one that it cannot serve
 * @param scalesErrors whether errors are multiplied by √(χ²/ν)
 */
public record EstimatorSpec(String name, Function<Design, Method> binder, boolean scalesErrors, SearchSettings search) {
    public static EstimatorSpec of(String name, Function<Design, Method> binder) {
        return new EstimatorSpec(name, binder, false, SearchSettings.USUAL);
    }

    public EstimatorSpec withScaledErrors() {
        return new EstimatorSpec(name, binder, true, search);
    }

    public EstimatorSpec with(SearchSettings other) {
        return new EstimatorSpec(name, binder, scalesErrors, other);
    }

    public Method bind(Design design) {
        return binder.apply(design);
    }
}
