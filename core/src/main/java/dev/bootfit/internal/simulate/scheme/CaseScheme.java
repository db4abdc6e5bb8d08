package dev.bootfit.internal.simulate.scheme;

import dev.bootfit.internal.engine.strip.Layout;
import dev.bootfit.internal.simulate.draw.CasePicker;
import dev.bootfit.internal.simulate.draw.Draw;
import dev.bootfit.internal.simulate.draw.Picker;
import dev.bootfit.internal.solve.refit.SolvedProblem;
import java.util.Set;

/** Whole rows or clusters, drawn with replacement. */
final class CaseScheme implements SchemeKind {
    @Override
    public String name() {
        return "cases";
    }

    @Override
    public Set<Option> options() {
        return Set.of(Option.CLUSTERS, Option.STRATA);
    }

    @Override
    public String usualInterval() {
        return "bca";
    }

    @Override
    public Draw draw(Scheme scheme, SolvedProblem fitted, Layout layout) {
        return scheme.rowDraw(fitted, layout);
    }

    @Override
    public boolean drawsRows(SolvedProblem fitted) {
        return true;
    }

    @Override
    public Picker picker(Scheme scheme, int rows) {
        return new CasePicker(scheme.units(rows));
    }
}
