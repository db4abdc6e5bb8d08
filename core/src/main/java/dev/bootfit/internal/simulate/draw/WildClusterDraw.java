package dev.bootfit.internal.simulate.draw;

import dev.bootfit.data.InputException;
import dev.bootfit.internal.engine.random.Xoshiro;
import dev.bootfit.internal.engine.strip.Layout;
import dev.bootfit.internal.model.problem.Block;
import dev.bootfit.internal.model.problem.Design;
import dev.bootfit.internal.solve.refit.Centre;
import dev.bootfit.internal.solve.refit.SolvedProblem;

/**
 * The residuals of a cluster all take one random factor, which keeps any correlation within it (Cameron, Gelbach and Miller
 * 2008). They are enlarged by the usual factor for few clusters, so on a linear model the variance is that of CR1.
 */
public final class WildClusterDraw implements Draw {
    private final FittedResiduals residuals;
    private final SamplingUnits clusters;
    private final double factor;
    private final WildWeights weights;

    /** By cluster and lane. */
    private final double[][] factors;

    private final Xoshiro random = new Xoshiro(0);

    public WildClusterDraw(SolvedProblem fitted, Layout layout, SamplingUnits clusters, WildWeights weights) {
        this.weights = weights;
        if (clusters.size() < 2) throw new InputException("the wild cluster bootstrap needs at least two clusters");
        if (fitted.curve().predictorNames.contains(Design.WHITENED))
            throw new InputException(
                    "a covariance matrix already says how the rows are correlated; drop it, or the clusters");
        residuals = new FittedResiduals(fitted, false);
        this.clusters = clusters;
        factor = Math.sqrt(
                clusters.size() / (clusters.size() - 1.0) * (fitted.design().size() - 1) / fitted.dof);
        factors = layout.newStrips(clusters.size());
    }

    @Override
    public Block.Varying varying() {
        return Block.Varying.Y;
    }

    @Override
    public void centre(Centre centre) {
        residuals.at(centre);
    }

    @Override
    public void fill(long key, long first, int lanes, Block block) {
        int stride = block.layout.stride();
        for (int lane = 0; lane < lanes; lane++) {
            random.reset(Xoshiro.child(key, first + lane));
            for (double[] strip : factors) strip[lane] = weights.next(random) * factor;
        }
        for (int i = 0; i < clusters.ofRow.length; i++) {
            double[] strip = factors[clusters.ofRow[i]];
            double fit = residuals.points.y[i];
            double residual = residuals.values[i];
            for (int lane = 0, row = i * stride; lane < lanes; lane++)
                block.y[row + lane] = fit + strip[lane] * residual;
        }
        residuals.recolour(block, lanes);
    }
}
