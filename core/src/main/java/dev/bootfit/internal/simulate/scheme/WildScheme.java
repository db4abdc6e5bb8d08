package dev.bootfit.internal.simulate.scheme;

import dev.bootfit.internal.engine.strip.Layout;
import dev.bootfit.internal.simulate.draw.Draw;
import dev.bootfit.internal.simulate.draw.WildClusterDraw;
import dev.bootfit.internal.simulate.draw.WildDraw;
import dev.bootfit.internal.simulate.draw.WildWeights;
import dev.bootfit.internal.solve.refit.SolvedProblem;
import java.util.Set;

/** Each point's own residual, with a random factor for the point or for its whole cluster. */
record WildScheme(WildWeights weights) implements SchemeKind {
    @Override
    public String name() {
        return "wild";
    }

    @Override
    public Draw draw(Scheme scheme, SolvedProblem fitted, Layout layout) {
        scheme.needResiduals(fitted);
        return scheme.clusters().isEmpty()
                ? new WildDraw(fitted, layout, weights)
                : new WildClusterDraw(
                        fitted, layout, scheme.units(fitted.design().measured()), weights);
    }

    @Override
    public Set<Option> options() {
        return Set.of(Option.CLUSTERS);
    }

    @Override
    public double skewness(Scheme scheme, double[] residuals) {
        return weights.thirdMoment == 0 ? 0 : weights.thirdMoment * SchemeKind.super.skewness(scheme, residuals);
    }
}
