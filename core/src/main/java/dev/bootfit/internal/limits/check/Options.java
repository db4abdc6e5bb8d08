package dev.bootfit.internal.limits.check;

import dev.bootfit.data.InputException;
import dev.bootfit.internal.model.noise.NoiseSpec;
import dev.bootfit.internal.model.noise.NoiseTerm;
import dev.bootfit.internal.model.problem.Cures;
import dev.bootfit.internal.model.problem.Design;
import dev.bootfit.internal.solve.estimator.EstimatorKind;
import dev.bootfit.internal.solve.estimator.EstimatorSpec;
import dev.bootfit.internal.solve.estimator.Estimators;
import dev.bootfit.internal.solve.estimator.Method;
import dev.bootfit.result.Note.Term;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** The options that could be added to a user's fit. Each is tried on the design, so that no cure names one that would be refused. */
public record Options(Method method) {
    /** The option that estimates a term of the noise, with those that the fit estimates already. */
    Optional<Term> noiseModel(NoiseTerm term) {
        Design design = design();
        Set<NoiseTerm> terms = EnumSet.of(term);
        terms.addAll(design.noise.terms());
        boolean equal = method.weights() == Method.Weights.EQUAL;
        boolean works = !design.isExtended()
                && (equal
                        || method.weights() == Method.Weights.STATED
                        || method.estimatesNoise()
                        || (term == NoiseTerm.SCATTER && method.adjustsX()))
                && binds(
                        equal ? Estimators.OLS : Estimators.AUTO,
                        design.with(new NoiseSpec(design.noise.x(), design.noise.y(), terms)));
        return works
                ? Optional.of(
                        Cures.noiseModel(terms.stream().map(NoiseTerm::toString).collect(Collectors.joining(","))))
                : Optional.empty();
    }

    Optional<Term> estimator(EstimatorKind kind) {
        return binds(kind, design()) ? Optional.of(Cures.estimator(kind.name())) : Optional.empty();
    }

    /** Whether rows can be drawn whole, singly or by cluster. */
    boolean drawsRows() {
        return !design().noise.has(NoiseTerm.AR1) && !design().noise.has(NoiseTerm.DRIFT) && !hasCovarianceMatrix();
    }

    boolean hasCovarianceMatrix() {
        return design().curve.predictorNames.contains(Design.WHITENED);
    }

    /** Whether the noise is of y alone, and is not that of counts. */
    boolean isPlain() {
        return !method.drawsX() && !method.likelihood().isDiscrete() && !hasCovarianceMatrix();
    }

    Design design() {
        return method.problem.design();
    }

    private static boolean binds(EstimatorKind kind, Design design) {
        try {
            EstimatorSpec.of(kind).bind(design);
            return true;
        } catch (InputException refused) {
            return false;
        }
    }
}
