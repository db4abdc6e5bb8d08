package dev.bootfit.internal.simulate.scheme;

import dev.bootfit.internal.engine.strip.Layout;
import dev.bootfit.internal.simulate.draw.BlockPicker;
import dev.bootfit.internal.simulate.draw.Draw;
import dev.bootfit.internal.simulate.draw.Picker;
import dev.bootfit.internal.simulate.draw.ResidualDraw;
import dev.bootfit.internal.solve.refit.SolvedProblem;
import dev.bootfit.result.Note;
import java.util.Optional;
import java.util.Set;

/** Runs of neighbours: of residuals, unless x has errors too or there is no fit, and then of rows. Their lengths are fixed, or {@code varied} at random. */
public record BlockScheme(String name, boolean varied) implements SchemeKind {
    /**
     * Circular blocks lose the share 1/b of the variance of a mean, where b of them span the rows, and what is left has about 1.5·b degrees of
     * freedom. With fewer than so many, 95 % limits cover under 92 % even of independent data.
     */
    private static final int FEWEST_BLOCKS = 10;

    /** A warning if a scheme's blocks are too long for so many rows. The default length gets none: where it gives few blocks, the rows are few. */
    public static Optional<Note> tooFewBlocks(Scheme scheme, int rows) {
        if (!scheme.hasBlocks()) return Optional.empty();
        int length = scheme.blockLength(rows);
        int longest = Math.max(rows / FEWEST_BLOCKS, Scheme.named("block").blockLength(rows));
        return length <= longest
                ? Optional.empty()
                : Optional.of(Note.of(
                        "few-blocks",
                        "there are too few blocks of " + length + " in " + rows
                                + " rows, so the resampled errors and limits are too narrow; give a block length of at most "
                                + longest + ", or take more data if the rows are alike over longer spans than that"));
    }

    @Override
    public Set<Option> options() {
        return Set.of(Option.BLOCK_LENGTH);
    }

    @Override
    public Draw draw(Scheme scheme, SolvedProblem fitted, Layout layout) {
        if (drawsRows(fitted)) return scheme.rowDraw(fitted, layout);
        scheme.needResiduals(fitted);
        return new ResidualDraw(
                fitted, layout, true, scheme.blockLength(fitted.design().measured()), varied);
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
