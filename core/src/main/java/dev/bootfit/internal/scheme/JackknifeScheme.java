package dev.bootfit.internal.scheme;

import dev.bootfit.internal.draw.Draw;
import dev.bootfit.internal.draw.JackknifePicker;
import dev.bootfit.internal.draw.Picker;
import dev.bootfit.internal.refit.SolvedProblem;
import dev.bootfit.internal.rows.Layout;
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
