package dev.bootfit.internal.simulate.scheme;

import dev.bootfit.internal.engine.strip.Layout;
import dev.bootfit.internal.simulate.draw.Draw;
import dev.bootfit.internal.simulate.draw.ResidualDraw;
import dev.bootfit.internal.solve.refit.SolvedProblem;

/** The fit's residuals, drawn with replacement; if {@code corrected}, each is first corrected for its leverage. */
record ResidualScheme(String name, boolean corrected) implements SchemeKind {

    @Override
    public Draw draw(Scheme scheme, SolvedProblem fitted, Layout layout) {
        scheme.needResiduals(fitted);
        return new ResidualDraw(fitted, layout, corrected, 1, false);
    }
}
