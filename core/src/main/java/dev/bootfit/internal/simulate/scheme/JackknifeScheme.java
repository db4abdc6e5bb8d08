package dev.bootfit.internal.simulate.scheme;

import dev.bootfit.internal.engine.strip.Layout;
import dev.bootfit.internal.simulate.draw.Draw;
import dev.bootfit.internal.simulate.draw.JackknifePicker;
import dev.bootfit.internal.simulate.draw.Picker;
import dev.bootfit.internal.solve.refit.SolvedProblem;
import java.util.Set;

/** Each row or cluster left out in turn. */
final class JackknifeScheme implements SchemeKind {
    @Override
    public String name() {
        return "jackknife";
    }

    @Override
    public Set<Option> options() {
        return Set.of(Option.CLUSTERS);
    }

    @Override
    public String usualInterval() {
        return "normal";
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
        return new JackknifePicker(scheme.units(rows));
    }
}
