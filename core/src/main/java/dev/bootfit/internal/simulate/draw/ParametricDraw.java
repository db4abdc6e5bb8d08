package dev.bootfit.internal.simulate.draw;

import dev.bootfit.internal.engine.random.Xoshiro;
import dev.bootfit.internal.engine.strip.Layout;
import dev.bootfit.internal.model.noise.NoiseShape;
import dev.bootfit.internal.model.noise.NoisyPoints;
import dev.bootfit.internal.model.problem.Block;
import dev.bootfit.internal.model.problem.FittedPoints;
import dev.bootfit.internal.solve.refit.Centre;
import dev.bootfit.internal.solve.refit.SolvedProblem;
import java.util.List;

/**
 * New noise about the fitted points. Where σ was estimated as s, each replicate has its own, s·√(ν/χ²), so that on a
 * linear model the percentile limits are exactly Student's.
 */
public final class ParametricDraw implements Draw {
    private final SolvedProblem fitted;
    private final FittedPoints points;
    private final Perturbation perturbation;
    private final Xoshiro random = new Xoshiro(0);
    private double loss;

    public ParametricDraw(SolvedProblem fitted, Layout layout, NoiseShape shape, List<?> clusters) {
        this.fitted = fitted;
        points = new FittedPoints(fitted.method.problem, false);
        perturbation = new Perturbation(layout, shape, fitted.method.drawsX())
                .measuring(fitted.design().measured())
                .outOf(fitted.design().trials())
                .clustering(clusters);
    }

    @Override
    public Block.Varying varying() {
        return perturbation.varying();
    }

    @Override
    public void centre(Centre centre) {
        points.at(centre.sample, centre.parameters);
        NoisyPoints truth = fitted.method.drawn(points, centre.sample, centre.noise);
        perturbation.about(truth.x(), truth.y(), truth.noise());
        loss = centre.loss;
    }

    @Override
    public void fill(long key, long first, int lanes, Block block) {
        for (int lane = 0; fitted.noiseIsEstimated() && lane < lanes; lane++) {
            random.reset(Xoshiro.child(Xoshiro.child(key, -1), first + lane));
            perturbation.scales[lane] = Math.sqrt(loss / (2 * random.gamma(fitted.dof / 2.0)));
        }
        perturbation.fill(key, first, lanes, block);
        // Outside measurements are known as well as they say, however uncertain the points' own σ is.
        for (int i = fitted.design().measured(); fitted.noiseIsEstimated() && i < points.y.length; i++) {
            for (int lane = 0, at = i * block.layout.stride(); lane < lanes; lane++, at++)
                block.y[at] = points.y[i]
                        + (block.y[at] - points.y[i]) * Math.sqrt(fitted.variance) / perturbation.scales[lane];
        }
    }

    @Override
    public double scale(int lane, double otherwise) {
        return perturbation.scales[lane];
    }
}
