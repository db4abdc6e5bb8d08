package dev.bootfit.internal.simulate.draw;

import dev.bootfit.internal.engine.random.Xoshiro;
import dev.bootfit.internal.engine.strip.Layout;
import dev.bootfit.internal.model.problem.Block;
import dev.bootfit.internal.solve.refit.Centre;
import dev.bootfit.internal.solve.refit.SolvedProblem;

/**
 * Adds the fit's own residuals, drawn with replacement singly or in runs, to the fitted curve. They are pooled in standard deviations
 * and centred; if {@code corrected}, each is first divided by √(1 − leverage) to give it the variance of an error.
 */
public final class ResidualDraw implements Draw {
    private final FittedResiduals residuals;
    private final Xoshiro random = new Xoshiro(0);
    private final int[] drawn;
    private final double[] pool;
    private final double[][] bundle;
    private final int runLength;
    private final boolean varied;

    private int pooled;

    /** Runs that are {@code varied} have this mean length. */
    public ResidualDraw(SolvedProblem fitted, Layout layout, boolean corrected, int runLength, boolean varied) {
        this.runLength = runLength;
        this.varied = varied;
        residuals = new FittedResiduals(fitted, corrected);
        drawn = new int[layout.points()];
        pool = new double[layout.points()];
        bundle = new double[layout.isAlong() ? 0 : Layout.BUNDLE][layout.points()];
    }

    @Override
    public Block.Varying varying() {
        return Block.Varying.Y;
    }

    @Override
    public void centre(Centre centre) {
        residuals.at(centre);
        pooled = 0;
        double sum = 0;
        for (int i = 0; i < pool.length; i++) {
            if (Double.isNaN(residuals.values[i])) continue;
            pool[pooled] = residuals.values[i] / residuals.widths[i];
            sum += pool[pooled++];
        }
        for (int i = 0; i < pooled; i++) pool[i] -= sum / pooled;
    }

    @Override
    public void fill(long key, long first, int lanes, Block block) {
        if (block.layout.isAlong()) {
            draw(key, first, block.y);
        } else {
            for (int lane = 0; lane < lanes; lane += bundle.length) {
                for (int i = 0; i < Math.min(bundle.length, lanes - lane); i++) draw(key, first + lane + i, bundle[i]);
                block.layout.insert(bundle, block.y, lane);
            }
        }
        residuals.recolour(block, lanes);
    }

    private void draw(long key, long replicate, double[] y) {
        random.reset(Xoshiro.child(key, replicate));
        BlockPicker.runs(random, pooled, runLength, varied, drawn);
        double[] curve = residuals.points.y;
        for (int i = 0; i < drawn.length; i++) y[i] = curve[i] + residuals.widths[i] * pool[drawn[i]];
    }
}
