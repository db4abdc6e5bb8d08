package dev.bootfit.internal.scheme;

import dev.bootfit.internal.draw.Draw;
import dev.bootfit.internal.draw.WildDraw;
import dev.bootfit.internal.refit.SolvedProblem;
import dev.bootfit.internal.rows.Layout;

/** Each point's own residual, with a random sign. */
final class WildScheme implements SchemeKind {
    @Override
    public String name() {
        return "wild";
    }

    @Override
    public Draw draw(Scheme scheme, SolvedProblem fitted, Layout layout) {
        scheme.needResiduals(fitted);
        return new WildDraw(fitted, layout);
    }

    @Override
    public double skewness(Scheme scheme, double[] residuals) {
        return 0;
    }
}
