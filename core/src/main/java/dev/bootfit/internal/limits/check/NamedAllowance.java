package dev.bootfit.internal.limits.check;

import dev.bootfit.internal.limits.residual.Influence;
import dev.bootfit.internal.limits.weighing.Weighing;
import dev.bootfit.internal.model.named.NamedNoise;
import dev.bootfit.internal.model.named.NoiseLikelihood;
import dev.bootfit.internal.model.named.Scatter;
import dev.bootfit.internal.model.noise.Innovations;
import dev.bootfit.internal.model.noise.NoiseKind;
import dev.bootfit.internal.model.noise.NoiseStep;
import dev.bootfit.internal.model.noise.NoiseTerm;
import dev.bootfit.internal.model.noise.Spread;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Limits that carry the uncertainty of the scatter, drift or error of clusters that a fit has estimated. They are the weighing of that one kind. */
final class NamedAllowance {
    final NoiseLikelihood likelihood;
    private final @Nullable Innovations filter;
    private final Weighing weighing;

    NamedAllowance(Inspection seen) {
        NamedNoise noise = seen.fitted.method.correlatedNoise().orElseGet(() -> scatter(seen));
        boolean scatters = seen.estimates(NoiseTerm.SCATTER);
        Innovations steps = scatters ? null : noise.estimated(seen.centre.noise).innovations();
        filter = steps;
        double[][] columns = Arrays.stream(seen.model.columns())
                .map(column -> steps == null ? column : steps.coloured(column))
                .toArray(double[][]::new);
        likelihood = new NoiseLikelihood(noise, columns);
        double[] any = likelihood.scenarios().get(0).place();
        weighing = new Weighing(
                columns,
                List.of(scatters ? likelihood.kind(noise::spread) : Spread.asAssumed(true)),
                List.of(
                        scatters
                                ? NoiseKind.only("", 1, noise.correlation(any))
                                : likelihood.kind(noise::correlation)));
    }

    private static NamedNoise scatter(Inspection seen) {
        double tau = seen.centre.noise[NoiseStep.NAMED];
        return new Scatter(
                Arrays.stream(seen.fitted.variancesAcross(seen.centre))
                        .map(variance -> Math.max(variance - tau * tau, 1e-15 * variance))
                        .toArray(),
                tau);
    }

    /** The half-width of the limits, over the {@code usual} one that takes the estimated noise as known. */
    double widening(Influence influence, double level, double usual) {
        double[] whole = filter == null ? influence.weights() : filter.weighted(filter.coloured(influence.weights()));
        return weighing.limits(
                        new Influence(whole, influence.outside(), influence.reading(), influence.readingPoint()),
                        level,
                        usual,
                        0)
                .ratio();
    }
}
