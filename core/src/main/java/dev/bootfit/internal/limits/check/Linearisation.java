package dev.bootfit.internal.limits.check;

import dev.bootfit.internal.limits.residual.Influence;
import dev.bootfit.internal.limits.residual.Linearised;
import dev.bootfit.internal.limits.residual.Sandwich;
import dev.bootfit.internal.model.noise.SandwichKind;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * One fitted data set to first order: its residuals, and how each quantity depends on their noise. A sandwich needs no more, and this costs far less
 * than the checks do.
 *
 * @param ofGradient for any function of the parameters, from its gradient
 * @param variance that of a normalised residual, as the usual limits take it
 */
public record Linearisation(
        Linearised model,
        IntFunction<Influence> influences,
        Function<double[], Influence> ofGradient,
        double variance) {
    /** {@code clusters} numbers each point's cluster from 0; null makes each point its own. */
    public Sandwich sandwich(int quantity, int @Nullable [] clusters, SandwichKind kind) {
        return Sandwich.of(model, influences.apply(quantity), clusters, variance, kind);
    }
}
