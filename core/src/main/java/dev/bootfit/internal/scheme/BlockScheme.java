package dev.bootfit.internal.scheme;

import dev.bootfit.internal.draw.BlockPicker;
import dev.bootfit.internal.draw.Draw;
import dev.bootfit.internal.draw.Picker;
import dev.bootfit.internal.draw.ResidualDraw;
import dev.bootfit.internal.refit.SolvedProblem;
import dev.bootfit.internal.rows.Layout;
import java.util.Set;

/** Runs of neighbours: of residuals, unless x has errors too or there is no fit, and then of rows. Their lengths are fixed, or {@code varied} at random. */
record BlockScheme(String name, boolean varied) implements SchemeKind {

    @Override
    public Set<Option> options() {
        return Set.of(Option.BLOCK_LENGTH);
    }

    @Override
    public Draw draw(Scheme scheme, SolvedProblem fitted, Layout layout) {
        if (drawsRows(fitted)) return scheme.rowDraw(fitted, layout);
        scheme.needResiduals(fitted);
        return new ResidualDraw(
                fitted,
                layout,
                true,
                scheme.needsSeries() ? 0 : scheme.blockLength(fitted.design().measured()),
                varied);
    }

    @Override
    public boolean drawsRows(SolvedProblem fitted) {
        return fitted.method.adjustsX();
    }

    @Override
    public Picker picker(Scheme scheme, int rows) {
        return new BlockPicker(rows, scheme.blockLength(rows), varied);
    }
}
