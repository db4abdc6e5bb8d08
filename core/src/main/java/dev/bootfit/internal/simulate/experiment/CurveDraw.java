package dev.bootfit.internal.simulate.experiment;

import dev.bootfit.internal.engine.strip.Layout;
import dev.bootfit.internal.model.problem.Block;
import dev.bootfit.internal.simulate.draw.Perturbation;
import org.jspecify.annotations.Nullable;

/** Draws blocks of data sets about a true curve. It serves one thread. */
final class CurveDraw {
    final Block block;
    private final long seed;
    private final Perturbation noise;
    private final @Nullable RandomDesign design;

    CurveDraw(StudySetup setup, Truth truth) {
        seed = setup.seed;
        Layout layout = Layout.of(truth.points.size());
        noise = new Perturbation(layout, truth.source.shape, truth.noise.sx != null)
                .measuring(truth.source.measured)
                .outOf(truth.source.binding.design.trials())
                .clustering(setup.clusters);
        design = setup.trueX == null ? null : new RandomDesign(truth.source, setup.trueX, setup.clusters, layout);
        noise.about(truth.points.x, truth.points.y, truth.noise);
        block = new Block(layout, design == null ? noise.varying() : Block.Varying.X_AND_Y);
    }

    void fill(long first, int count) {
        if (design == null) noise.fill(seed, first, count, block);
        else design.fill(seed, first, count, block);
    }
}
