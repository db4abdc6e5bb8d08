package dev.bootfit.fit;

import dev.bootfit.formula.FormulaException;
import dev.bootfit.internal.engine.support.Backing;
import dev.bootfit.internal.model.binding.NoiseText;
import dev.bootfit.internal.model.noise.NoiseTerm;
import dev.bootfit.internal.model.syntax.Expression;
import dev.bootfit.internal.model.syntax.Parser;
import java.util.Collections;
import java.util.EnumSet;
import java.util.Set;

/**
 * What is assumed of the noise, where fixed uncertainties do not say it. Give it to {@link Model#withNoise}. Immutable and thread-safe.
 *
 * <p>It sets the weights of a fit, the noise that is drawn, and the hypothesis that the {@linkplain Fit#checks() checks} test. Every replicate
 * works out its uncertainties again from its own data, and estimates its own noise parameters.
 */
public final class NoiseModel {
    static {
        Backing.register(NoiseModel.class, face -> face.spec);
    }

    final NoiseText spec;

    private NoiseModel(NoiseText spec) {
        this.spec = spec;
    }

    /** Independent noise, with the uncertainties of the data if they have any. */
    public static NoiseModel stated() {
        return new NoiseModel(NoiseText.NONE);
    }

    /**
     * This noise with the uncertainty of y given by a formula of the predictors, the observed {@code y} and the fitted curve {@code fit}, such as
     * {@code 0.06*fit}. {@code 5%} is a share of the observed y. Weights that follow the fit are found again until they settle; weights that follow the
     * observed y bias the estimates.
     */
    public NoiseModel withSigmaY(String formula) {
        return new NoiseModel(new NoiseText(spec.x(), parse(formula, "y"), spec.terms()));
    }

    /** This noise with the uncertainty of x given by a formula of the predictors and {@code y}. {@code 5%} is a share of the observed x. */
    public NoiseModel withSigmaX(String formula) {
        return new NoiseModel(new NoiseText(parse(formula, "x"), spec.y(), spec.terms()));
    }

    /**
     * This noise with a feature that is estimated with the fit, by restricted maximum likelihood.
     *
     * <p>{@code scatter} is an error beyond the stated uncertainties, so that σ² = stated² + τ². It stands alone, and may go with errors in x.
     *
     * <p>The others are {@code power} (σ = s·|fit|^q), {@code per-set} (a σ for each set of a joint fit), and one of {@code ar1} (neighbouring rows
     * have the correlation φ), {@code drift} (a share of the noise has the correlation exp(−|Δx|/T)) and {@code cluster} (a share is common to the
     * rows of each label of {@code Data.withClusters}, or else of each x). With these the size of the noise is estimated too, and any
     * uncertainties serve as relative weights. They need least squares with exact x.
     */
    public NoiseModel withEstimated(String feature) {
        Set<NoiseTerm> terms = EnumSet.of(NoiseTerm.named(feature));
        terms.addAll(spec.terms());
        return new NoiseModel(new NoiseText(spec.x(), spec.y(), Collections.unmodifiableSet(terms)));
    }

    private static Expression parse(String formula, String shareOf) {
        String text = formula.strip();
        if (!text.endsWith("%")) return Parser.parse(text, FormulaException::new);
        Expression share = Parser.parse(text.substring(0, text.length() - 1), FormulaException::new);
        Expression whole = Parser.parse("(" + share.text() + ")*(abs(" + shareOf + ")/100)", FormulaException::new);
        return new Expression(text, whole.root(), whole.names(), whole.inputs());
    }

    /** Its rules and estimated features, such as {@code sy = 0.06*fit, ar1}. */
    @Override
    public String toString() {
        return spec.toString();
    }
}
