package dev.bootfit.internal.simulate.draw;

import dev.bootfit.internal.engine.strip.Layout;
import dev.bootfit.internal.model.problem.Block;
import dev.bootfit.internal.solve.refit.Centre;

/** Resamples whole rows as integer weights on the original points, so that nothing is gathered and x stays shared. */
public final class CaseDraw implements Draw {
    private final Picker picker;
    private final double[][] counts;

    public CaseDraw(Layout layout, Picker picker) {
        this.picker = picker;
        this.counts = new double[layout.isAlong() ? 0 : Layout.BUNDLE][layout.points()];
    }

    @Override
    public Block.Varying varying() {
        return Block.Varying.COUNT;
    }

    @Override
    public void centre(Centre centre) {
        picker.centre(centre.sample);
    }

    @Override
    public void fill(long key, long first, int lanes, Block block) {
        if (block.layout.isAlong()) {
            picker.pick(key, first, block.count);
            return;
        }
        for (int lane = 0; lane < lanes; lane += counts.length) {
            for (int i = 0; i < Math.min(counts.length, lanes - lane); i++)
                picker.pick(key, first + lane + i, counts[i]);
            block.layout.insert(counts, block.count, lane);
        }
    }
}
