package dev.bootfit.internal.simulate.scheme;

import dev.bootfit.data.InputException;
import dev.bootfit.internal.engine.strip.Layout;
import dev.bootfit.internal.model.noise.NoiseShape;
import dev.bootfit.internal.model.noise.NoiseTerm;
import dev.bootfit.internal.simulate.draw.Draw;
import dev.bootfit.internal.simulate.draw.NoiseModelDraw;
import dev.bootfit.internal.simulate.draw.ParametricDraw;
import dev.bootfit.internal.simulate.draw.ScatterDraw;
import dev.bootfit.internal.solve.refit.SolvedProblem;
import java.util.Set;

/** New noise about the fitted points. */
final class ParametricScheme implements SchemeKind {
    @Override
    public String name() {
        return "parametric";
    }

    @Override
    public Set<Option> options() {
        return Set.of(Option.NOISE);
    }

    @Override
    public Draw draw(Scheme scheme, SolvedProblem fitted, Layout layout) {
        if (!scheme.clusters().isEmpty()
                && !scheme.noise().isClustered()
                && fitted.method.correlatedNoise().isEmpty()) Schemes.needOption(this, Option.CLUSTERS, "clusters are");
        if (fitted.method.estimatesNoise() && scheme.noise().isClustered())
            throw new InputException("clustered noise cannot go with an estimated noise model; drop one of them");
        if (fitted.design().noise.has(NoiseTerm.SCATTER)) return new ScatterDraw(fitted, layout, scheme.noise());
        if (fitted.method.estimatesNoise()) return new NoiseModelDraw(fitted, layout, scheme.noise());
        NoiseShape shape = scheme.noise().equals(NoiseShape.NORMAL)
                ? fitted.method.likelihood().shape()
                : scheme.noise();
        return new ParametricDraw(fitted, layout, shape, scheme.clusters());
    }

    @Override
    public double skewness(Scheme scheme, double[] residuals) {
        return scheme.noise().skewness();
    }
}
