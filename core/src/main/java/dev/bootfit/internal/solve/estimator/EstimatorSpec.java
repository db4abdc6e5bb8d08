package dev.bootfit.internal.solve.estimator;

import dev.bootfit.data.InputException;
import dev.bootfit.internal.engine.support.Doubles;
import dev.bootfit.internal.model.noise.NoiseTerm;
import dev.bootfit.internal.model.noise.SandwichKind;
import dev.bootfit.internal.model.noise.SigmaRule;
import dev.bootfit.internal.model.noise.Uncertainties;
import dev.bootfit.internal.model.problem.Cures;
import dev.bootfit.internal.model.problem.DerivedSigma;
import dev.bootfit.internal.model.problem.Design;
import dev.bootfit.internal.solve.search.SearchSettings;
import dev.bootfit.result.Note;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * All that a user has said of an estimator, before it meets data.
 *
 *
 * @param errors the user's own formulas of standard errors, by quantity
 * @param checks whether the residuals are checked
 * @param scalesErrors whether errors are multiplied by √(χ²/ν)
 */
public record EstimatorSpec(
        EstimatorKind kind,
        boolean scalesErrors,
        SearchSettings search,
        Map<String, String> errors,
        boolean checks,
        SandwichKind sandwich) {
    public static EstimatorSpec of(EstimatorKind kind) {
        return new EstimatorSpec(kind, false, SearchSettings.USUAL, Map.of(), true, SandwichKind.HC2);
    }

    public EstimatorSpec withScaledErrors() {
        return new EstimatorSpec(kind, true, search, errors, checks, sandwich);
    }

    public EstimatorSpec withoutChecks() {
        return new EstimatorSpec(kind, scalesErrors, search, errors, false, sandwich);
    }

    public EstimatorSpec with(SearchSettings other) {
        return new EstimatorSpec(kind, scalesErrors, other, errors, checks, sandwich);
    }

    public EstimatorSpec with(SandwichKind other) {
        return new EstimatorSpec(kind, scalesErrors, search, errors, checks, other);
    }

    public EstimatorSpec withError(String quantity, String formula) {
        Map<String, String> more = new LinkedHashMap<>(errors);
        more.put(quantity, formula);
        return new EstimatorSpec(kind, scalesErrors, search, more, checks, sandwich);
    }

    public Method bind(Design design) {
        if (design.isExtended()) checkExtension(design);
        if (scalesErrors && design.noise.has(NoiseTerm.SCATTER))
            throw new InputException(Note.of(
                    "bad-input",
                    "scatter and ",
                    Cures.SCALE_ERRORS,
                    " are two ways to allow for the same excess; keep one of them"));
        Method method = kind.binder().apply(design);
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
        if (method.likelihood().isDiscrete())
            return method.isShortcut()
                    ? Optional.of(
                            Estimators.maximising(method.likelihood()).binder().apply(design))
                    : Optional.empty();
        boolean everyPointHasNoise =
                IntStream.range(0, design.size()).allMatch(i -> following.stated.sx(i) + following.stated.sy(i) > 0);
        if (method.isShortcut() && everyPointHasNoise) return Optional.of(Estimators.auto(following));
        boolean weighted = method.problem.criterion().residual().dependsOn(List.of(method.problem.design().sy))
                && method.problem.design().noise.usesY();
        if (!observedWeights || !weighted) return Optional.empty();
        boolean counts = method.weights() == Method.Weights.STATED
                && rule != null
                && !rule.ofTransform()
                && !design.isExtended()
                && DerivedSigma.isOfCounts(design);
        return Optional.of(counts ? CountMethod.poisson(design.with(Uncertainties.NONE)) : bind(following));
    }

    /** The same for measured data, whose column of uncertainties may have been worked out from y. That of a true curve only looks so. */
    public Optional<Method> sounderForMeasured(Method method, Design design) {
        double[] column = design.stated.sy;
        if (column == null
                || design.noise.has(NoiseTerm.SCATTER)
                || design.stated.sx != null
                || design.noise.hasRule()
                || design.isExtended()
                || method.isShortcut()
                || method.likelihood().isDiscrete()) return sounder(method, design);
        // Roots that were rounded to whole numbers hide their recipe, but whole counts beside them give it away.
        if (method.weights() == Method.Weights.STATED && !Doubles.isConstant(column) && DerivedSigma.isOfCounts(design))
            return Optional.of(CountMethod.poisson(design.with(Uncertainties.NONE)));
        return DerivedSigma.rule(design.observed.y, column).flatMap(rule -> {
            Design ruled = design.with(design.noise.withRuleY(rule));
            return sounder(bind(ruled), ruled);
        });
    }

    private void checkExtension(Design design) {
        if (design.curve.predictorNames.contains(Design.WHITENED) && !kind.takes(EstimatorKind.Takes.COVARIANCE))
            throw new InputException("a covariance matrix needs the estimator wls, not " + kind.name());

        if (!kind.takes(EstimatorKind.Takes.CONSTRAINTS))
            throw new InputException(
                    "a constraint or common error must be weighed against the points' uncertainties, which "
                            + kind.name() + " does not use as they are; use auto, or poisson for counts");
        if (!(kind.equals(Estimators.AUTO) ? Estimators.implied(design) : kind)
                        .likelihood()
                        .isDiscrete()
                && IntStream.range(0, design.measured()).allMatch(i -> design.stated.sx(i) + design.stated.sy(i) == 0))
            throw new InputException(
                    "a constraint, or a common offset or scale, needs uncertainties to be weighed against; give sy, or use poisson for counts");
    }

    /**
     * The design to which this estimator is to be bound. Scaling multiplies all errors, so those of outside measurements are divided by the same
     * factor first. {@code loss} gives the least χ² of a method, from which that factor follows.
     */
    public Design keepingOutsideErrors(Design design, ToDoubleFunction<Method> loss) {
        int dof = design.size() - design.curve.size();
        if (!scalesErrors || design.measured() == design.size() || dof < 1) return design;
        double scale = 1;
        for (int round = 0; round < 100; round++) {
            double next = Math.sqrt(loss.applyAsDouble(bind(design.withOutsideTimes(1 / scale))) / dof);
            if (!(next > 1e-9 && next < 1e12) || Math.abs(next / scale - 1) < 1e-7) break;
            scale = next;
        }
        return design.withOutsideTimes(1 / scale);
    }
}
