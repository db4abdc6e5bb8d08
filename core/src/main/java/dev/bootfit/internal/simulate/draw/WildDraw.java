package dev.bootfit.internal.simulate.draw;

import dev.bootfit.internal.engine.strip.Layout;
import dev.bootfit.internal.model.noise.NoiseShape;
import dev.bootfit.internal.model.noise.Uncertainties;
import dev.bootfit.internal.model.problem.Block;
import dev.bootfit.internal.solve.refit.Centre;
import dev.bootfit.internal.solve.refit.SolvedProblem;
import java.util.Arrays;

/** Each point keeps its own leverage-corrected residual, with a random factor, so that unequal noise stays where it is. */
public final class WildDraw implements Draw {

    private final FittedResiduals residuals;
    private final Perturbation perturbation;

    public WildDraw(SolvedProblem fitted, Layout layout, WildWeights weights) {
        residuals = new FittedResiduals(fitted, true);
        perturbation = new Perturbation(layout, NoiseShape.symmetric(weights.toString(), weights::graph), false);
    }

    @Override
    public Block.Varying varying() {
        return Block.Varying.Y;
    }

    @Override
    public void centre(Centre centre) {
        residuals.at(centre);
        double[] sizes = Arrays.stream(residuals.values)
                .map(value -> Double.isNaN(value) ? 0 : value)
                .toArray();
        perturbation.about(residuals.points.x, residuals.points.y, new Uncertainties(null, sizes, null));
    }

    @Override
    public void fill(long key, long first, int lanes, Block block) {
        perturbation.fill(key, first, lanes, block);
        residuals.recolour(block, lanes);
    }
}
