package dev.bootfit.internal.solve.freeze;

import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.engine.strip.Layout;
import dev.bootfit.internal.model.problem.Block;
import dev.bootfit.internal.model.problem.Design;
import dev.bootfit.internal.model.problem.Problem;
import dev.bootfit.internal.model.problem.ProblemSweep;
import dev.bootfit.internal.model.problem.Sample;
import dev.bootfit.internal.solve.lanes.LaneFits;

/** Freezes weights that are a graph of the parameters. */
public final class WeightFreezer implements Freezer {
    private final Block frozen;
    private final ProblemSweep weights;

    public WeightFreezer(Design design, Node weight, Layout layout, Block.Varying varying) {
        frozen = new Block(layout, new Block.Varying(varying.x(), varying.y(), true));
        weights = new ProblemSweep(
                Problem.unweighted(design),
                layout,
                varying,
                false,
                builder -> builder.output(varying.count() ? weight.times(design.count) : weight));
        weights.sweep.into(0, frozen.count);
    }

    @Override
    public Block.Varying varying() {
        return frozen.varying;
    }

    @Override
    public void base(Sample sample) {
        weights.base(sample);
    }

    @Override
    public Block freeze(Block block, LaneFits fits, int lanes) {
        System.arraycopy(block.x, 0, frozen.x, 0, block.x.length);
        System.arraycopy(block.y, 0, frozen.y, 0, block.y.length);
        weights.block(block);
        weights.run(fits.values, lanes);
        return frozen;
    }
}
