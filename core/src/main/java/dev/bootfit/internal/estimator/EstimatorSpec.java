package dev.bootfit.internal.estimator;

import dev.bootfit.internal.noise.SigmaRule;
import dev.bootfit.internal.problem.Design;
import dev.bootfit.internal.search.SearchSettings;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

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
        Method method = binder.apply(design);
        return design.noise.terms().isEmpty() ? method : GlsMethod.of(method);
    }

    /**
     * For a method that is known to be biased on a design, the one that is not: Poisson's likelihood for counts, weights from the fit in place of the
     * observed y, and all the stated uncertainties in place of a shortcut.
     */
    public Optional<Method> sounder(Method method, Design design) {
        SigmaRule rule = design.noise.y();
        boolean observedWeights = rule != null && rule.usesY() && design.stated.sx == null;
        Design following =
                rule != null && observedWeights ? design.with(design.noise.withRuleY(rule.followingFit())) : design;
        if (method.drawsCounts())
            return method.name.equals("poisson") ? Optional.empty() : Optional.of(CountMethod.of("poisson", design));
        boolean everyPointHasNoise =
                IntStream.range(0, design.size()).allMatch(i -> following.stated.sx(i) + following.stated.sy(i) > 0);
        if (method.isShortcut() && everyPointHasNoise) return Optional.of(Estimators.auto(following));
        boolean weighted = method.problem.criterion().residual().dependsOn(List.of(method.problem.design().sy))
                && method.problem.design().noise.usesY();
        return observedWeights && weighted ? Optional.of(bind(following)) : Optional.empty();
    }
}
