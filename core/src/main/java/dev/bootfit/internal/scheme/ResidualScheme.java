package dev.bootfit.internal.scheme;

import dev.bootfit.internal.draw.Draw;
import dev.bootfit.internal.draw.ResidualDraw;
import dev.bootfit.internal.refit.SolvedProblem;
import dev.bootfit.internal.rows.Layout;

/** The fit's residuals, drawn with replacement; if {@code corrected}, each is first corrected for its leverage. */
record ResidualScheme(String name, boolean corrected) implements SchemeKind {

    @Override
    public Draw draw(Scheme scheme, SolvedProblem fitted, Layout layout) {
        scheme.needResiduals(fitted);
        return new ResidualDraw(fitted, layout, corrected, 1, false);
    }
}
